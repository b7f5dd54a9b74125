using System.Buffers;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Places frames at equal distances along the word's trace through feature space: many in transitions, few in steady
/// sounds. Thread-safe.
/// </summary>
public sealed record TraceSegmentation : FeatureTransform
{
    /// <summary>
    /// How many segments the trace is cut into. Every word gets one frame more than this. The default is 20.
    /// </summary>
    public int Segments
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 20;

    /// <summary>
    /// If set, the number of segments is this share of the word's frames instead, as in Mwangi 4.5.2. The default is
    /// null.
    /// </summary>
    public double? Compression
    {
        get;
        init => field = Guard.InRange(value, 0.05, 1);
    }

    /// <summary>
    /// Whether each coefficient is segmented along its own trace: Cabral's individual trace segmentation. The default
    /// is false.
    /// </summary>
    public bool Individual { get; init; }

    /// <summary>
    /// Whether the trace is measured by Mwangi's absolute norm instead of Cabral's Euclidean one. The default is false.
    /// </summary>
    public bool AbsoluteNorm { get; init; }

    /// <inheritdoc/>
    protected override FeatureFormat GetFormat(FeatureFormat source)
    {
        FeatureFormat format = Individual ? source.Resize(source.Dimension) : source;
        return format with { FixedLength = Compression is null ? Segments + 1 : null };
    }

    /// <inheritdoc/>
    protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        int segments = Compression is { } share ? Math.Max(1, (int)Math.Round(share * source.Count)) : Segments;
        int count = segments + 1;
        int valuesInTrace = Individual ? 1 : source.Dimension;
        Trace.Step step = AbsoluteNorm ? Trace.Step.Absolute : Trace.Step.Euclidean;

        Span<float> output = frames.Next(count * source.Dimension);
        for (int first = 0; first < source.Dimension; first += valuesInTrace)
        {
            Trace.Resample(source, first..(first + valuesInTrace), step, count, output);
        }

        frames.Advance(output.Length);
    }
}
