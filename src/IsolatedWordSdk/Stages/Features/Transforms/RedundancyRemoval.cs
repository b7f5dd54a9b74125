using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Drops the frames that differ least, by the absolute norm, from the frame before them. The first always stays.
/// Thread-safe.
/// </summary>
public sealed record RedundancyRemoval : FeatureTransform
{
    /// <summary>The share of the frames that is kept. The default is 0.8.</summary>
    public double Compression
    {
        get;
        init => field = Guard.InRange(value, 0.05, 1);
    } = 0.8;

    /// <inheritdoc/>
    protected override FeatureFormat GetFormat(FeatureFormat source) => source with { FixedLength = null };

    /// <inheritdoc/>
    protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        using var changes = new Scratch(source.Count);
        Trace.Measure(source, Range.All, Trace.Step.Absolute, changes.Span);
        changes.Span[0] = float.PositiveInfinity;

        using var sorted = new Scratch(source.Count);
        changes.Span.CopyTo(sorted.Span);
        sorted.Span.Sort();
        int keptCount = Math.Max(1, (int)Math.Round(Compression * source.Count));
        Span<float> keptChanges = sorted.Span[^keptCount..];
        float leastKept = keptChanges[0];

        // Of the frames that change by just that much, the earliest stay.
        int tiesLeft = keptChanges.Count(leastKept);
        for (int t = 0; t < source.Count; t++)
        {
            if (changes.Span[t] > leastKept)
            {
                frames.Write(source[t]);
            }
            else if (changes.Span[t] == leastKept && tiesLeft > 0)
            {
                frames.Write(source[t]);
                tiesLeft--;
            }
        }
    }
}
