using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>Fits an all-pole model to every frame, and gives each as its autocorrelation r₀ … rₚ.</summary>
internal readonly struct LpcAnalyzer(FrameCutter cutter, int order, LpcMethod method, bool adaptiveEmphasis)
{
    /// <summary>The lag kernel computes this many lags at a time.</summary>
    private const int LagBlock = 4;

    /// <summary>The lags from 0 to the order, rounded up to whole blocks.</summary>
    private int Lags => (order + LagBlock) / LagBlock * LagBlock;

    /// <summary>Writes [frame][lag].</summary>
    public void Analyze(ReadOnlySpan<float> samples, Span<float> autocorrelations)
    {
        using var frames = new Scratch((cutter.Length + Lags) * Lanes.Count);
        using var lags = new Scratch(Lags * Lanes.Count);
        int total = cutter.Count(samples.Length);
        for (int first = 0; first < total; first += Lanes.Count)
        {
            int count = cutter.Cut(samples, first, frames.Span);
            Condition(frames.Span, lags.Span);
            if (method == LpcMethod.Autocorrelation)
            {
                Lanes.Run(new LagKernel<DotProduct>(frames.Span, cutter.Length, lags.Span));
            }

            for (int lane = 0; lane < count; lane++)
            {
                Span<float> frame = autocorrelations.Slice((first + lane) * (order + 1), order + 1);
                if (method == LpcMethod.Autocorrelation)
                {
                    Lanes.Gather(lags.Span, lane, frame);
                }
                else
                {
                    FitLane(frames.Span, lane, frame);
                }
            }
        }
    }

    /// <summary>
    /// The adaptive factor is each frame's own r₁ / r₀, which flattens vowels and leaves fricatives alone.
    /// </summary>
    private void Condition(Span<float> frames, Span<float> lags)
    {
        if (!adaptiveEmphasis)
        {
            cutter.Condition(frames);
            return;
        }

        using var plain = new Scratch(frames.Length);
        Span<float> factors = stackalloc float[Lanes.Count];
        frames.CopyTo(plain.Span);
        cutter.Condition(plain.Span, factors);
        Lanes.Run(new LagKernel<DotProduct>(plain.Span, cutter.Length, lags[..(LagBlock * Lanes.Count)]));
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            float power = lags[lane] + Decibels.Silence;
            float firstLag = lags[Lanes.Count + lane];
            factors[lane] = Math.Max(0, firstLag / power);
        }

        cutter.Condition(frames, factors);
    }

    private void FitLane(ReadOnlySpan<float> frames, int lane, Span<float> autocorrelation)
    {
        using var samples = new Scratch(cutter.Length);
        Lanes.Gather(frames, lane, samples.Span);
        double[] precise = ArrayPool<double>.Shared.Rent(cutter.Length);
        TensorPrimitives.ConvertChecked(samples.Span, precise);
        Span<double> reflection = stackalloc double[order];
        Span<double> model = stackalloc double[order + 1];
        LpcFit.Fit(method, precise.AsSpan(0, cutter.Length), reflection);
        ArrayPool<double>.Shared.Return(precise);
        Lpc.ToAutocorrelation(reflection, TensorPrimitives.SumOfSquares(samples.Span), model);
        TensorPrimitives.ConvertChecked(model, autocorrelation);
    }
}
