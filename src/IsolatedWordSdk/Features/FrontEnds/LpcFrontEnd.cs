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
/// White noise 40 dB under each frame and 60 dB under the loudest is added, so silence and pure tones stay finite.
/// Thread-safe.
/// </remarks>
public sealed record LpcFrontEnd : IFrontEnd
{
    private const float FrameFloor = 1e-4f;
    private const float WordFloor = 1e-6f;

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
        var memory = new Scratch(Framing.Count(samples.Length, sampleRate) * (Order + 1));
        Span<float> models = memory.Span;
        var analyzer = new LpcAnalyzer(FrameCutter.For(Framing, sampleRate), Order, Method, AdaptivePreEmphasis);
        analyzer.Analyze(samples, models);

        float loudest = models.IsEmpty ? 0 : TensorPrimitives.Max(models);
        TensorPrimitives.Divide(models, Math.Max(loudest, Decibels.Silence), models);
        for (int at = 0; at < models.Length; at += Order + 1)
        {
            models[at] += FrameFloor * models[at] + WordFloor;
        }

        return memory;
    }
}
