using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Streaming;

/// <summary>Searches for every word all the time, so that music, beeps and other talk hide none. Thread-safe.</summary>
/// <remarks>
/// It needs the default pipeline's encoder and endpointer. A model of the first encoder is served too: the phonetic one
/// finds the stretches, and the model judges them.
/// </remarks>
public sealed record ContinuousCutter : IStreamCutter
{
    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(Recognizer recognizer, ListenerOptions options)
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        if (!CanCut(recognizer))
        {
            yield return "A continuous search needs an encoder with its own endpointer, no voicing classifier, "
                + "and spoken words. Use the default pipeline, or leave the cutter unset.";
        }
    }

    /// <inheritdoc/>
    public IStreamCutting Start(StreamJudge judge)
    {
        ArgumentNullException.ThrowIfNull(judge);
        SearchPolicy policy = PolicyFor(judge.Recognizer, judge.Options);
        return judge.Recognizer.Engine is SearchingEngine engine
            ? new Cutting(judge, new StreamSearch(engine, policy))
            : new ProxyCutting(judge, policy);
    }

    internal static SearchPolicy PolicyFor(Recognizer recognizer, ListenerOptions options) =>
        new(options.Pause, recognizer.Model.LongestUtterance)
        {
            Spotting = options.Spotting,
            ReportsRejections = options.ReportRejections,
            IsPrompt = recognizer.Grammar is not null,
        };

    internal static bool CanCut(Recognizer recognizer) =>
        recognizer.Engine is SearchingEngine || PhoneticProxy.CanStandFor(recognizer.Model);

    private sealed class Cutting(StreamJudge judge, StreamSearch search) : IRestartingCutting
    {
        public void Write(ReadOnlySpan<float> samples)
        {
            search.Use((SearchingEngine)judge.Recognizer.Engine);
            search.Write(samples, judge.Results);
        }

        public void Flush() => search.Finish(judge.Results);

        public void Restart() => search.Clear();
    }
}
