using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// The parameters of one word's HMM. A component is numbered state × mixtures + its place in the mixture.
/// </summary>
/// <param name="Stay">For each state, the probability of staying in it.</param>
/// <param name="Weights">For each component, its share of its state.</param>
/// <param name="Means">[component][dimension].</param>
/// <param name="Variances">[component][dimension].</param>
internal sealed record GaussianHmm(float[] Stay, float[] Weights, float[] Means, float[] Variances)
{
    public int States => Stay.Length;

    public int Mixtures => Weights.Length / Stay.Length;

    public int Dimension => Means.Length / Weights.Length;

    /// <summary>
    /// What leaving every state once costs, beyond staying, which <see cref="Prepare"/> charges to every frame.
    /// </summary>
    public float ExitCost => Stay.Sum(stay => MathF.Log(stay / (1 - stay)));

    /// <summary>The length of a prepared frame or component.</summary>
    public static int WidthFor(int dimension) => 2 * dimension + 1;

    /// <summary>Expands each frame to [x², x, 1], repeating each <paramref name="repeats"/> times.</summary>
    public static Scratch Expand(FeatureSequence frames, int repeats = 1)
    {
        int dimension = frames.Dimension;
        int width = WidthFor(dimension);
        var expanded = new Scratch(frames.Count * repeats * width);
        for (int t = 0; t < frames.Count * repeats; t++)
        {
            ReadOnlySpan<float> frame = frames[t / repeats];
            Span<float> row = expanded.Span.Slice(t * width, width);
            TensorPrimitives.Multiply(frame, frame, row);
            frame.CopyTo(row[dimension..]);
            row[^1] = 1;
        }

        return expanded;
    }

    public static GaussianHmm Read(ModelReader reader, int dimension, int mixtures)
    {
        float[] stay = reader.ReadFloats(width: 1, HmmStates.Most);
        int components = stay.Length * mixtures;
        float[] weights = reader.ReadFloats(components, mostRows: 1);
        float[] means = reader.ReadFloats(components * dimension, mostRows: 1);
        float[] variances = reader.ReadFloats(components * dimension, mostRows: 1);

        bool isUsable = stay.All(p => p is > 0 and < 1) && weights.Concat(variances).All(value => value > 0);
        ModelReader.Require(isUsable, "a probability is out of range");
        return new GaussianHmm(stay, weights, means, variances);
    }

    public void Write(ModelWriter writer)
    {
        writer.Write(Stay);
        writer.Write(Weights);
        writer.Write(Means);
        writer.Write(Variances);
    }

    /// <summary>Writes the vector whose dot product with an expanded frame is −ln(stay × weight × density).</summary>
    public void Prepare(int component, Span<float> prepared)
    {
        double constant = PeakCost(component);
        for (int i = 0; i < Dimension; i++)
        {
            double mean = Means[component * Dimension + i];
            double variance = Variances[component * Dimension + i];
            prepared[i] = (float)(0.5 / variance);
            prepared[Dimension + i] = (float)(-mean / variance);
            constant += 0.5 * mean * mean / variance;
        }

        prepared[2 * Dimension] = (float)constant;
    }

    /// <summary>The cost of a frame that lies on the component's mean.</summary>
    public float PeakCost(int component)
    {
        double cost = -Math.Log(Stay[component / Mixtures] * (double)Weights[component]);
        foreach (float variance in Variances.AsSpan(component * Dimension, Dimension))
        {
            cost += 0.5 * Math.Log(2 * Math.PI * variance);
        }

        return (float)cost;
    }
}
