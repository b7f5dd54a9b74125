using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>Drops the frames that differ least, by the absolute norm, from the frame before them. The first always stays. Thread-safe.</summary>
public sealed record RedundancyRemoval : FeatureTransform
{
    /// <summary>The share of the frames that is kept. The default is 0.8.</summary>
    public double Compression { get; init => field = Guard.InRange(value, 0.05, 1); } = 0.8;

    private protected override FeatureFormat GetFormat(FeatureFormat source) => source with { FixedLength = null };

    private protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        using Scratch changes = new(source.Count), sorted = new(source.Count);
        Trace.Measure(source, .., Trace.Step.Absolute, changes.Span);
        changes.Span[0] = float.PositiveInfinity;
        changes.Span.CopyTo(sorted.Span);
        sorted.Span.Sort();
        Span<float> kept = sorted.Span[^Math.Max(1, (int)Math.Round(Compression * source.Count))..];
        for (int t = 0, ties = kept.Count(kept[0]); t < source.Count; t++)
        {
            if (changes.Span[t] > kept[0] || (changes.Span[t] == kept[0] && ties-- > 0))
            {
                frames.Write(source[t]);
            }
        }
    }
}
