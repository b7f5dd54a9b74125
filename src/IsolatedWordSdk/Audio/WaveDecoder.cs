using IsolatedWordSdk.Numerics;
using NAudio.Wave;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads PCM and float WAV.</summary>
internal static class WaveDecoder
{
    public static (int SampleRate, int Channels) Decode(Stream stream, string name, PooledBuffer samples)
    {
        try
        {
            using var reader = new WaveFileReader(stream);
            ISampleProvider provider = reader.ToSampleProvider();
            int block = 1024 * provider.WaveFormat.Channels;
            for (int count; (count = provider.Read(samples.GetSpan(block)[..block])) > 0;)
            {
                samples.Advance(count);
            }

            return (provider.WaveFormat.SampleRate, provider.WaveFormat.Channels);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or EndOfStreamException or InvalidDataException)
        {
            throw new InvalidDataException($"{name} is not a PCM or float WAV file. Convert it to one.", error);
        }
    }
}
