using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Analysis;

/// <summary>The noise in which a phonetic encoder hears a take for a second time, when it is enrolled.</summary>
/// <remarks>
/// No encoder can give back a consonant that noise has buried. The second hearing shows the word models what is left
/// of a word then, so they need no training later.
/// </remarks>
internal static class EnrollmentNoise
{
    /// <summary>Only a word's first takes are heard twice, which bounds the time and the model's size.</summary>
    public const int TakesOfWord = 8;

    private const double DecibelsUnderSpeech = 12;

    /// <summary>How far a band of real noise strays from frame to frame, as a natural logarithm.</summary>
    private const float Flicker = 0.8f;

    /// <summary>A mel band's width grows with its centre plus this many hertz.</summary>
    private const float MelCorner = 700;

    /// <summary>
    /// Adds noise between pink and white to powers that lie as [frame][band]. The same powers get the same noise.
    /// </summary>
    public static void Add(Span<float> powers, float[] centers)
    {
        float[] shape = Array.ConvertAll(centers, hertz => MathF.Sqrt(hertz + MelCorner));
        float speech = BandPowers.SpeechLevel(powers, centers.Length, noise: 0);
        float scale = speech * Decibels.ToPower(-DecibelsUnderSpeech) / shape.Sum();
        var random = new Random(powers.Length);
        for (int i = 0; i < powers.Length; i++)
        {
            float stray = Flicker * (2 * random.NextSingle() - 1);
            powers[i] += scale * shape[i % shape.Length] * MathF.Exp(stray);
        }
    }
}
