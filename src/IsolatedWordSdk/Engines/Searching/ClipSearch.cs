using System.Collections.Concurrent;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Recognises clips as short streams. Thread-safe: each call borrows a search of its own.</summary>
internal sealed class ClipSearch(TimeSpan longestWord)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentQueue<(StreamSearch Search, List<RecognitionResult> Results)> _idle = [];

    /// <summary>The likeliest command in the clip. Every engine that is given must have the same stages.</summary>
    public RecognitionResult Recognize(
        ReadOnlySpan<float> samples,
        int sampleRate,
        SearchingEngine engine,
        int alternatives,
        Action<Hypothesis, Setting>? onJudged = null
    )
    {
        using PooledBuffer converted = PooledBuffer.Rent();
        if (sampleRate != engine.Model.Analyzer.SampleRate)
        {
            Resampler.Convert(samples, sampleRate, engine.Model.Analyzer.SampleRate, converted);
            samples = converted.Span;
        }

        (StreamSearch search, List<RecognitionResult> results) = _idle.TryDequeue(out var idle)
            ? idle
            : (Open(engine), []);
        var sink = new ResultSink(results, alternatives, TimeSpan.Zero) { OnJudged = onJudged };
        search.Use(engine);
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

    private StreamSearch Open(SearchingEngine engine)
    {
        TimeSpan longestPause = ((EncoderEndpointer)engine.Model.Pipeline.Endpointer).LongestPause;
        TimeSpan pause = longestPause > ShortestPause ? longestPause : ShortestPause;
        var policy = new SearchPolicy(pause, longestWord)
        {
            IsAddressed = true,
            ReportsRejections = true,
            ReportsLongSpeech = true,
        };
        return new StreamSearch(engine, policy);
    }
}
