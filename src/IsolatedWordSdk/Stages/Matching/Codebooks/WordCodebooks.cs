using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// A codebook for each word, as indices into one pool of codewords, so that one table of distances serves them all.
/// Thread-safe.
/// </summary>
internal sealed class WordCodebooks(Codebook pool, int[][] entries, bool isShared)
{
    private readonly Lazy<LaneCodebooks> _inLanes = new(() =>
        new LaneCodebooks(Array.ConvertAll(entries, own => pool.Codewords.Pick(own)), pool.Metric)
    );

    public Codebook Pool => pool;

    /// <summary>For each word, its codewords in the pool.</summary>
    public int[][] Entries => entries;

    /// <summary>
    /// With <paramref name="shared"/>, each word's codewords are replaced by the nearest of one common codebook.
    /// </summary>
    public static WordCodebooks Train(
        TrainingSet takes,
        CodebookDesign design,
        CodebookDesign? shared,
        CancellationToken cancellationToken
    )
    {
        FeatureSequence TrainWord(int word) =>
            takes.With([takes.Takes[word]]).TrainCodebook(design, cancellationToken).Codewords;

        FeatureSequence[] own = Parallelism.Map(takes.Words, TrainWord, cancellationToken);
        if (shared is null)
        {
            return Join(own, takes);
        }

        Codebook pool = takes.TrainCodebook(shared, cancellationToken);
        int[][] entries = Array.ConvertAll(own, codewords => pool.Quantize(codewords).Distinct().ToArray());
        return new WordCodebooks(pool, entries, isShared: true);
    }

    public static WordCodebooks Read(ModelReader reader, TrainingSet takes, bool isShared)
    {
        if (!isShared)
        {
            return Join(takes.ForEachWord(_ => reader.ReadFrames(takes.Format)), takes);
        }

        Codebook pool = reader.ReadCodebook(takes);
        int[][] entries = takes.ForEachWord(_ => reader.ReadIndices(limit: pool.Count, most: pool.Count));
        return new WordCodebooks(pool, entries, isShared);
    }

    public void Write(ModelWriter writer)
    {
        if (isShared)
        {
            writer.Write(pool.Codewords.Values.Span);
        }

        foreach (int[] own in entries)
        {
            if (isShared)
            {
                writer.WriteIndices(own, pool.Count);
            }
            else
            {
                writer.Write(pool.Codewords.Pick(own).Values.Span);
            }
        }
    }

    /// <summary>A take as indices into the pool, using only its own word's codewords.</summary>
    public IEnumerable<int> QuantizeByOwn(int word, FeatureSequence take)
    {
        var own = new Codebook(pool.Codewords.Pick(entries[word]), pool.Metric);
        return own.Quantize(take).Select(index => entries[word][index]);
    }

    /// <summary>Writes each wanted word's mean distortion, from the pool's table of distances.</summary>
    public void Score(DistanceTable table, ReadOnlySpan<bool> wanted, Span<float> costs, bool divideByUsed = false)
    {
        for (int word = 0; word < entries.Length; word++)
        {
            costs[word] = wanted[word] ? MeasureDistortion(table, entries[word], divideByUsed) : float.PositiveInfinity;
        }
    }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs, bool divideByUsed = false)
    {
        if (isShared || divideByUsed)
        {
            using DistanceTable table = pool.Tabulate(test);
            Score(table, wanted, costs, divideByUsed);
        }
        else
        {
            _inLanes.Value.Score(test, wanted, costs);
        }
    }

    private static WordCodebooks Join(FeatureSequence[] own, TrainingSet takes)
    {
        int[][] entries = new int[own.Length][];
        int first = 0;
        for (int word = 0; word < own.Length; word++)
        {
            entries[word] = [.. Enumerable.Range(first, own[word].Count)];
            first += own[word].Count;
        }

        return new WordCodebooks(new Codebook(FeatureSequence.Join(own), takes.Metric), entries, isShared: false);
    }

    private static float MeasureDistortion(DistanceTable table, int[] own, bool divideByUsed)
    {
        using var used = new Flags(own.Length, false);
        float sum = 0;
        for (int t = 0; t < table.Frames; t++)
        {
            ReadOnlySpan<float> distances = table[t];
            int nearest = 0;
            float least = float.PositiveInfinity;
            for (int i = 0; i < own.Length; i++)
            {
                if (distances[own[i]] < least)
                {
                    least = distances[own[i]];
                    nearest = i;
                }
            }

            used.Span[nearest] = true;
            sum += least;
        }

        float mean = sum / table.Frames;
        return divideByUsed ? mean / used.Span.Count(true) : mean;
    }
}
