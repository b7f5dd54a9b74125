using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Marks each frame as speech or silence from its LPC cepstrum (Agbago ch. 3). It serves as an endpointer, and finds the pauses in a string. Thread-safe.</summary>
public abstract record SilenceDetector : IEndpointer
{
    private protected const int Order = 10;

    private static readonly Framing Framing = new() { PreEmphasis = 0.5 };

    private protected SilenceDetector()
    {
    }

    /// <summary>The longest pause inside a word or phrase. The default is 500 ms.</summary>
    public TimeSpan LongestPause { get; init => field = Guard.Milliseconds(value, 0, 5000); } = TimeSpan.FromMilliseconds(500);

    /// <summary>How much audio is kept on either side of the speech. The default is 40 ms.</summary>
    public TimeSpan Margin { get; init => field = Guard.Milliseconds(value, 0, 1000); } = TimeSpan.FromMilliseconds(40);

    /// <inheritdoc/>
    public Range? FindSpeech(ReadOnlySpan<float> samples, int sampleRate) =>
        SpeechRuns.FindWord(MeasureSpeech(samples, sampleRate), dynamicRange: 60, (int)(LongestPause / Framing.Step)) is (int first, int end)
            ? Framing.ToSamples(first, end, Margin, samples.Length, sampleRate)
            : null;

    /// <summary>The gain G² of each frame, 10 ms apart, or 0 where it is silence.</summary>
    internal float[] MeasureSpeech(ReadOnlySpan<float> samples, int sampleRate)
    {
        int count = Framing.Count(samples.Length, sampleRate);
        using var models = new Scratch(count * (Order + 1));
        new LpcAnalyzer(FrameCutter.For(Framing, sampleRate), Order, LpcMethod.Autocorrelation, adaptiveEmphasis: false).Analyze(samples, models.Span);
        (float[] gains, float[] cepstra) = (new float[count], new float[count * Order]);
        Span<double> predictor = stackalloc double[Order], cepstrum = stackalloc double[Order];
        for (int t = 0; t < count; t++)
        {
            Span<float> model = models.Span.Slice(t * (Order + 1), Order + 1);
            model[0] *= 1.0001f;
            gains[t] = model[0] > 0 ? (float)Lpc.Solve(model, predictor) : 0;
            Lpc.ToCepstrum(predictor, cepstrum);
            TensorPrimitives.ConvertChecked<double, float>(cepstrum, cepstra.AsSpan(t * Order));
        }

        if (count > 0)
        {
            Silence(gains, cepstra);
        }

        return gains;
    }

    /// <summary>Zeroes the gain of each silent frame. The cepstra c₁ … c₁₀ lie as [frame][coefficient].</summary>
    private protected abstract void Silence(float[] gains, float[] cepstra);
}

/// <summary>Silence is where the cepstral gain envelope c₀ = ln G² is low.</summary>
/// <remarks>The thesis's threshold, a multiple of the mean, depends on the level. This one follows the peak and the background.</remarks>
public sealed record GainEnvelopeDetector : SilenceDetector
{
    /// <summary>How far under the peak speech may lie, in decibels. The default is 30.</summary>
    public double DynamicRange { get; init => field = Guard.InRange(value, 5, 100); } = 30;

    private protected override void Silence(float[] gains, float[] cepstra)
    {
        float noise = 0;
        float least = Math.Max(Background.Find(gains, gains, new Span<float>(ref noise)) ? 2.5f * noise : 0, gains.Max() * Decibels.ToPower(-DynamicRange));
        Elementwise.Ramp(gains, least, scale: 1, offset: 0, float.MaxValue);
    }
}

/// <summary>Speech lies between the places where the cepstrum, c₀ included, changes fast. Its second derivative is taken over 80 ms on each side.</summary>
public sealed record CepstralChangeDetector : SilenceDetector
{
    private const int Reach = 8;

    /// <summary>A steady vowel or pause between two changes this close belongs to the speech.</summary>
    private const int LongestSteady = 30;

    /// <summary>Steady noise changes by about 0.5, so a clip that never exceeds this has no speech.</summary>
    private const float LeastChange = 1.5f;

    /// <summary>The threshold, as a multiple of the mean change. The default is 1.</summary>
    public double NoiseFactor { get; init => field = Guard.InRange(value, 0.01, 10); } = 1;

    private protected override void Silence(float[] gains, float[] cepstra)
    {
        float floor = 1e-4f * gains.Max() + Decibels.Silence;
        float[] changes = [.. gains.Select((_, t) => MathF.Sqrt(Enumerable.Range(0, Order + 1).Sum(n => MathF.Pow(At(t - Reach, n) - 2 * At(t, n) + At(t + Reach, n), 2))))];
        float threshold = Math.Max(LeastChange, (float)NoiseFactor * changes.Average());
        int[] moving = [.. Enumerable.Range(0, gains.Length).Where(t => changes[t] > threshold)];
        bool[] isSpeech = new bool[gains.Length];
        foreach ((int from, int to) in moving.Zip(moving.Skip(1)).Where(pair => pair.Second - pair.First <= LongestSteady))
        {
            isSpeech.AsSpan(from..(to + 1)).Fill(true);
        }

        // A change shows from 80 ms before it happens, so that much is taken off both ends again.
        for (int t = 0; t < gains.Length; t++)
        {
            gains[t] = isSpeech[Math.Max(0, t - Reach)] && isSpeech[Math.Min(gains.Length - 1, t + Reach)] ? gains[t] : 0;
        }

        float At(int t, int n) => n == 0 ? MathF.Log(gains[Math.Clamp(t, 0, gains.Length - 1)] + floor) : cepstra[Math.Clamp(t, 0, gains.Length - 1) * Order + n - 1];
    }
}
