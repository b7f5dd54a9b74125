using System.Buffers;
using System.ComponentModel;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A <see cref="FrameEncoder"/>'s output beside cepstra of the same mel bands.</summary>
/// <remarks>
/// The encoder carries a word over to new voices, and the cepstra keep the detail that one speaker's takes share.
/// A phonetic encoder gives the cepstra too, cleared of noise and echo; beside the first encoder they are MFCCs.
/// To change a setting, start from the default pipeline's: <c>EncoderFrontEnd.Phonetic with { PitchWeight = 0 }</c>.
/// Thread-safe.
/// </remarks>
public sealed record EncoderFrontEnd : IFrontEnd
{
    private const int NarrowRate = 8000;
    private const int WideRate = 16_000;

    // The wideband bands continue the narrowband ones at the same spacing, so that one network serves both.
    private static readonly MfccFrontEnd Narrowband = new()
    {
        Bands = 24,
        HighestFrequency = 3800,
        EnergyWeight = 0.7,
    };
    private static readonly MfccFrontEnd Wideband = Narrowband with
    {
        Bands = FrameEncoder.Bands,
        HighestFrequency = 7121,
    };

    /// <summary>Creates a front end that equals <see cref="First"/>. It is not the default pipeline's.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public EncoderFrontEnd() { }

    /// <summary>
    /// The oldest front end: <see cref="FrameEncoder.First"/>, a cepstral share of 0.6 and no pitch. It cannot hear
    /// typed words.
    /// </summary>
    public static EncoderFrontEnd First { get; } = new();

    /// <summary>
    /// The default pipeline's: <see cref="FrameEncoder.Phonetic"/>, a cepstral share of 0.5 and a pitch weight of 0.35.
    /// </summary>
    public static EncoderFrontEnd Phonetic { get; } =
        new()
        {
            Encoder = FrameEncoder.Phonetic,
            CepstralShare = 0.5,
            PitchWeight = 0.35,
        };

    /// <summary>The network.</summary>
    public FrameEncoder Encoder
    {
        get;
        init => field = Guard.NotNull(value);
    } = FrameEncoder.First;

    /// <summary>The cepstra's share of a frame's energy, or 0 to leave them out.</summary>
    public double CepstralShare
    {
        get;
        init => field = Guard.InRange(value, 0, 1);
    } = 0.6;

    /// <summary>The weight of a last value, which follows the word's pitch from −1 to 1, or 0 to leave it out.</summary>
    /// <remarks>It tells tones apart. Only a phonetic encoder takes it.</remarks>
    public double PitchWeight
    {
        get;
        init => field = Guard.InRange(value, 0, 2);
    }

    /// <summary>How the audio is cut for the bands.</summary>
    internal static Framing Framing => Wideband.Framing;

    /// <summary>How many cepstral values a frame has.</summary>
    private int Cepstra =>
        (CepstralShare, Encoder.Network) switch
        {
            (0, _) => 0,
            (_, PhoneticNetwork network) => network.Cepstra,
            _ => Wideband.GetFormat(WideRate).Dimension,
        };

    private int Dimension => Encoder.Dimension + Cepstra + (PitchWeight > 0 ? 1 : 0);

    private float LearnedLength => (float)Math.Sqrt(1 - CepstralShare);

    private float CepstralLength => (float)Math.Sqrt(CepstralShare);

