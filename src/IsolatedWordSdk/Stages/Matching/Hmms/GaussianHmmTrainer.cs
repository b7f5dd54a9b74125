using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Segmental k-means: give each frame to a component by the Viterbi path, refit, and repeat. Thread-safe.
/// </summary>
/// <remarks>
/// Each variance is drawn towards the spread of all speech, so that a state with few frames stays broad.
/// </remarks>
internal sealed class GaussianHmmTrainer
{
    private const int PassesAtEachSize = 4;
    private const int FramesInState = 5;
    private const double PriorShareOfSpread = 0.5;
    private const double PriorFrames = 16;

    /// <summary>
    /// The prior never fades out, because many frames from a few voices still understate the spread of a new one.
    /// </summary>
    private const double PriorPerFrame = 1;

    // A value that never varies still gets a variance: this share of the largest, and never 0.
    private const float LeastShareOfVariance = 1e-6f;
    private const float LeastVariance = 1e-12f;

    /// <summary>The two halves of a split component lie this many deviations from its mean.</summary>
    private const float SplitDeviations = 0.2f;

    private readonly float[] _priorVariance;
    private readonly int _mixtures;

    public GaussianHmmTrainer(FeatureSequence speech, int mixtures)
    {
        _mixtures = mixtures;
        var all = new Moments(1, speech.Dimension);
        for (int t = 0; t < speech.Count; t++)
        {
            all.Add(0, speech[t]);
        }

        float PriorOf(int i) => (float)(PriorShareOfSpread * all.Scatter(0, i) / speech.Count);

        _priorVariance = [.. Enumerable.Range(0, speech.Dimension).Select(PriorOf)];
        float least = Math.Max(LeastShareOfVariance * _priorVariance.Max(), LeastVariance);
        TensorPrimitives.Max(_priorVariance, least, _priorVariance);
    }

    public GaussianHmm Train(IReadOnlyList<FeatureSequence> takes, int? wantedStates)
    {
        int states = wantedStates ?? HmmStates.CountFor(takes, FramesInState);
        FeatureSequence Lengthen(FeatureSequence take) =>
            take.Count >= states ? take : take.Pick(HmmStates.FramesFor(take.Count, states));

        FeatureSequence[] frames = [.. takes.Select(Lengthen)];
        int[][] evenly = Array.ConvertAll(frames, take => HmmStates.DivideEvenly(take.Count, states));
        GaussianHmm hmm = Fit(frames, evenly, states, mixtures: 1);
        while (true)
        {
            for (int pass = 0; pass < PassesAtEachSize; pass++)
            {
                hmm = Fit(frames, Assign(frames, hmm), states, hmm.Mixtures);
            }

            if (hmm.Mixtures == _mixtures)
            {
                return hmm;
            }

            hmm = Split(hmm, Math.Min(2 * hmm.Mixtures, _mixtures));
        }
    }

    /// <summary>For each take, the component of each frame on the best path.</summary>
    internal static int[][] Assign(FeatureSequence[] takes, GaussianHmm hmm)
    {
        float[] prepared = new float[GaussianHmm.WidthFor(hmm.Dimension)];
        var components = new PackedVectors(hmm.Weights.Length, prepared.Length);
        for (int component = 0; component < components.Count; component++)
        {
            hmm.Prepare(component, prepared);
            components.Set(component, prepared);
        }

        return Array.ConvertAll(takes, take => Assign(take, hmm, components));
    }

    private static int[] Assign(FeatureSequence take, GaussianHmm hmm, PackedVectors components)
    {
        using Scratch expanded = GaussianHmm.Expand(take);
        using var costs = new Scratch(take.Count * components.Slots);
        components.Multiply(expanded.Span, take.Count, components.Length, costs.Span, components.Slots);

        ReadOnlySpan<float> MixtureAt(int frame, int state) =>
            costs.Span.Slice(frame * components.Slots + state * hmm.Mixtures, hmm.Mixtures);

        int ComponentAt(FramePair cell) =>
            cell.Reference * hmm.Mixtures + TensorPrimitives.IndexOfMin(MixtureAt(cell.Test, cell.Reference));

        float[] cells = new float[take.Count * hmm.States];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            (int frame, int state) = Math.DivRem(cell, hmm.States);
            cells[cell] = TensorPrimitives.Min(MixtureAt(frame, state));
        }

