using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>The default front end: a <see cref="FrameEncoder"/>'s output beside MFCCs of the same mel bands.</summary>
/// <remarks>The encoder carries a word over to new voices, and the MFCCs keep the detail that one speaker's takes share. Thread-safe.</remarks>
public sealed record EncoderFrontEnd : IFrontEnd, ISpectralFrontEnd
{
    // The wideband bands continue the narrowband ones at the same spacing, so that one network serves both.
    private static readonly MfccFrontEnd Narrowband = new() { Bands = 24, HighestFrequency = 3800, EnergyWeight = 0.7 };
    private static readonly MfccFrontEnd Wideband = Narrowband with { Bands = FrameEncoder.Bands, HighestFrequency = 7121 };

    /// <summary>The network. The default is the one in the package.</summary>
    public FrameEncoder Encoder { get => field ?? FrameEncoder.Default; init => field = Guard.NotNull(value); }

    /// <summary>The MFCCs' share of a frame's energy, or 0 for the encoder alone. The default is 0.6.</summary>
    public double CepstralShare { get; init => field = Guard.InRange(value, 0, 1); } = 0.6;

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.General, Encoder.Dimension + (CepstralShare > 0 ? Wideband.GetFormat(sampleRate).Dimension : 0));

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate) =>
        sampleRate is 8000 or 16_000 ? [] : [$"The encoder was trained at 8000 and 16000 Hz, not at {sampleRate} Hz. Resample the audio to one of them."];

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        using Scratch powers = AnalyzerFor(sampleRate).Analyze(samples);
        ((ISpectralFrontEnd)this).Transform(powers.Span, sampleRate, frames);
    }

    /// <summary>Whether both have equal encoders and shares.</summary>
    public bool Equals(EncoderFrontEnd? other) => other is not null && Encoder.Equals(other.Encoder) && CepstralShare == other.CepstralShare;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Encoder, CepstralShare);

    internal static BandAnalyzer AnalyzerFor(int sampleRate) => ((ISpectralFrontEnd)CepstraFor(sampleRate)).GetAnalyzer(sampleRate);

    BandAnalyzer ISpectralFrontEnd.GetAnalyzer(int sampleRate) => AnalyzerFor(sampleRate);

    void ISpectralFrontEnd.Transform(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames)
    {
        (int bands, int dimension, int learned) = (AnalyzerFor(sampleRate).Bands, GetFormat(sampleRate).Dimension, Encoder.Dimension);
        using PooledBuffer cepstra = PooledBuffer.Rent();
        ((ISpectralFrontEnd)CepstraFor(sampleRate)).Transform(powers, sampleRate, cepstra);
        Span<float> output = frames.Next(powers.Length / bands * dimension);
        Encoder.Encode(powers, bands, output, dimension);

        // The MFCCs are scaled as a whole word, since a frame's distance from the word's mean tells something too.
        float usual = TensorPrimitives.Norm(cepstra.Span) / MathF.Sqrt(powers.Length / bands) + 1e-12f;
        for (int t = 0, rest = dimension - learned; t * dimension < output.Length; t++)
        {
            Span<float> frame = output.Slice(t * dimension, dimension);
            TensorPrimitives.Multiply(frame[..learned], (float)Math.Sqrt(1 - CepstralShare) / (TensorPrimitives.Norm(frame[..learned]) + 1e-12f), frame);
            TensorPrimitives.Multiply(cepstra.Span.Slice(t * rest, rest), (float)Math.Sqrt(CepstralShare) / usual, frame[learned..]);
        }

        frames.Advance(output.Length);
    }

    private static MfccFrontEnd CepstraFor(int sampleRate) => sampleRate < 16_000 ? Narrowband : Wideband;
}