    /// <summary>Creates a front end with the settings that suit this kind of encoder.</summary>
    public static EncoderFrontEnd For(FrameEncoder encoder)
    {
        ArgumentNullException.ThrowIfNull(encoder);
        EncoderFrontEnd usual = encoder.IsPhonetic ? Phonetic : First;
        return usual with { Encoder = encoder };
    }

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.General, Dimension);

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate)
    {
        if (sampleRate is not (NarrowRate or WideRate))
        {
            yield return $"The encoder was trained at {NarrowRate} and {WideRate} Hz, not at {sampleRate} Hz. "
                + "Resample the audio to one of them.";
        }

        if (PitchWeight > 0 && !Encoder.IsPhonetic)
        {
            yield return "Pitch cannot stand beside the first encoder, whose models keep only band powers. "
                + "Set PitchWeight to 0.";
        }
    }

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        BandAnalyzer analyzer = AnalyzerFor(sampleRate);
        using Scratch powers = analyzer.Analyze(samples);
        if (Encoder.Network is PhoneticNetwork network)
        {
            using PhoneticFrames encoded = network.Encode(powers.Span, analyzer.Bands);
            Join(encoded, Range.All, samples, sampleRate, frames);
        }
        else
        {
            ExtractWithFirstEncoder(powers.Span, sampleRate, frames);
        }
    }

    /// <summary>Tells whether both have equal encoders and settings.</summary>
    public bool Equals(EncoderFrontEnd? other) =>
        other is not null
        && Encoder.Equals(other.Encoder)
        && CepstralShare == other.CepstralShare
        && PitchWeight == other.PitchWeight;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Encoder, CepstralShare, PitchWeight);

    /// <summary>The rate at which an encoder hears audio of any rate.</summary>
    internal static int RateFor(int sampleRate) => sampleRate < WideRate ? NarrowRate : WideRate;

    internal static BandAnalyzer AnalyzerFor(int sampleRate) => MfccsFor(sampleRate).AnalyzerAt(sampleRate);

    /// <summary>
    /// Writes the features of a word among the frames that a phonetic encoder made of <paramref name="samples"/>.
    /// </summary>
    internal void Join(
        PhoneticFrames encoded,
        Range word,
        ReadOnlySpan<float> samples,
        int sampleRate,
        IBufferWriter<float> frames
    )
    {
        (int first, int count) = word.GetOffsetAndLength(encoded.Count);
        Span<float> features = frames.Next(count * Dimension);
        for (int t = 0; t < count; t++)
        {
            Join(encoded, first + t, features[(t * Dimension)..]);
        }

        int step = PhoneticNetwork.BandFramesInFrame * Framing.StepAt(sampleRate);
        AddPitch(features, samples[Math.Min(samples.Length, first * step)..], sampleRate);
        frames.Advance(features.Length);
    }

    /// <summary>Writes the features of one frame, with no pitch: that is measured against a whole word's.</summary>
    internal void Join(PhoneticFrames encoded, int frame, Span<float> features)
    {
        int learned = Encoder.Dimension;
        int cepstra = Cepstra;
        ReadOnlySpan<float> direction = encoded.Directions.Span.Slice(frame * learned, learned);
        ReadOnlySpan<float> cepstrum = encoded.Cepstra.Span.Slice(frame * cepstra, cepstra);
        Weigh(direction, cepstrum, features);
    }

    /// <summary>The features that a word of a phonetic encoder's phones typically has. It has no pitch.</summary>
    internal float[] SynthesizeFrames(int[] phones)
    {
        int learned = Encoder.Dimension;
        var features = new ArrayBufferWriter<float>();
        foreach (float[] typical in ((PhoneticNetwork)Encoder.Network).Typical.SynthesizeFrames(phones))
        {
            Span<float> frame = features.Next(Dimension);
            Weigh(typical.AsSpan(0, learned), typical.AsSpan(learned, Cepstra), frame);
            features.Advance(frame.Length);
        }

        return features.WrittenSpan.ToArray();
    }

    /// <summary>Fills in the pitch of a word's features, from the samples that begin where it does.</summary>
    internal void AddPitch(Span<float> word, ReadOnlySpan<float> samples, int sampleRate)
    {
        if (PitchWeight == 0)
        {
            return;
        }

        // A pitch needs the samples of the next frame too.
        int dimension = Dimension;
        int count = word.Length / dimension;
        int step = PhoneticNetwork.BandFramesInFrame * Framing.StepAt(sampleRate);
        using var contour = new Scratch(count);
        PitchContour.Measure(samples[..Math.Min(samples.Length, (count + 1) * step)], sampleRate, contour.Span);
        for (int t = 0; t < count; t++)
        {
            word[(t + 1) * dimension - 1] = (float)PitchWeight * contour.Span[t];
        }
    }

    /// <summary>A phonetic encoder deals with noise itself, so its models are never retrained.</summary>
    MelBands? IFrontEnd.GetBands(int sampleRate) =>
        Encoder.IsPhonetic ? null : MfccsFor(sampleRate).BandsAt(sampleRate);

    void IFrontEnd.ExtractFromBands(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames)
    {
        if (Encoder.IsPhonetic)
        {
            throw new InvalidOperationException("A phonetic encoder's front end needs the samples. Call Extract.");
        }

        ExtractWithFirstEncoder(powers, sampleRate, frames);
    }

    private void ExtractWithFirstEncoder(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames)
    {
        int bands = AnalyzerFor(sampleRate).Bands;
        int count = powers.Length / bands;
        int learned = Encoder.Dimension;
        using var encoded = new Scratch(count * learned);
        ((FirstNetwork)Encoder.Network).Encode(powers, bands, encoded.Span);
        using PooledBuffer mfccs = PooledBuffer.Rent();
        MfccsFor(sampleRate).ExtractFromBands(powers, mfccs);

        // The MFCCs are scaled as a whole word, since a frame's distance from the word's mean tells something too.
        float usualLength = TensorPrimitives.Norm(mfccs.Span) / MathF.Sqrt(count) + FrameOperations.LeastLength;
        int cepstra = Cepstra;
        for (int t = 0; t < count; t++)
        {
            Span<float> frame = frames.Next(learned + cepstra);
            FrameOperations.ScaleToLength(encoded.Span.Slice(t * learned, learned), LearnedLength, frame);
            ReadOnlySpan<float> cepstrum = mfccs.Span.Slice(t * cepstra, cepstra);
            TensorPrimitives.Multiply(cepstrum, CepstralLength / usualLength, frame[learned..]);
            frames.Advance(frame.Length);
        }
    }

    private void Weigh(ReadOnlySpan<float> direction, ReadOnlySpan<float> cepstrum, Span<float> features)
    {
        TensorPrimitives.Multiply(direction, LearnedLength, features);
        TensorPrimitives.Multiply(cepstrum, CepstralLength, features[direction.Length..]);
        features[(direction.Length + cepstrum.Length)..Dimension].Clear();
    }

    private static MfccFrontEnd MfccsFor(int sampleRate) => sampleRate < WideRate ? Narrowband : Wideband;
}