        var grid = new DistanceGrid(take.Count, hmm.States, cells);
        return [.. HmmStates.Viterbi.Align(grid, withPath: true).Path.Select(ComponentAt)];
    }

    private static GaussianHmm Blank(float[] stay, int mixtures, int dimension)
    {
        int components = stay.Length * mixtures;
        int values = components * dimension;
        return new GaussianHmm(stay, new float[components], new float[values], new float[values]);
    }

    /// <summary>
    /// Grows each mixture with copies of its components, moved a little either way along their deviation.
    /// </summary>
    private static GaussianHmm Split(GaussianHmm hmm, int mixtures)
    {
        int size = hmm.Dimension;
        GaussianHmm grown = Blank(hmm.Stay, mixtures, size);
        for (int component = 0; component < grown.Weights.Length; component++)
        {
            (int state, int place) = Math.DivRem(component, mixtures);
            int parent = state * hmm.Mixtures + place % hmm.Mixtures;
            float deviations = place < hmm.Mixtures ? SplitDeviations : -SplitDeviations;
            grown.Weights[component] = 1f / mixtures;
            for (int i = 0; i < size; i++)
            {
                float variance = hmm.Variances[parent * size + i];
                grown.Variances[component * size + i] = variance;
                grown.Means[component * size + i] = hmm.Means[parent * size + i] + deviations * MathF.Sqrt(variance);
            }
        }

        return grown;
    }

    private GaussianHmm Fit(FeatureSequence[] takes, int[][] assignments, int states, int mixtures)
    {
        int size = takes[0].Dimension;
        var ofComponent = new Moments(states * mixtures, size);
        var ofState = new Moments(states, size);
        for (int take = 0; take < takes.Length; take++)
        {
            for (int t = 0; t < assignments[take].Length; t++)
            {
                int component = assignments[take][t];
                ofComponent.Add(component, takes[take][t]);
                ofState.Add(component / mixtures, takes[take][t]);
            }
        }

        GaussianHmm hmm = Blank(new float[states], mixtures, size);
        for (int component = 0; component < hmm.Weights.Length; component++)
        {
            int state = component / mixtures;
            int count = ofComponent.Counts[component];
            int visits = ofState.Counts[state];

            // Each take leaves a state once. Two stays and one exit are added, so that neither is ever impossible.
            int stays = visits - takes.Length;
            hmm.Stay[state] = (stays + 2f) / (visits + 3f);
            hmm.Weights[component] = (count + 1f) / (visits + mixtures);

            double prior = PriorFrames + PriorPerFrame * count;
            for (int i = 0; i < size; i++)
            {
                double mean = count > 0 ? ofComponent.Mean(component, i) : ofState.Mean(state, i);
                double scatter = ofComponent.Scatter(component, i) + prior * _priorVariance[i];
                hmm.Means[component * size + i] = (float)mean;
                hmm.Variances[component * size + i] = (float)(scatter / (count + prior));
            }
        }

        return hmm;
    }

    /// <summary>Running sums for the mean and scatter of several sets of frames.</summary>
    private sealed class Moments(int sets, int dimension)
    {
        private readonly double[] _sums = new double[sets * dimension];
        private readonly double[] _squares = new double[sets * dimension];

        public int[] Counts { get; } = new int[sets];

        public void Add(int set, ReadOnlySpan<float> frame)
        {
            Counts[set]++;
            Span<double> sums = _sums.AsSpan(set * dimension, frame.Length);
            Span<double> squares = _squares.AsSpan(set * dimension, frame.Length);
            for (int i = 0; i < frame.Length; i++)
            {
                sums[i] += frame[i];
                squares[i] += (double)frame[i] * frame[i];
            }
        }

        public double Mean(int set, int i) => _sums[set * dimension + i] / Math.Max(1, Counts[set]);

        public double Scatter(int set, int i) =>
            Math.Max(0, _squares[set * dimension + i] - _sums[set * dimension + i] * Mean(set, i));
    }
}
