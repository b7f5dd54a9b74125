using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>
/// Everyday conditions around synthesised words, in a voice that is not enrolled. Levels are dB under the speech.
/// </summary>
internal static class Scenes
{
    private const int Rate = 16_000;
    private const double SpeechLevel = 0.05;

    public static readonly string[] Words = ["play", "lights on", "stop", "louder"];

    public static readonly Dictionary<string, Func<float[][], float[]>> All = new()
    {
        ["quiet"] = Quiet,
        ["exact zeros from the first sample"] = words => [.. words.SelectMany(word => word.Concat(Silence(2)))],
        ["a chime before each word"] = words => Quiet([.. words.Select(word => Join(Chime(), word))]),
        ["commands two by two"] = words =>
            Quiet([.. words.Chunk(2).Select(pair => Join(pair[0], Silence(0.1), pair[1]))]),
        ["an alarm"] = words => Over(Quiet(words), [.. Tone(1800, 0.12), .. Silence(0.13)], below: 10),
        ["clicks"] = words => Over(Quiet(words), [.. Decay(Noise(0.04, 1), 0.006), .. Silence(0.17)], below: 10),
        ["musical notes"] = words => Over(Quiet(words), Melody(), below: 10),
        ["other talk"] = words => Over(Quiet(words), Talk(), below: 18),
        ["a fan that starts and stops"] = words => Over(Quiet(words), [.. Silence(1.9), .. Noise(2.3, 1)], below: 20),
        ["gain control"] = words => ControlGain(Over(Quiet(words), Noise(3, 1), below: 30)),
        ["an echo"] = words => Echo(Quiet(words)),
        ["clipping"] = words => Quiet([.. words.Select(Clip)]),
        ["half speed"] = words => Quiet([.. words.Select(HalveSpeed)]),
        ["a raised voice"] = words => Quiet([.. words.Select(Raise)]),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static float[] Make(string name) => All[name]([.. Words.Select(Say)]);

    /// <summary>A word with no silence around it, at the common level.</summary>
    public static float[] Say(string word) => Trim(TestData.Clip(word));

    /// <summary>Words that are not enrolled, with no pause between them.</summary>
    public static float[] Talk() =>
        [.. Recordings.Labeled(TestData.Unknown).SelectMany(recording => Trim(recording.Load()))];

    public static float[] Quiet(params float[][] words)
    {
        float[] pause = Silence(1.2);
        float[] speech = [.. words.SelectMany(word => Join(pause, word)), .. pause];
        return Over(speech, Noise(3, 1), below: 45);
    }

    public static float[] Chime() => [.. AtLevel(Tone(880, 0.15), below: 0), .. Silence(0.15)];

    public static float[] Melody()
    {
        int[] tune = [0, 4, 7, 12, 9, 5, 2, 11];
        return [.. tune.SelectMany(Pluck)];

        static float[] Pluck(int semitones)
        {
            double hertz = 220 * Math.Pow(2, semitones / 12.0);
            float[] second = Tone(2 * hertz, 0.3).Times(0.5);
            float[] third = Tone(3 * hertz, 0.3).Times(0.3);
            return Decay(Tone(hertz, 0.3).Plus(second).Plus(third), seconds: 0.2);
        }
    }

    public static float[] Over(float[] track, float[] bed, double below) => track.Plus(AtLevel(bed, below));

    public static float[] Trim(AudioClip clip)
    {
        float[] samples = clip.ToArray();
        float least = samples.Max() / 100;
        int first = Array.FindIndex(samples, sample => Math.Abs(sample) > least);
        int last = Array.FindLastIndex(samples, sample => Math.Abs(sample) > least);
        return AtLevel(samples[first..last], below: 0);
    }

    /// <summary>The level is that of the 20 ms stretches within 20 dB of the loudest.</summary>
    private static float[] AtLevel(float[] samples, double below)
    {
        double[] powers = [.. samples.Chunk(Rate / 50).Select(Signals.Power)];
        double least = powers.Max() / 100;
        double level = Math.Sqrt(powers.Where(power => power >= least).Average());
        return samples.Times(SpeechLevel / level * Math.Pow(10, -below / 20));
    }

    private static float[] Decay(float[] samples, double seconds) =>
        [.. samples.Select((sample, i) => sample * (float)Math.Exp(-i / (seconds * Rate)))];

    private static float[] Clip(float[] word)
    {
        float ceiling = word.Max() / 4;
        return [.. word.Select(sample => Math.Clamp(sample, -ceiling, ceiling))];
    }

    /// <summary>Lifts the room by up to 12 dB between words.</summary>
    private static float[] ControlGain(float[] track)
    {
        const double AttackSeconds = 0.02;
        const double ReleaseSeconds = 0.5;
        const double MostGain = 4;
        float[] controlled = new float[track.Length];
        double envelope = 0;
        for (int i = 0; i < track.Length; i++)
        {
            float level = Math.Abs(track[i]);
            double seconds = level > envelope ? AttackSeconds : ReleaseSeconds;
            envelope += (level - envelope) / (seconds * Rate);
            double gain = Math.Min(MostGain, Math.Sqrt(SpeechLevel / envelope));
            controlled[i] = (float)(track[i] * gain);
        }

        return controlled;
    }

    /// <summary>Two hundred reflections that die away in 0.4 s.</summary>
    private static float[] Echo(float[] track)
    {
        var random = new Random(1);
        float[] heard = [.. track];
        for (int reflection = 0; reflection < 200; reflection++)
        {
            int delay = random.Next(Rate / 200, Rate * 4 / 10);
            float gain = (float)(0.25 * random.Gaussian() * Math.Pow(1000, -delay / (0.4 * Rate)));
            TensorPrimitives.MultiplyAdd(track.AsSpan(..^delay), gain, heard.AsSpan(delay), heard.AsSpan(delay));
        }

        return heard;
    }

    /// <summary>Overlapping pieces, each moved to where it best continues the one before.</summary>
    private static float[] HalveSpeed(float[] word)
    {
        const int Hop = 240;
        const int Reach = 100;
        float[] source = [.. new float[Reach], .. word, .. new float[4 * Hop]];
        float[] slow = new float[2 * word.Length + 2 * Hop];
        int from = Reach;
        for (int to = 0; to < 2 * word.Length; to += Hop)
        {
            float[] wanted = source[(from + Hop)..(from + 2 * Hop)];
            from = Enumerable
                .Range(to / 2, 2 * Reach)
                .MaxBy(start => TensorPrimitives.Dot<float>(wanted, source.AsSpan(start, Hop)));
            for (int i = 0; i < 2 * Hop; i++)
            {
                slow[to + i] += source[from + i] * (float)Math.Pow(Math.Sin(Math.PI * i / (2 * Hop)), 2);
            }
        }

        return slow;
    }

    /// <summary>Louder, brighter, and a tenth higher.</summary>
    private static float[] Raise(float[] word)
    {
        float[] higher = word.ToClip(Rate * 11 / 10).Resample(Rate).ToArray();
        return AtLevel([.. higher.Skip(1).Zip(higher, (sample, before) => sample - 0.5f * before)], below: -12);
    }
}
