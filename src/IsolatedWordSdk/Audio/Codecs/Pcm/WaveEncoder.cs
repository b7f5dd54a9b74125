using NAudio.Wave;

namespace IsolatedWordSdk.Audio;

/// <summary>Writes mono 16-bit WAV.</summary>
internal static class WaveEncoder
{
    public static void Write(Stream stream, ReadOnlySpan<float> samples, int sampleRate)
    {
        short[] pcm = new short[samples.Length];
        for (int i = 0; i < pcm.Length; i++)
        {
            pcm[i] = (short)Math.Clamp(MathF.Round(samples[i] * Pcm.FullScale16), short.MinValue, short.MaxValue);
        }

        using var writer = new WaveFileWriter(stream, new WaveFormat(sampleRate, bits: 16, channels: 1));
        writer.WriteSamples(pcm, 0, pcm.Length);
    }
}
