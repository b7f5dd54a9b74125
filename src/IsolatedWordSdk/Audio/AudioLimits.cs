using System.Numerics.Tensors;

namespace IsolatedWordSdk.Audio;

/// <summary>The one gate for audio: what is accepted, and the sentence for what is not.</summary>
internal static class AudioLimits
{
    public const int LowestRate = 4000;
    public const int HighestRate = 384_000;
    public const int MostChannels = 32;
    public const int LongestClipSeconds = 120;
    public const int MostClipSamples = 1 << 26;

    public static string? FindProblem(long sampleRate, int channels, string name)
    {
        if (sampleRate is < LowestRate or > HighestRate)
        {
            return $"{name} has a sample rate of {sampleRate} Hz. Use a rate from {LowestRate} to {HighestRate} Hz.";
        }

        if (channels is < 1 or > MostChannels)
        {
            return $"{name} has {channels} channels. Use from 1 to {MostChannels}.";
        }

        return null;
    }

    public static string? FindLengthProblem(long frames, int sampleRate, int channels, string name)
    {
        int seconds = Math.Min(LongestClipSeconds, MostClipSamples / channels / sampleRate);
        if (frames <= (long)seconds * sampleRate)
        {
            return null;
        }

        return $"{name} is longer than {seconds} seconds, the limit for one clip. "
            + "To find the words in a long recording, use a Listener or 'isoword listen'.";
    }

    public static string? FindSampleProblem(ReadOnlySpan<float> samples, string name)
    {
        if (samples.IsEmpty || TensorPrimitives.IsFiniteAll(samples))
        {
            return null;
        }

        return $"{name} holds a sample that is not a finite number. "
            + "Check that the data really is floating-point audio.";
    }

    public static void ThrowIfUnusable(int sampleRate, int channels)
    {
        if (FindProblem(sampleRate, channels, "The audio") is { } problem)
        {
            throw new ArgumentException(problem);
        }
    }
}
