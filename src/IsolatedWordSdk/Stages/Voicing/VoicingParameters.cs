using System.Collections.Immutable;
using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// Atal and Rabiner's five measures of a frame (Mwangi 6.2.2). They are taken at 8 kHz, so they depend on neither rate
/// nor level.
/// </summary>
/// <param name="ZeroCrossings">The share of neighbouring samples that differ in sign.</param>
/// <param name="LogEnergy">
/// The energy above the clip's steady noise, in decibels from −60 to 0 at its loudest frame.
/// </param>
/// <param name="Correlation">r₁ / r₀.</param>
/// <param name="FirstPredictor">a₁ of a predictor of order 12, which is positive for a vowel.</param>
/// <param name="PredictionGain">The energy over the prediction error, in decibels.</param>
public readonly record struct VoicingParameters(
    double ZeroCrossings,
    double LogEnergy,
    double Correlation,
    double FirstPredictor,
    double PredictionGain
)
{
    internal const int Count = 5;
    internal const int SampleRate = 8000;

    private const int Order = 12;

    /// <summary>White noise 50 dB under a frame keeps a pure tone's prediction gain finite.</summary>
    private const float ModelFloor = 1e-5f;

    /// <summary>So many times the noise is taken off a frame's energy, so that its flicker goes too.</summary>
    private const float TimesNoise = 2.5f;

    /// <summary>60 dB under the peak.</summary>
    private const float LeastLevel = 1e-6f;

    /// <summary>The pole of the filter against rumble.</summary>
    private const float RumblePole = 0.95f;

    /// <summary>A filter's tail is cut here, before it reaches the slow subnormal numbers.</summary>
    private const float Negligible = 1e-15f;

    /// <summary>The time from one frame to the next: 10 ms.</summary>
    public static TimeSpan Step => Framing.Step;

    /// <summary>The length of a frame: 16 ms.</summary>
    public static TimeSpan FrameLength => Framing.Length;

    internal static Framing Framing { get; } = new() { Length = TimeSpan.FromMilliseconds(16), PreEmphasis = 0 };

    internal double this[int index] =>
        index switch
        {
            0 => ZeroCrossings,
            1 => LogEnergy,
            2 => Correlation,
            3 => FirstPredictor,
            _ => PredictionGain,
        };

    /// <summary>Measures each frame of a clip.</summary>
    public static ImmutableArray<VoicingParameters> Measure(AudioClip clip)
    {
        ArgumentNullException.ThrowIfNull(clip);
        return [.. Measure(clip.Samples.Span, clip.SampleRate)];
    }

    internal static VoicingParameters[] Measure(ReadOnlySpan<float> samples, int sampleRate)
    {
        using PooledBuffer narrow = PooledBuffer.Rent();
        Resampler.Convert(samples, sampleRate, SampleRate, narrow);
        RemoveRumble(narrow.Span);
        var cutter = FrameCutter.For(Framing, SampleRate);
        var frames = new VoicingParameters[cutter.Count(narrow.Length)];
        using Scratch models = new(frames.Length * (Order + 1));
        using Scratch energies = new(frames.Length);
        var analyzer = new LpcAnalyzer(cutter, Order, LpcMethod.Autocorrelation, adaptiveEmphasis: false);
        analyzer.Analyze(narrow.Span, models.Span);
        for (int t = 0; t < frames.Length; t++)
        {
            energies.Span[t] = models.Span[t * (Order + 1)];
        }

        float noise = Background.FindLevel(energies.Span);
        float peak = frames.Length == 0 ? 0 : TensorPrimitives.Max(energies.Span) + Decibels.Silence;
        Span<double> predictor = stackalloc double[Order];
        for (int t = 0; t < frames.Length; t++)
        {
            Span<float> model = models.Span.Slice(t * (Order + 1), Order + 1);
            model[0] += ModelFloor * model[0] + Decibels.Silence;
            double error = Lpc.Solve(model, predictor);
            float aboveNoise = energies.Span[t] - TimesNoise * noise;
            frames[t] = new VoicingParameters(
                ZeroCrossings: ShareOfCrossings(narrow.Span.Slice(t * cutter.Step, cutter.Length)),
                LogEnergy: Decibels.FromPower(Math.Max(aboveNoise / peak, LeastLevel)),
                Correlation: model[1] / model[0],
                FirstPredictor: predictor[0],
                PredictionGain: Decibels.FromPower((float)(model[0] / error))
            );
        }

        return frames;
    }

    /// <summary>
    /// An offset or mains hum would stop weak sounds from crossing zero. This takes out what lies under about 65 Hz.
    /// </summary>
    private static void RemoveRumble(Span<float> samples)
    {
        float lastInput = samples.IsEmpty ? 0 : samples[0];
        float lastOutput = 0;
        foreach (ref float sample in samples)
        {
            float output = sample - lastInput + RumblePole * lastOutput;
            lastInput = sample;
            lastOutput = Math.Abs(output) < Negligible ? 0 : output;
            sample = lastOutput;
        }
    }

    private static double ShareOfCrossings(ReadOnlySpan<float> frame)
    {
        int crossings = 0;
        for (int i = 1; i < frame.Length; i++)
        {
            bool isNegative = frame[i] < 0;
            bool wasNegative = frame[i - 1] < 0;
            if (isNegative != wasNegative)
            {
                crossings++;
            }
        }

        return crossings / (frame.Length - 1.0);
    }
}
