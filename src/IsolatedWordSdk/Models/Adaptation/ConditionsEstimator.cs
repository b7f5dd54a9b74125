using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Adaptation;

/// <summary>Tells the <see cref="Conditions"/> of an utterance from its audio.</summary>
internal static class ConditionsEstimator
{
    /// <summary>No band of noise counts as more than 60 dB under the speech.</summary>
    private const float Negligible = 1e-6f;

    /// <summary>In hertz, well above anything that a telephone passes.</summary>
    private const float Treble = 5000;

    // The shares of the power in the treble under which a telephone is suspected, and is certain.
    private const float SuspectShare = 1e-3f;
    private const float CertainShare = 3e-6f;

    /// <summary>The step nearest to a noise spectrum.</summary>
    public static Conditions OfNoise(ReadOnlySpan<float> noise, float speechLevel)
    {
        float level = 0;
        float tilt = 0;
        for (int band = 0; band < noise.Length; band++)
        {
            float decibels = Decibels.FromPower(Math.Max(noise[band] / speechLevel, Negligible));
            level += decibels / noise.Length;
            tilt += 2 * decibels * Conditions.Slope(band, noise.Length) / noise.Length;
        }

        return new Conditions(IsNoisy: true, ToSteps(level), ToSteps(tilt), IsTelephone: false);
    }

    /// <summary>
    /// Whether there is next to nothing above 5 kHz, not even noise, in audio whose rate has room for it.
    /// </summary>
    /// <remarks>
    /// The front end's Hamming window leaks too much to show that, so a suspicion from its powers is checked with a
    /// Hann window.
    /// </remarks>
    public static bool LacksTreble(
        ReadOnlySpan<float> samples,
        int sampleRate,
        ReadOnlySpan<float> powers,
        float[] centers
    )
    {
        bool couldTell = centers[^1] >= Treble && centers[0] <= Conditions.HighestOnTelephone;
        if (!couldTell || ShareOfTreble(powers, centers) > SuspectShare)
        {
            return false;
        }

        BandAnalyzer analyzer = SpectralEndpointer.AnalyzerFor(sampleRate);
        using Scratch exact = analyzer.Analyze(samples);
        return ShareOfTreble(exact.Span, analyzer.Centers) < CertainShare;
    }

    private static int ToSteps(float decibels) => (int)MathF.Round(decibels / Conditions.StepDecibels);

    private static float ShareOfTreble(ReadOnlySpan<float> powers, float[] centers)
    {
        int firstBand = Array.FindIndex(centers, hertz => hertz >= Treble);
        float treble = 0;
        for (int at = 0; at < powers.Length; at += centers.Length)
        {
            treble += TensorPrimitives.Sum(powers[(at + firstBand)..(at + centers.Length)]);
        }

        return treble / TensorPrimitives.Sum(powers);
    }
}
