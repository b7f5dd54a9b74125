using System.Buffers;
using System.Collections.Immutable;

namespace IsolatedWordSdk.Features;

/// <summary>Keeps some of the values of each frame. Feature selection makes one. Thread-safe.</summary>
public sealed record FeatureSubset : FeatureTransform
{
    private const int MostIndices = 4096;

    /// <summary>The places of the values that are kept, counted from 0. The default is the first alone.</summary>
    public ImmutableArray<int> Indices
    {
        get;
        init
        {
            if (value.IsDefaultOrEmpty || value.Length > MostIndices)
            {
                throw new ArgumentException($"Indices must list from 1 to {MostIndices} features.", nameof(Indices));
            }

            field = value;
        }
    } = [0];

    /// <summary>Tells whether both keep the same values of equal front ends.</summary>
    public bool Equals(FeatureSubset? other) => base.Equals(other) && Indices.SequenceEqual(other.Indices);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), Indices.Length);

    /// <inheritdoc/>
    protected override FeatureFormat GetFormat(FeatureFormat source) => source.Resize(Indices.Length);

    /// <inheritdoc/>
    protected override IEnumerable<string> FindProblems(FeatureFormat source) =>
        Indices
            .Where(index => (uint)index >= source.Dimension)
            .Select(index =>
                $"The subset keeps feature {index}, but its source has features 0 to {source.Dimension - 1}."
            );

    /// <inheritdoc/>
    protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        Span<float> output = frames.Next(source.Count * Indices.Length);
        int at = 0;
        for (int t = 0; t < source.Count; t++)
        {
            foreach (int index in Indices)
            {
                output[at++] = source[t][index];
            }
        }

        frames.Advance(output.Length);
    }
}
