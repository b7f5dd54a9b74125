using System.Collections.Concurrent;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Recognises clips as short streams. Thread-safe: each call borrows a search of its own.</summary>
internal sealed class ClipSearch(TimeSpan longestWord)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentQueue<(WordSearch Search, List<RecognitionResult> Results)> _idle = [];

    /// <summary>The likeliest word in the clip. Every model that is given must have the same stages.</summary>
    public RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, SearchModel model, int alternatives)
    {
        using PooledBuffer converted = PooledBuffer.Rent();
        if (sampleRate != model.SampleRate)
        {
            Resampler.Convert(samples, sampleRate, model.SampleRate, converted);
            samples = converted.Span;
        }

        (WordSearch search, List<RecognitionResult> results) = _idle.TryDequeue(out var idle)
            ? idle
            : (Open(model), []);
        var sink = new ResultSink(results, alternatives, TimeSpan.Zero);
        search.Use(model);
        search.Finish(sink, samples);

        RecognitionResult best = Choose(results);
        results.Clear();
        _idle.Enqueue((search, results));
        return best;
    }

    /// <summary>A recording of long speech is no clip, whatever words it holds.</summary>
    private static RecognitionResult Choose(List<RecognitionResult> results)
    {
        static (bool, bool, bool, double) Rank(RecognitionResult result) =>
            (
                result.Reason == RejectionReason.TooLong,
                result.IsAccepted,
                result.Reason != RejectionReason.NoSpeech,
                result.Confidence
            );

        RecognitionResult best = RecognitionResult.NoSpeech;
        foreach (RecognitionResult result in results)
        {
            best = Rank(result).CompareTo(Rank(best)) > 0 ? result : best;
        }

        return best;
    }

    private WordSearch Open(SearchModel model)
    {
        TimeSpan pause = model.Endpointer.LongestPause > ShortestPause ? model.Endpointer.LongestPause : ShortestPause;
        var policy = new SearchPolicy(pause, longestWord) { ReportsRejections = true, ReportsLongSpeech = true };
        return new WordSearch(model, policy);
    }
}
