using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Endpointing;

/// <summary>
/// Finds the word as the loudest stretch that a phonetic encoder takes for speech. It is the default endpointer.
/// </summary>
/// <remarks>
/// Beeps, music, typing and fans are passed over, however loud. Beside an <see cref="EncoderFrontEnd"/> with a phonetic
/// encoder it uses that one's output, so a clip is encoded once. Otherwise it runs <see cref="FrameEncoder.Phonetic"/>.
/// Thread-safe.
/// </remarks>
public sealed record EncoderEndpointer : IEndpointer
{
    /// <summary>Fainter speech that is over half a second away is more likely somebody else's.</summary>
    private static readonly float LeastAfterLongPause = Decibels.ToPower(-10);

    /// <summary>
    /// How far under the word's peak its onset may lie, in decibels. Its tail is cut 10 dB higher. The default is 45.
    /// </summary>
    public double DynamicRange
    {
        get;
        init => field = Guard.InRange(value, 15, 100);
    } = 45;

    /// <summary>The chance of speech above which a frame counts as speech. The default is 0.5.</summary>
    public double LeastChance
    {
        get;
        init => field = Guard.InRange(value, 0.001, 0.999);
    } = 0.5;

    /// <summary>The longest pause inside a word or phrase. The default is 1 second.</summary>
    public TimeSpan LongestPause
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 5000);
    } = TimeSpan.FromSeconds(1);

    /// <summary>How much audio is kept on either side of the speech. The default is 20 ms.</summary>
    public TimeSpan Margin
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 1000);
    } = TimeSpan.FromMilliseconds(20);

    /// <inheritdoc/>
    public Range? FindSpeech(ReadOnlySpan<float> samples, int sampleRate)
    {
        int encoderRate = EncoderFrontEnd.RateFor(sampleRate);
        using PooledBuffer converted = PooledBuffer.Rent();
        Resampler.Convert(samples, sampleRate, encoderRate, converted);

        BandAnalyzer analyzer = EncoderFrontEnd.AnalyzerFor(encoderRate);
        using Scratch powers = analyzer.Analyze(converted.Span);
        var network = (PhoneticNetwork)FrameEncoder.Phonetic.Network;
        using PhoneticFrames frames = network.Encode(powers.Span, analyzer.Bands);
        return FindWord(powers.Span, analyzer.Bands, frames) is (int first, int end)
            ? EncoderFrontEnd.Framing.ToSamples(first, end, TimeSpan.Zero, samples.Length, sampleRate)
            : null;
    }

    /// <summary>
    /// The word with its margins, in 10 ms frames of the powers that <paramref name="frames"/> were made from.
    /// </summary>
    internal (int First, int End)? FindWord(ReadOnlySpan<float> powers, int bands, PhoneticFrames frames)
    {
        int count = powers.Length / bands;
        using var levels = new Scratch(count);
        for (int t = 0; t < count; t++)
        {
            float chance = frames.SpeechChances.Span[t / PhoneticNetwork.BandFramesInFrame];
            levels.Span[t] = chance > LeastChance ? TensorPrimitives.Sum(powers.Slice(t * bands, bands)) : 0;
        }

        return FindWord(levels.Span);
    }

    /// <summary>The same from the power of each 10 ms frame, which is 0 where that is not speech.</summary>
    internal (int First, int End)? FindWord(ReadOnlySpan<float> levels)
    {
        TimeSpan step = EncoderFrontEnd.Framing.Step;
        int margin = (int)(Margin / step);
        int longestPause = (int)(LongestPause / step);
        if (SpeechRuns.FindWord(levels, DynamicRange, longestPause, LeastAfterLongPause) is not (int first, int end))
        {
            return null;
        }

        return (Math.Max(0, first - margin), Math.Min(levels.Length, end + margin));
    }
}
