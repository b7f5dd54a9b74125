using System.Buffers;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>Joins the frames of several front ends side by side.</summary>
/// <remarks>
/// The first sets the number of frames. A part with another number lends each frame its nearest in time. Thread-safe.
/// </remarks>
public sealed partial record Concatenation : IFrontEnd
{
    private const int MostParts = 16;

    /// <summary>Joins MFCCs and log energy.</summary>
    public Concatenation() { }

    /// <summary>Joins the given front ends, in order.</summary>
    public Concatenation(params IEnumerable<IFrontEnd> parts) => Parts = [.. parts];

    /// <summary>The front ends.</summary>
    public ImmutableArray<IFrontEnd> Parts
    {
        get;
        init => field = Check(value);
    } = [new MfccFrontEnd(), new LogEnergyFrontEnd()];

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate)
    {
        int dimension = 0;
        foreach (IFrontEnd part in Parts)
        {
            dimension += part.GetFormat(sampleRate).Dimension;
        }

        int? fixedLength = Parts[0].GetFormat(sampleRate).FixedLength;
        return new FeatureFormat(FeatureKind.General, dimension) { FixedLength = fixedLength };
    }

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate) => Parts.SelectMany(part => part.FindProblems(sampleRate));

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames) =>
        Join(samples, areBands: false, sampleRate, frames);

    /// <summary>Tells whether both join equal front ends.</summary>
    public bool Equals(Concatenation? other) => other is not null && Parts.SequenceEqual(other.Parts);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Parts[0], Parts.Length);

    /// <summary>It can work from bands only if all its parts work from the same.</summary>
    MelBands? IFrontEnd.GetBands(int sampleRate)
    {
        MelBands? bands = Parts[0].GetBands(sampleRate);
        return Parts.All(part => part.GetBands(sampleRate) == bands) ? bands : null;
    }

    void IFrontEnd.ExtractFromBands(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames) =>
        Join(powers, areBands: true, sampleRate, frames);

    private static ImmutableArray<IFrontEnd> Check(ImmutableArray<IFrontEnd> parts, [CallerMemberName] string name = "")
    {
        bool isUsable = parts is { IsDefaultOrEmpty: false, Length: <= MostParts } && !parts.Contains(null!);
        return isUsable
            ? parts
            : throw new ArgumentException($"Parts must list from 1 to {MostParts} front ends.", name);
    }

    private void Join(ReadOnlySpan<float> input, bool areBands, int sampleRate, IBufferWriter<float> frames)
    {
        int dimension = GetFormat(sampleRate).Dimension;
        int offset = 0;
        int count = 0;
        Span<float> output = default;
        foreach (IFrontEnd part in Parts)
        {
            using PooledBuffer values = PooledBuffer.Rent();
            if (areBands)
            {
                part.ExtractFromBands(input, sampleRate, values);
            }
            else
            {
                part.Extract(input, sampleRate, values);
            }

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
                int nearest = (int)((2L * t + 1) * own.Count / (2 * count));
                own[nearest].CopyTo(output[(t * dimension + offset)..]);
            }

            offset += own.Dimension;
        }

        frames.Advance(output.Length);
    }
}
