using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Quantization;

/// <summary>Frames that are searched against one codebook after another, for one <c>using</c> block.</summary>
/// <remarks>They lie in lanes, so a small codebook wastes none, and 16 frames find their nearest together.</remarks>
internal readonly struct TrainingFrames : IDisposable
{
    private const int GroupsInBatch = 4;

    private readonly Metric _metric;
    private readonly Scratch _prepared;
    private readonly Scratch _storage;
    private readonly PackedVectors _packed;

    public TrainingFrames(FeatureSequence frames, Metric metric)
    {
        _metric = metric;
        _prepared = metric.PrepareTests(frames);
        _storage = new Scratch(PackedVectors.SizeOf(frames.Count, metric.Width));
        _storage.Span.Clear();
        _packed = new PackedVectors(frames.Count, metric.Width, _storage.Memory);
        for (int t = 0; t < frames.Count; t++)
        {
            _packed.Set(t, _prepared.Span[(t * metric.Width)..]);
        }
    }

    public int Count => _packed.Count;

    /// <summary>Writes each frame's nearest codeword, and its distance from that.</summary>
    public void FindNearest(Codebook codebook, Span<int> indices, Span<float> distances)
    {
        if (!_metric.HasKernels)
        {
            codebook.FindNearest(_prepared.Span, indices, distances);
            return;
        }

        const int Batch = GroupsInBatch * Lanes.Count;
        using var codewords = new Scratch(codebook.Count * _metric.Width);
        using var table = new Scratch(codebook.Count * Batch);
        Span<float> least = stackalloc float[Batch];
        Span<float> nearest = stackalloc float[Batch];
        _metric.Prepare(codebook.Codewords, codewords.Span, isTest: false);
        for (int first = 0; first < Count; first += Batch)
        {
            int count = Math.Min(Batch, Count - first);
            PackedVectors batch = _packed.Slice(first / Lanes.Count, Lanes.Groups(count));
            Span<float> own = table.Span[..(codebook.Count * batch.Slots)];
            _metric.MeasureAll(codewords.Span, batch, own, batch.Slots);
            Lanes.Run(new NearestKernel(own, least[..batch.Slots], nearest));

            least[..count].CopyTo(distances[first..]);
            for (int t = 0; t < count; t++)
            {
                indices[first + t] = float.ConvertToIntegerNative<int>(nearest[t]);
            }
        }
    }

    public void Dispose()
    {
        _prepared.Dispose();
        _storage.Dispose();
    }
}
