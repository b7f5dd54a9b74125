using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>The cepstrum c₁ … cₙ of each frame's all-pole model. Thread-safe.</summary>
public sealed record LpcCepstrumFrontEnd : IFrontEnd
{
    /// <summary>The linear prediction. Its form and gain settings are not used.</summary>
    public LpcFrontEnd Analysis
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>How many coefficients a frame has. The default is 12.</summary>
    public int Coefficients
    {
        get;
        init => field = Guard.InRange(value, 1, 128);
    } = 12;

    /// <summary>The length of the sine lifter, or 0 for none, which is the default.</summary>
    public int Lifter
    {
        get;
        init => field = Guard.InRange(value, 0, 1000);
    }

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.Cepstrum, Coefficients);

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate) => Analysis.FindProblems(sampleRate);

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        using Scratch models = Analysis.Analyze(samples, sampleRate);
        Span<double> predictor = stackalloc double[Analysis.Order];
        Span<double> cepstrum = stackalloc double[Coefficients];
        for (int at = 0; at < models.Span.Length; at += Analysis.Order + 1)
        {
            Lpc.Solve(models.Span.Slice(at, Analysis.Order + 1), predictor);
            Lpc.ToCepstrum(predictor, cepstrum);
            Span<float> frame = frames.Next(Coefficients);
            for (int n = 0; n < Coefficients; n++)
            {
                frame[n] = (float)(cepstrum[n] * FrameOperations.Lifter(n + 1, Lifter));
            }

            frames.Advance(Coefficients);
        }
    }
}
