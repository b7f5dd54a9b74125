using System.Buffers;
using System.Collections.Immutable;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>Joins the frames of several front ends side by side.</summary>
/// <remarks>The first sets the number of frames. A part with another number lends each frame its nearest in time. Thread-safe.</remarks>
public sealed record Concatenation : IFrontEnd
{
    /// <summary>MFCCs and log energy.</summary>
    public Concatenation()
    {
    }

    /// <summary>The given front ends, in order.</summary>
    public Concatenation(params IEnumerable<IFrontEnd> parts) => Parts = [.. parts];

    /// <summary>The front ends.</summary>
    public ImmutableArray<IFrontEnd> Parts
    {
        get;
        init => field = value is { IsDefaultOrEmpty: false, Length: <= 16 } && !value.Contains(null!) ? value : throw new ArgumentException("Parts must list from 1 to 16 front ends.", nameof(Parts));
    } = [new MfccFrontEnd(), new LogEnergyFrontEnd()];

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate)
    {
        int dimension = 0;
        foreach (IFrontEnd part in Parts)
        {
            dimension += part.GetFormat(sampleRate).Dimension;
        }

        return new FeatureFormat(FeatureKind.General, dimension) { FixedLength = Parts[0].GetFormat(sampleRate).FixedLength };
    }

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate) => Parts.SelectMany(part => part.FindProblems(sampleRate));

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        (int dimension, int offset, int count) = (GetFormat(sampleRate).Dimension, 0, 0);
        Span<float> output = default;
        foreach (IFrontEnd part in Parts)
        {
            using PooledBuffer values = PooledBuffer.Rent();
            part.Extract(samples, sampleRate, values);
            var own = new FeatureSequence(part.GetFormat(sampleRate), values.Memory);
            if (own.Count == 0)
            {
                return;
            }

            if (offset == 0)
            {
                count = own.Count;
                output = frames.Next(count * dimension);
            }

            for (int t = 0; t < count; t++)
            {
                own[(int)((2L * t + 1) * own.Count / (2 * count))].CopyTo(output[(t * dimension + offset)..]);
            }

            offset += own.Dimension;
        }

        frames.Advance(output.Length);
    }

    /// <summary>Whether both join equal front ends.</summary>
    public bool Equals(Concatenation? other) => other is not null && Parts.SequenceEqual(other.Parts);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Parts[0], Parts.Length);
}
