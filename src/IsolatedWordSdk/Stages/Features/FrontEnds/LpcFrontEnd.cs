using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>The form in which <see cref="LpcFrontEnd"/> writes each frame's model.</summary>
public enum LpcForm
{
    /// <summary>
    /// r₀ … rₚ, scaled so that the word's loudest frame has r₀ = 1. The LPC distances need this form.
    /// </summary>
    Autocorrelation,

    /// <summary>a₁ … aₚ of A(z) = 1 − Σ aₖz⁻ᵏ.</summary>
    Predictor,

    /// <summary>k₁ … kₚ.</summary>
    Reflection,

    /// <summary>ln((1 − k) / (1 + k)) for each k.</summary>
    LogAreaRatio,
}

/// <summary>Linear predictive coding: an all-pole model of each frame.</summary>
/// <remarks>
/// White noise 40 dB under each frame is added, so pure tones stay finite. A new one has a textbook's settings, which
/// suit one microphone at 8 or 10 kHz. Thread-safe.
/// </remarks>
public sealed record LpcFrontEnd : IFrontEnd
{
    private const float FrameFloor = 1e-4f;
    private const double UsualNoiseFloor = 60;

    /// <summary>How the audio is cut. The default is 25 ms every 10 ms, with a pre-emphasis of 0.9.</summary>
    /// <remarks>
    /// The covariance and Burg methods need no taper: give them <see cref="WindowShape.Rectangular"/>.
    /// </remarks>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } = new() { PreEmphasis = 0.9 };

    /// <summary>The order p. The default is 12.</summary>
    public int Order
    {
        get;
        init => field = Guard.InRange(value, 1, Lpc.HighestOrder);
    } = 12;

    /// <summary>How the model is fitted. The default is the autocorrelation method.</summary>
    public LpcMethod Method
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// Whether each frame is pre-emphasised by its own r₁ / r₀ instead of the fixed factor. The default is false.
    /// </summary>
    public bool AdaptivePreEmphasis { get; init; }

    /// <summary>The form of the frames. The default is the autocorrelation.</summary>
    public LpcForm Form
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// Whether ln G, against the word's loudest frame, follows the coefficients. An autocorrelation holds it already.
    /// The default is false.
    /// </summary>
    public bool IncludeGain { get; init; }

    /// <summary>
    /// The highest frequency that is modelled, in hertz. The default, null, is half of the sample rate.
    /// </summary>
    /// <remarks>
    /// This is Makhoul's selective linear prediction. Like warping and equalisation, it needs the autocorrelation
    /// method.
    /// </remarks>
    public double? Bandwidth
    {
        get;
        init => field = Guard.InRange(value, 2000, 24_000);
    }

    /// <summary>
    /// Whether the model is of the spectrum on the mel scale, so that its poles go where the formants are. The default
    /// is false.
    /// </summary>
    public bool MelWarping { get; init; }

    /// <summary>How much of the word's long-term spectrum is taken out, from 0, the default, to 1.</summary>
    /// <remarks>That holds the colour of the microphone and the voice, but some of the word's too.</remarks>
    public double Equalization
    {
        get;
        init => field = Guard.InRange(value, 0, 1);
    }

    /// <summary>
    /// How far under the word's loudest frame white noise is added to every frame, in decibels. The default is 60.
    /// </summary>
    /// <remarks>Nearer, it makes the quiet frames of all rooms alike.</remarks>
    public double NoiseFloor
    {
        get;
        init => field = Guard.InRange(value, 10, 90);
    } = UsualNoiseFloor;

    /// <summary>
    /// The width in hertz of a Gaussian that smooths the spectrum, as a window on the lags. The default is 0.
    /// </summary>
    /// <remarks>
    /// It keeps a pole from sitting on one harmonic of a high voice. With warping, it is the mean width.
    /// </remarks>
    public double LagWindow
    {
        get;
        init => field = Guard.InRange(value, 0, 1000);
    }

