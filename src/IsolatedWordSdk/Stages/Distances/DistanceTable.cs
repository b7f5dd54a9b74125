using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Distances;

/// <summary>
/// The distance from each of some frames to each codeword, in pooled memory for one <c>using</c> block.
/// </summary>
internal readonly struct DistanceTable : IDisposable
{
    private readonly Scratch _distances;
    private readonly int _stride;
    private readonly int _codewords;

    public DistanceTable(FeatureSequence frames, PackedVectors codewords, Metric metric)
    {
        Frames = frames.Count;
        _stride = codewords.Slots;
        _codewords = codewords.Count;
        _distances = new Scratch(Frames * _stride);
        using Scratch prepared = metric.PrepareTests(frames);
        metric.MeasureAll(prepared.Span, codewords, _distances.Span, _stride);
    }

    public int Frames { get; }

    /// <summary>One frame's distance to each codeword.</summary>
    public ReadOnlySpan<float> this[int frame] => _distances.Span.Slice(frame * _stride, _codewords);

    /// <summary>Writes one frame's distance to each of the given codewords.</summary>
    public void LookUp(int frame, ReadOnlySpan<int> codewords, Span<float> distances)
    {
        ReadOnlySpan<float> row = this[frame];
        for (int i = 0; i < codewords.Length; i++)
        {
            distances[i] = row[codewords[i]];
        }
    }

    public void Dispose() => _distances.Dispose();
}
