using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>Segmental k-means: give each frame to a component by the Viterbi path, refit, and repeat. Thread-safe.</summary>
/// <remarks>Each variance is drawn towards the spread of all speech, so that a state with few frames stays broad.</remarks>
internal sealed class GaussianHmmTrainer
{
    private const int PassesAtEachSize = 4;
    private const int FramesInState = 5;
    private const double PriorShareOfSpread = 0.5;
    private const double PriorFrames = 16;

    /// <summary>The prior never fades out, because many frames from a few voices still understate the spread of a new one.</summary>
    private const double PriorPerFrame = 1;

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

        _priorVariance = [.. Enumerable.Range(0, speech.Dimension).Select(i => (float)(PriorShareOfSpread * all.Scatter(0, i) / speech.Count))];
        TensorPrimitives.Max(_priorVariance, Math.Max(1e-6f * _priorVariance.Max(), 1e-12f), _priorVariance);
    }

    public GaussianHmm Train(IReadOnlyList<FeatureSequence> takes, int? wantedStates)
    {
        int states = wantedStates ?? Math.Clamp((int)(takes.Select(take => (float)take.Count).Median() / FramesInState), 5, 40);
        FeatureSequence[] frames = [.. takes.Select(take => take.Count >= states ? take : take.Pick([.. Enumerable.Range(0, states).Select(s => s * take.Count / states)]))];
        int[][] evenly = Array.ConvertAll(frames, take => Enumerable.Range(0, take.Count).Select(t => t * states / take.Count).ToArray());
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

        return Array.ConvertAll(takes, take =>
        {
            using Scratch expanded = GaussianHmm.Expand(take);
            using var costs = new Scratch(take.Count * components.Slots);
            components.Multiply(expanded.Span, take.Count, prepared.Length, costs.Span, components.Slots);
            float[] cells = new float[take.Count * hmm.States];
            for (int cell = 0; cell < cells.Length; cell++)
            {
                cells[cell] = TensorPrimitives.Min(MixtureAt(cell / hmm.States, cell % hmm.States));
            }

            return GaussianHmmModels.Viterbi.Align(new DistanceGrid(take.Count, hmm.States, cells), withPath: true).Path
                .Select(pair => pair.Reference * hmm.Mixtures + TensorPrimitives.IndexOfMin(MixtureAt(pair.Test, pair.Reference))).ToArray();

            ReadOnlySpan<float> MixtureAt(int frame, int state) => costs.Span.Slice(frame * components.Slots + state * hmm.Mixtures, hmm.Mixtures);
        });
    }

    /// <summary>Grows each mixture with copies of its components, moved a little either way along their deviation.</summary>
    private static GaussianHmm Split(GaussianHmm hmm, int mixtures)
    {
        int size = hmm.Dimension, components = hmm.States * mixtures;
        var grown = new GaussianHmm(hmm.Stay, new float[components], new float[components * size], new float[components * size]);
        for (int component = 0; component < components; component++)
        {
            int place = component % mixtures, parent = component / mixtures * hmm.Mixtures + place % hmm.Mixtures;
            grown.Weights[component] = 1f / mixtures;
            for (int i = 0; i < size; i++)
            {
                float variance = grown.Variances[component * size + i] = hmm.Variances[parent * size + i];
                grown.Means[component * size + i] = hmm.Means[parent * size + i] + (place < hmm.Mixtures ? 0.2f : -0.2f) * MathF.Sqrt(variance);
            }
        }

        return grown;
    }

    private GaussianHmm Fit(FeatureSequence[] takes, int[][] assignments, int states, int mixtures)
    {
        int size = takes[0].Dimension, components = states * mixtures;
        Moments ofComponent = new(components, size), ofState = new(states, size);
        for (int take = 0; take < takes.Length; take++)
        {
            for (int t = 0; t < assignments[take].Length; t++)
            {
                ofComponent.Add(assignments[take][t], takes[take][t]);
                ofState.Add(assignments[take][t] / mixtures, takes[take][t]);
            }
        }

        var hmm = new GaussianHmm(new float[states], new float[components], new float[components * size], new float[components * size]);
        for (int component = 0; component < components; component++)
        {
            int state = component / mixtures, count = ofComponent.Counts[component], visits = ofState.Counts[state];
            hmm.Stay[state] = (visits - takes.Length + 2f) / (visits + 3f);
            hmm.Weights[component] = (count + 1f) / (visits + mixtures);
            double prior = PriorFrames + PriorPerFrame * count;
            for (int i = 0; i < size; i++)
            {
                hmm.Means[component * size + i] = (float)(count > 0 ? ofComponent.Mean(component, i) : ofState.Mean(state, i));
                hmm.Variances[component * size + i] = (float)((ofComponent.Scatter(component, i) + prior * _priorVariance[i]) / (count + prior));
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
            Span<double> sums = _sums.AsSpan(set * dimension, frame.Length), squares = _squares.AsSpan(set * dimension, frame.Length);
            for (int i = 0; i < frame.Length; i++)
            {
                sums[i] += frame[i];
                squares[i] += (double)frame[i] * frame[i];
            }
        }

        public double Mean(int set, int i) => _sums[set * dimension + i] / Math.Max(1, Counts[set]);

        public double Scatter(int set, int i) => Math.Max(0, _squares[set * dimension + i] - _sums[set * dimension + i] * Mean(set, i));
    }
}