    private bool NeedsSpectrum => Bandwidth is not null || MelWarping || Equalization > 0;

    private int CoefficientsAndGain => IncludeGain ? Order + 1 : Order;

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) =>
        Form == LpcForm.Autocorrelation
            ? new(FeatureKind.Autocorrelation, Order + 1)
            : new(FeatureKind.General, CoefficientsAndGain);

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate)
    {
        int length = Framing.LengthAt(sampleRate);
        if (length <= 2 * Order)
        {
            yield return $"A frame of {length} samples is too short for LPC of order {Order}. "
                + "Lengthen the frames or lower the order.";
        }

        if (NeedsSpectrum && (Method != LpcMethod.Autocorrelation || AdaptivePreEmphasis))
        {
            yield return "A bandwidth, mel warping and equalisation work on the spectrum. "
                + "Use the autocorrelation method with a fixed pre-emphasis, or leave them unset.";
        }
    }

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        using Scratch models = Analyze(samples, sampleRate);
        if (Form == LpcForm.Autocorrelation)
        {
            frames.Write(models.Span);
            return;
        }

        Span<double> predictor = stackalloc double[Order];
        Span<double> reflection = stackalloc double[Order];
        for (int at = 0; at < models.Span.Length; at += Order + 1)
        {
            double error = Lpc.Solve(models.Span.Slice(at, Order + 1), predictor, reflection);
            Span<float> frame = frames.Next(Order + 1);
            for (int i = 0; i < Order; i++)
            {
                frame[i] = Form switch
                {
                    LpcForm.Predictor => (float)predictor[i],
                    LpcForm.Reflection => (float)reflection[i],
                    _ => (float)Lpc.ToLogAreaRatio(reflection[i]),
                };
            }

            frame[Order] = (float)Math.Log(error) / 2;
            frames.Advance(CoefficientsAndGain);
        }
    }

    /// <summary>The frames in <see cref="LpcForm.Autocorrelation"/> form. The caller disposes them.</summary>
    internal Scratch Analyze(ReadOnlySpan<float> samples, int sampleRate)
    {
        var models = new Scratch(Framing.Count(samples.Length, sampleRate) * (Order + 1));
        double highest = Math.Min(Bandwidth ?? sampleRate, sampleRate / 2.0);
        if (NeedsSpectrum)
        {
            var layout = new SpectralLpc.Layout(Framing, sampleRate, Order, highest, MelWarping);
            SpectralLpc.For(layout).Analyze(samples, Decibels.ToPower(-NoiseFloor), (float)Equalization, models.Span);
        }
        else
        {
            var analyzer = new LpcAnalyzer(FrameCutter.For(Framing, sampleRate), Order, Method, AdaptivePreEmphasis);
            analyzer.Analyze(samples, models.Span);
        }

        // The spectrum has had its floor already, before it was equalised.
        Condition(models.Span, highest, Decibels.ToPower(NeedsSpectrum ? -UsualNoiseFloor : -NoiseFloor));
        return models;
    }

    /// <summary>Scales the autocorrelations to the loudest frame, and applies the lag window and the floors.</summary>
    private void Condition(Span<float> models, double highestFrequency, float wordFloor)
    {
        float loudest = models.IsEmpty ? 0 : TensorPrimitives.Max(models);
        TensorPrimitives.Divide(models, Math.Max(loudest, Decibels.Silence), models);

        Span<float> window = stackalloc float[Order + 1];
        for (int lag = 0; lag <= Order; lag++)
        {
            double angle = Math.PI * lag * LagWindow / highestFrequency;
            window[lag] = (float)Math.Exp(-angle * angle / 2);
        }

        for (int at = 0; at < models.Length; at += window.Length)
        {
            Span<float> frame = models.Slice(at, window.Length);
            TensorPrimitives.Multiply(frame, window, frame);
            frame[0] += FrameFloor * frame[0] + wordFloor;
        }
    }
}
