using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Analysis;

/// <summary>
/// The features and times of a word, in pooled memory for one <c>using</c> block. The default is no speech.
/// </summary>
/// <param name="Values">The memory of the features.</param>
/// <param name="Powers">The word's band powers, if its analyser keeps those.</param>
internal readonly record struct Utterance(PooledBuffer? Values, PooledBuffer? Powers) : IDisposable
{
    public FeatureSequence Features { get; init; }

    public TimeSpan Start { get; init; }

    public TimeSpan End { get; init; }

    /// <summary>The noise around the word as a share of its power, or 0 if that is not known.</summary>
    public float Noise { get; init; }

    /// <summary>The word models that suit its noise, if the usual ones do not.</summary>
    public WordScorer? AdaptedScorer { get; init; }

    public bool HasSpeech => Features.Count > 0;

    public bool IsTooLong => End - Start > Analyzer.LongestWord;

    public static Utterance Rent() => new(PooledBuffer.Rent(), PooledBuffer.Rent());

    public void Dispose()
    {
        Values?.Dispose();
        Powers?.Dispose();
    }
}
