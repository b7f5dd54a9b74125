using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Endpointing;

/// <summary>
/// Marks each frame as speech or silence from its LPC cepstrum (Agbago ch. 3). It serves as an endpointer, and finds
/// the pauses in a string. Thread-safe.
/// </summary>
public abstract record SilenceDetector : IEndpointer
{
    /// <summary>How many cepstral coefficients a frame has.</summary>
    protected const int Order = 10;

    /// <summary>The detector has done the work, so the word is cut only where it is 60 dB under its peak.</summary>
    private const double DynamicRangeOfWord = 60;

    /// <summary>White noise 40 dB under a frame keeps a pure tone's model finite.</summary>
    private const float WithFloor = 1.0001f;

    private static readonly Framing Framing = new() { PreEmphasis = 0.5 };

    /// <summary>Creates a detector with the default pause and margin.</summary>
    protected SilenceDetector() { }

    /// <summary>The longest pause inside a word or phrase. The default is 500 ms.</summary>
    public TimeSpan LongestPause
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 5000);
    } = TimeSpan.FromMilliseconds(500);

    /// <summary>How much audio is kept on either side of the speech. The default is 40 ms.</summary>
    public TimeSpan Margin
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 1000);
    } = TimeSpan.FromMilliseconds(40);

    /// <inheritdoc/>
    public Range? FindSpeech(ReadOnlySpan<float> samples, int sampleRate)
    {
        float[] gains = MeasureSpeech(samples, sampleRate);
        int longestPause = (int)(LongestPause / Framing.Step);
        return SpeechRuns.FindWord(gains, DynamicRangeOfWord, longestPause) is (int first, int end)
            ? Framing.ToSamples(first, end, Margin, samples.Length, sampleRate)
            : null;
    }

    /// <summary>The gain G² of each frame, 10 ms apart, or 0 where it is silence.</summary>
    internal float[] MeasureSpeech(ReadOnlySpan<float> samples, int sampleRate)
    {
        int count = Framing.Count(samples.Length, sampleRate);
        using var models = new Scratch(count * (Order + 1));
        var cutter = FrameCutter.For(Framing, sampleRate);
        var analyzer = new LpcAnalyzer(cutter, Order, LpcMethod.Autocorrelation, adaptiveEmphasis: false);
        analyzer.Analyze(samples, models.Span);

        float[] gains = new float[count];
        float[] cepstra = new float[count * Order];
        Span<double> predictor = stackalloc double[Order];
        Span<double> cepstrum = stackalloc double[Order];
        for (int t = 0; t < count; t++)
        {
            Span<float> model = models.Span.Slice(t * (Order + 1), Order + 1);
            model[0] *= WithFloor;
            gains[t] = model[0] > 0 ? (float)Lpc.Solve(model, predictor) : 0;
            Lpc.ToCepstrum(predictor, cepstrum);
            TensorPrimitives.ConvertChecked(cepstrum, cepstra.AsSpan(t * Order));
        }

        if (count > 0)
        {
            Silence(gains, cepstra);
        }

        return gains;
    }

    /// <summary>Zeroes the gain of each silent frame.</summary>
    /// <param name="gains">The gain G² of one frame or more, 10 ms apart.</param>
    /// <param name="cepstra">Their cepstra c₁ … c₁₀, as [frame][coefficient].</param>
    protected abstract void Silence(Span<float> gains, ReadOnlySpan<float> cepstra);
}
