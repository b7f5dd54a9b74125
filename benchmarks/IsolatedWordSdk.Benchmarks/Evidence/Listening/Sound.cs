using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using NWaves.Operations;
using NWaves.Operations.Tsm;
using NWaves.Signals;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Mono samples at 16 kHz: how they are loaded, measured, made and changed for a scene.</summary>
internal static class Sound
{
    public const int Rate = 16_000;

    /// <summary>The root mean square of speech in every scene.</summary>
    public const float SpeechLevel = 0.05f;

    /// <summary>Levels are measured over 20 ms.</summary>
    public const int Frame = Rate / 50;

    public static int Samples(double seconds) => (int)Math.Round(seconds * Rate);

    public static float Gain(double decibels) => (float)Math.Pow(10, decibels / 20);

    /// <summary>The first channel of a file of any length.</summary>
    public static float[] Load(string path)
    {
        using var reader = AudioReader.Open(path);
        int channels = reader.WaveFormat.Channels;
        var resampler = new Dsp.Resampler(reader.WaveFormat.SampleRate, Rate);
        var converted = new ArrayBufferWriter<float>();
        float[] block = new float[Rate * channels];
        float[] first = new float[Rate];
        while (reader.Read(block) / channels is > 0 and int frames)
        {
            for (int i = 0; i < frames; i++)
            {
                first[i] = block[i * channels];
            }

            resampler.Write(first.AsSpan(0, frames), converted);
        }

        resampler.Flush(converted);
        return converted.WrittenSpan.ToArray();
    }

    /// <summary>The same sound at the level of speech, as its frames within 20 dB of the loud ones have it.</summary>
    public static float[] AsLoudAsSpeech(float[] samples)
    {
        float[] powers = [.. PowersOf(samples).Order()];
        float loud = powers[(int)(0.99 * (powers.Length - 1))];
        float level = MathF.Sqrt(powers.Where(power => power >= loud / 100).Average());
        float gain = level > 0 ? SpeechLevel / level : 0;
        return Array.ConvertAll(samples, sample => gain * sample);
    }

    /// <summary>A take without the quiet around its word, at the level of speech.</summary>
    /// <remarks>It goes by loudness alone, so that the recogniser has no say in its own test.</remarks>
    public static float[] CutOut(AudioClip take)
    {
        const int LongestGap = 15;
        const int Margin = 2;

        float[] samples = take.Resample(Rate).Samples.ToArray();
        TensorPrimitives.Subtract(samples, samples.Average(), samples);

        // Differences favour the consonants, and ignore hum.
        float[] powers = PowersOf([.. samples.Skip(1).Zip(samples, (sample, before) => sample - 0.9f * before)]);
        float peak = powers.Max();
        float background = powers.Order().ElementAt(powers.Length / 10);
        float threshold = Math.Clamp(6 * background, peak / 3000, peak / 100);

        int first = Math.Max(0, Reach(direction: -1) - Margin);
        int end = Reach(direction: 1) + 1 + Margin;
        return AsLoudAsSpeech(samples[(first * Frame)..Math.Min(samples.Length, end * Frame)]);

        int Reach(int direction)
        {
            int last = Array.IndexOf(powers, peak);
            for (int t = last; t >= 0 && t < powers.Length && Math.Abs(t - last) <= LongestGap; t += direction)
            {
                last = powers[t] > threshold ? t : last;
            }

            return last;
        }
    }

    /// <summary>A sine with the peak of the speech's level, which fades in and out over 5 ms.</summary>
    public static float[] Beep(double hertz, double seconds)
    {
        int fade = Samples(0.005);
        float[] samples = new float[Samples(seconds)];
        for (int i = 0; i < samples.Length; i++)
        {
            double envelope = Math.Min(1, (double)Math.Min(i, samples.Length - i) / fade);
            samples[i] = (float)(SpeechLevel * envelope * double.SinPi(2 * hertz * i / Rate));
        }

        return samples;
    }

    public static float[] Hiss(int length, Random random) =>
        [.. Enumerable.Range(0, length).Select(_ => random.NextSingle() - 0.5f)];

    public static float[] Convolve(float[] samples, float[] response) =>
        Operation.Convolve(new DiscreteSignal(Rate, samples), new DiscreteSignal(Rate, response)).Samples;

    /// <summary>Slower speech at the same pitch, by overlap and add.</summary>
    public static float[] Slow(float[] samples, double speed)
    {
        int window = Samples(0.04);
        var padded = new DiscreteSignal(Rate, [.. samples, .. new float[2 * window]]);
        float[] stretched = new Wsola(1 / speed, window, hopAnalysis: (int)(speed * window / 2))
            .ApplyTo(padded)
            .Samples;
        return AsLoudAsSpeech(stretched[..(int)(samples.Length / speed)]);
    }

    private static float[] PowersOf(float[] samples) =>
        [.. samples.Chunk(Frame).Select(frame => TensorPrimitives.SumOfSquares<float>(frame) / Frame)];
}
