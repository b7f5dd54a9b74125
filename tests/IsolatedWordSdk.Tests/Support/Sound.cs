using System.Runtime.InteropServices;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>Interleaved samples with their format, on their way to an encoder or back from a decoder.</summary>
internal sealed record Sound(float[] Samples, int SampleRate, int Channels)
{
    private static readonly AudioClip[] Words = Array.ConvertAll(Track.Words, TestData.Clip);

    public int Frames => Samples.Length / Channels;

    /// <summary>
    /// Other words in each channel, with clicks and digital silence, so that an encoder uses all its tools.
    /// </summary>
    public static Sound Speech(Random random, int sampleRate, int channels, double seconds)
    {
        int frames = (int)(seconds * sampleRate);
        float[] samples = new float[frames * channels];
        for (int channel = 0; channel < channels; channel++)
        {
            for (int at = random.Next(2) * random.Next(frames / 4); at < frames; at += random.Next(sampleRate / 4))
            {
                float[] word = random.Pick(Words).Resample(sampleRate).ToArray();
                word[random.Next(word.Length)] = 1;
                for (int i = 0; i < word.Length && at < frames; i++, at++)
                {
                    samples[at * channels + channel] = 0.5f * word[i] + 0.002f * random.NextSingle();
                }
            }
        }

        return new Sound(samples, sampleRate, channels);
    }

    /// <summary>What the library reads.</summary>
    public static Sound Read(Stream stream)
    {
        using var reader = AudioReader.Open(stream);
        return Read(reader, long.MaxValue);
    }

    public static Sound Read(byte[] file) => Read(new MemoryStream(file));

    /// <summary>
    /// What the library reads of a part, as it does for a manifest's row but with the channels apart.
    /// </summary>
    public static Sound Read(string path, long start = 0, long frames = int.MaxValue)
    {
        using var reader = AudioReader.Open(path);
        reader.Skip(start);
        return Read(reader, frames * reader.WaveFormat.Channels);
    }

    /// <summary>The samples that ffmpeg decodes, with any options for its input.</summary>
    public static float[] ByFfmpeg(string path, params string[] options) =>
        ToFloats(External.Run("ffmpeg", ["-nostdin", .. options, "-i", path, "-f", "f32le", "-"]));

    public static float[] ByMpg123(string path) => ToFloats(External.Run("mpg123", "-q", "-e", "f32", "-s", path));

    public static float[] BySox(string path) => ToFloats(External.Run("sox", path, "-t", "f32", "-"));

    /// <summary>Asserts that two signals are equally long, and nowhere further apart than a tolerance.</summary>
    public static void AssertSame(ReadOnlySpan<float> expected, ReadOnlySpan<float> actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!(Math.Abs(expected[i] - actual[i]) <= tolerance))
            {
                Assert.Fail($"Sample {i} of {expected.Length} is {actual[i]}, and not {expected[i]}.");
            }
        }
    }

    /// <summary>Has ffmpeg write the sound in the format that the path's extension and the options ask for.</summary>
    public string Encode(string path, string options = "")
    {
        string raw = $"{path}.raw";
        File.WriteAllBytes(raw, MemoryMarshal.AsBytes(Samples.AsSpan()));
        string[] input = ["-f", "f32le", "-ar", $"{SampleRate}", "-ac", $"{Channels}", "-i", raw];
        string[] output = [.. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), "-bitexact", path];
        Assert.NotNull(External.Run("ffmpeg", ["-nostdin", "-y", .. input, .. output]));
        return path;
    }

    /// <summary>One channel after another, at another rate.</summary>
    public float[] ChannelsAt(int rate) =>
        [
            .. Enumerable
                .Range(0, Channels)
                .Select(channel => Samples.Where((_, i) => i % Channels == channel).ToArray())
                .SelectMany(samples => samples.ToClip(SampleRate).Resample(rate).ToArray()),
        ];

    /// <summary>The samples of some frames, or of as many of them as there are.</summary>
    public ReadOnlySpan<float> Part(int start, int frames) =>
        Samples.AsSpan((Channels * Math.Min(start, Frames))..(Channels * Math.Min(start + frames, Frames)));

    private static float[] ToFloats(byte[] bytes) => MemoryMarshal.Cast<byte, float>(bytes).ToArray();

    private static Sound Read(AudioReader reader, long most)
    {
        List<float> samples = [];
        float[] block = new float[1000 * reader.WaveFormat.Channels];
        while (reader.Read(block.AsSpan(0, (int)Math.Min(block.Length, most - samples.Count))) is > 0 and int count)
        {
            samples.AddRange(block.AsSpan(0, count));
        }

        return new Sound([.. samples], reader.WaveFormat.SampleRate, reader.WaveFormat.Channels);
    }
}
