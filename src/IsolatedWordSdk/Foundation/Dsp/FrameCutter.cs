using System.Collections.Concurrent;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>A <see cref="Framing"/> at one sample rate: cuts 16 frames at a time, one a lane. Thread-safe.</summary>
internal sealed class FrameCutter(Framing framing, int sampleRate)
{
    private static readonly ConcurrentDictionary<(Framing Framing, int SampleRate), FrameCutter> Cutters = new();

    private readonly float[] _window = Windows.Create(framing.Window, framing.LengthAt(sampleRate));
    private readonly float[] _emphasis = [.. Enumerable.Repeat((float)framing.PreEmphasis, Lanes.Count)];

    public int Length => _window.Length;

    public int Step { get; } = framing.StepAt(sampleRate);

    public static FrameCutter For(Framing framing, int sampleRate) =>
        Cutters.GetOrAdd((framing, sampleRate), static key => new FrameCutter(key.Framing, key.SampleRate));

    public int Count(int samples) => framing.Count(samples, sampleRate);

    /// <summary>
    /// Copies frames from <paramref name="first"/> on into [sample][lane], zeroes the rest, and says how many there
    /// were.
    /// </summary>
    public int Cut(ReadOnlySpan<float> samples, int first, Span<float> frames)
    {
        int count = Math.Min(Lanes.Count, Count(samples.Length) - first);

        // If every lane gets a frame, only the padding after the frames is left to zero.
        int overwritten = count < Lanes.Count ? 0 : Length * Lanes.Count;
        frames[overwritten..].Clear();
        for (int lane = 0; lane < count; lane++)
        {
            Lanes.Scatter(samples.Slice((first + lane) * Step, Length), frames, lane);
        }

        return count;
    }

    /// <summary>Removes the mean, pre-emphasises and windows the frames that <see cref="Cut"/> made.</summary>
    public void Condition(Span<float> frames) => Condition(frames, _emphasis);

    public void Condition(Span<float> frames, ReadOnlySpan<float> emphasis) =>
        Lanes.Run(new FramingKernel(frames, _window, emphasis));
}
