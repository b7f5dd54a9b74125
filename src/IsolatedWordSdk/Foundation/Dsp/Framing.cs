using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Dsp;

/// <summary>How audio is cut into overlapping frames. Immutable.</summary>
public sealed record Framing
{
    /// <summary>The length of a frame. The default is 25 ms.</summary>
    public TimeSpan Length
    {
        get;
        init => field = Guard.Milliseconds(value, 5, 100);
    } = TimeSpan.FromMilliseconds(25);

    /// <summary>The time from one frame to the next. The default is 10 ms.</summary>
    public TimeSpan Step
    {
        get;
        init => field = Guard.Milliseconds(value, 1, 100);
    } = TimeSpan.FromMilliseconds(10);

    /// <summary>The taper. The default is Hamming's.</summary>
    public WindowShape Window
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>The factor μ of the filter 1 − μz⁻¹, from 0 (none) to 1. The default is 0.97.</summary>
    public double PreEmphasis
    {
        get;
        init => field = Guard.InRange(value, 0, 1);
    } = 0.97;

    internal int LengthAt(int sampleRate) => (int)Math.Round(Length.TotalSeconds * sampleRate);

    internal int StepAt(int sampleRate) => (int)Math.Round(Step.TotalSeconds * sampleRate);

    /// <summary>How many whole frames fit.</summary>
    internal int Count(int samples, int sampleRate)
    {
        int length = LengthAt(sampleRate);
        return samples < length ? 0 : (samples - length) / StepAt(sampleRate) + 1;
    }

    /// <summary>The samples under some frames, widened by a margin and kept inside the audio.</summary>
    internal Range ToSamples(int first, int end, TimeSpan margin, int samples, int sampleRate)
    {
        int extra = (int)(margin.TotalSeconds * sampleRate);
        int step = StepAt(sampleRate);
        int from = first * step - extra;
        int to = (end - 1) * step + LengthAt(sampleRate) + extra;
        return Math.Max(0, from)..Math.Min(samples, to);
    }
}
