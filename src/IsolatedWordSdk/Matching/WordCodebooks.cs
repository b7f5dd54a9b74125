using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>A codebook for each word, as indices into one pool of codewords, so that one table of distances serves them all. Thread-safe.</summary>
internal sealed class WordCodebooks(Codebook pool, int[][] entries, bool isShared)
{
    private readonly Lazy<LaneCodebooks> _inLanes = new(() => new LaneCodebooks(Array.ConvertAll(entries, own => pool.Codewords.Pick(own)), pool.Metric));

    public Codebook Pool => pool;

    /// <summary>For each word, its codewords in the pool.</summary>
    public int[][] Entries => entries;

    /// <summary>With <paramref name="shared"/>, each word's codewords are replaced by the nearest of one common codebook.</summary>
    public static WordCodebooks Train(TrainingSet takes, CodebookDesign design, CodebookDesign? shared, CancellationToken cancellationToken)
    {
        FeatureSequence[] own = Parallelism.Map(takes.Words, word => takes.With([takes.Takes[word]]).TrainCodebook(design, cancellationToken).Codewords, cancellationToken);
        if (shared is null)
        {
            return Join(own, takes);
        }

        Codebook pool = takes.TrainCodebook(shared, cancellationToken);
        return new WordCodebooks(pool, Array.ConvertAll(own, codewords => pool.Quantize(codewords).Distinct().ToArray()), isShared: true);
    }

    public static WordCodebooks Read(ModelReader reader, TrainingSet takes, bool isShared)
    {
        if (!isShared)
        {
            return Join([.. takes.Takes.Select(_ => reader.ReadFrames(takes.Format))], takes);
        }

        var pool = new Codebook(reader.ReadFrames(takes.Format), takes.Metric);
        return new WordCodebooks(pool, [.. takes.Takes.Select(_ => reader.ReadIndices(pool.Count, pool.Count))], isShared);
    }

    public void Write(ModelWriter writer)
    {
        if (isShared)
        {
            writer.Write(pool.Codewords.Values.Span);
            Array.ForEach(entries, own => writer.WriteIndices(own, pool.Count));
        }
        else
        {
            Array.ForEach(entries, own => writer.Write(pool.Codewords.Slice(own[0], own.Length).Values.Span));
        }
    }

    /// <summary>Writes each wanted word's mean distortion, from the pool's table of distances.</summary>
    public void Score(ReadOnlySpan<float> table, ReadOnlySpan<bool> wanted, Span<float> costs, bool divideByUsed = false)
    {
        int frames = table.Length / pool.Slots;
        for (int word = 0; word < entries.Length; word++)
        {
            using var used = new Flags(entries[word].Length, false);
            float sum = 0;
            for (int t = 0; t < frames && wanted[word]; t++)
            {
                (int nearest, float distance) = FindNearest(table.Slice(t * pool.Slots, pool.Count), entries[word]);
                (used.Span[nearest], sum) = (true, sum + distance);
            }

            costs[word] = wanted[word] ? sum / frames / (divideByUsed ? used.Span.Count(true) : 1) : float.PositiveInfinity;
        }
    }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs, bool divideByUsed = false)
    {
        if (isShared || divideByUsed)
        {
            using Scratch table = pool.Tabulate(test);
            Score(table.Span, wanted, costs, divideByUsed);
            return;
        }

        _inLanes.Value.Score(test, wanted, costs);
    }

    private static WordCodebooks Join(FeatureSequence[] own, TrainingSet takes)
    {
        int next = 0;
        int[][] entries = Array.ConvertAll(own, codewords => Enumerable.Range(0, codewords.Count).Select(_ => next++).ToArray());
        return new WordCodebooks(new Codebook(FeatureSequence.Join(own), takes.Metric), entries, isShared: false);
    }

    private static (int Entry, float Distance) FindNearest(ReadOnlySpan<float> distances, int[] own)
    {
        (int Entry, float Distance) best = (0, float.PositiveInfinity);
        for (int i = 0; i < own.Length; i++)
        {
            best = distances[own[i]] < best.Distance ? (i, distances[own[i]]) : best;
        }

        return best;
    }
}
