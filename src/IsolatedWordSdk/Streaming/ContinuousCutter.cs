using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Streaming;

/// <summary>Searches for every word all the time, so that music, beeps and other talk hide none. Thread-safe.</summary>
/// <remarks>It needs a phonetic encoder and its endpointer, as the default pipeline has.</remarks>
public sealed record ContinuousCutter : IStreamCutter
{
    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(Recognizer recognizer, ListenerOptions options)
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        if (recognizer.Model.Searched is null)
        {
            yield return "A continuous search needs a phonetic encoder with its endpointer, and no voicing classifier. "
                + "Use the default pipeline, or leave the cutter unset.";
        }
    }

    /// <inheritdoc/>
    public IStreamCutting Start(StreamJudge judge)
    {
        ArgumentNullException.ThrowIfNull(judge);
        return new Cutting(judge);
    }

    private sealed class Cutting(StreamJudge judge) : IStreamCutting
    {
        private readonly WordSearch _search = Open(judge.Recognizer.Model, judge.Options);

        public void Write(ReadOnlySpan<float> samples)
        {
            _search.Use(judge.Recognizer.Model.Searched!.Value);
            _search.Write(samples, judge.Results);
        }

        public void Flush() => _search.Finish(judge.Results);

        private static WordSearch Open(Model model, ListenerOptions options)
        {
            var policy = new SearchPolicy(options.Pause, model.LongestUtterance)
            {
                Spotting = options.Spotting,
                ReportsRejections = options.ReportRejections,
            };
            return new WordSearch(model.Searched!.Value, policy);
        }
    }
}
