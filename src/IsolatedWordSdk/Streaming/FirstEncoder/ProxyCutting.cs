using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Streaming;

/// <summary>A continuous search with a <see cref="PhoneticProxy"/>. The listener's own model gives every answer.</summary>
internal sealed class ProxyCutting : IRestartingCutting
{
    private const int Block = 4096;

    /// <summary>
    /// The model's rule was not fitted on streams. So the proxy must also reach half of the confidence that is needed.
    /// </summary>
    private const double BenefitOfDoubt = 2;

    /// <summary>The model measures the room's noise in this much audio on either side of a word.</summary>
    private static readonly TimeSpan Before = TimeSpan.FromMilliseconds(350);
    private static readonly TimeSpan After = TimeSpan.FromMilliseconds(240);

    /// <summary>How far the model's own cut may lie from the proxy's.</summary>
    private static readonly TimeSpan Slack = TimeSpan.FromMilliseconds(150);

    private readonly StreamJudge _judge;
    private readonly StreamSearch _search;
    private readonly History _audio;
    private readonly TimeSpan _after;
    private readonly long _keptSamples;
    private readonly List<RecognitionResult> _found = [];

    public ProxyCutting(StreamJudge judge, SearchPolicy policy)
    {
        _judge = judge;
        _search = new StreamSearch(Proxy, policy with { ReportsRejections = true });

        // More audio than the pause may have arrived, but that would depend on the chunking.
        _after = policy.Pause < After ? policy.Pause : After;

        // A word may be found as late as the word after it.
        _keptSamples = ToSamples(2 * policy.LongestWord + policy.Pause + TimeSpan.FromSeconds(1));
        _audio = new History(1, (int)_keptSamples, Block);
    }

    private Model Model => _judge.Recognizer.Model;

    private SearchingEngine Proxy => PhoneticProxy.For(Model);

    private ResultSink Found => _judge.Results with { Results = _found, Alternatives = 1, Admits = null };

    public void Write(ReadOnlySpan<float> samples)
    {
        _search.Use(Proxy);
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, Block);
            _audio.Write(samples[..count]);
            _search.Write(samples[..count], Found);
            samples = samples[count..];
            JudgeFound();
        }
    }

    public void Flush()
    {
        _search.Finish(Found);
        JudgeFound();
    }

    public void Restart()
    {
        _search.Clear();
        _audio.Clear();
    }

    private long ToSamples(TimeSpan time) => AudioTime.ToSamples(time, _judge.SampleRate);

    private void JudgeFound()
    {
        foreach (RecognitionResult inStream in _found)
        {
            RecognitionResult found = inStream with
            {
                Start = inStream.Start - _judge.TimeAt(0),
                End = inStream.End - _judge.TimeAt(0),
            };
            long from = Math.Max(0, ToSamples(found.Start - Before));
            long to = Math.Min(_audio.End, ToSamples(found.End + _after));
            if (from >= _audio.End - _keptSamples)
            {
                _judge.Report(Decide(_audio[from, to], from, found));
            }
        }

        _found.Clear();
    }

    /// <summary>
    /// The model cuts the word out itself if it can, as it does at a pause. Failing that, it takes the proxy's cut.
    /// </summary>
    private RecognitionResult Decide(ReadOnlySpan<float> samples, long from, RecognitionResult found)
    {
        RecognitionResult result = _judge.Decide(samples, from);
        bool isSameStretch =
            (result.Start - found.Start).Duration() < Slack && (result.End - found.End).Duration() < Slack;
        if (!result.IsAccepted || !isSameStretch)
        {
            var word = new Range((int)(ToSamples(found.Start) - from), (int)(ToSamples(found.End) - from));
            using Utterance utterance = _judge.Recognizer.Engine.ForWordsAlone.Analyze(samples, word);
            result = Model.Decide(utterance, _judge.TimeAt(from), _judge.Options.Alternatives);
        }

        bool isDoubted =
            result.IsAccepted
            && !Model.Acceptance.Accepts(Model.Words.IndexOf(result.Word), BenefitOfDoubt * found.Confidence);
        return isDoubted
            ? result with
            {
                Reason = RejectionReason.UnknownWord,
            }
            : Model.RejectIfLengthIsUnlikely(result);
    }
}
