using System.Diagnostics.CodeAnalysis;
using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Searching;

/// <summary>The way from sound to words, for a phonetic encoder. A clip is a short stream. Not thread-safe.</summary>
/// <remarks>
/// Each frame is encoded once, and advances every word's mean takes by a column. Stretches that end like a take, and
/// whole runs of speech, become candidates. After their pause they are judged, and those that collide compete.
/// Memory is fixed, and the results do not depend on the chunking.
/// </remarks>
internal sealed class WordSearch
{
    /// <summary>
    /// A run of speech becomes a candidate after so many silent frames, in time to compete with the others.
    /// </summary>
    private const int SilenceBeforeCut = 3;

    /// <summary>A run is followed for so many frames more than a word may have, to tell that it is too long.</summary>
    private const int Overrun = 50;

    private readonly SearchPolicy _policy;
    private readonly HeardFrames _frames;
    private readonly CandidateList _candidates = new();
    private readonly SpeechRunFinder _runs;
    private readonly SpeechWatch _speech;
    private readonly EvidenceCollector _examiner;
    private readonly CandidateResolver _arbiter;
    private TakeSearch _takes;
    private SentenceLattice? _lattice;

    public WordSearch(SearchModel model, SearchPolicy policy)
    {
        _policy = policy;

        // A candidate may wait for as long as a phrase that holds it can last.
        int reach = policy.LongestFrames + policy.Wait + Overrun;
        int kept = SurroundingsMeter.LookBackFrames + reach + policy.LongestFrames;
        _frames = new HeardFrames(model.FrontEnd, model.SampleRate, kept);
        _runs = new SpeechRunFinder(_frames, policy.Wait, reach);
        _speech = new SpeechWatch(_frames, policy.Wait);
        _examiner = new EvidenceCollector(_frames, policy) { Model = model };
        _arbiter = new CandidateResolver(_candidates, _examiner, policy);
        BeginSearch(model);
    }

    private IProposalSink Proposals => _lattice ?? (IProposalSink)_candidates;

    /// <summary>
    /// Goes on with another recogniser, which must have the same front end. A word under way is not lost.
    /// </summary>
    public void Use(SearchModel model)
    {
        SearchModel earlier = _examiner.Model;
        _examiner.Model = model;
        if (ReferenceEquals(model.Scorer, earlier.Scorer) && model.Sentences == earlier.Sentences)
        {
            return;
        }

        for (int index = 0; index < _candidates.Count; index++)
        {
            _candidates[index].Forget();
        }

        // Words that were settled already may yet begin a sentence.
        BeginSearch(model);
        for (long now = Math.Max(0, _examiner.Now - _policy.LongestFrames) + 1; now <= _examiner.Now; now++)
        {
            bool isUnsettled = now > _examiner.Now - _policy.Wait;
            _lattice?.IsProposing = isUnsettled;
            _takes.Advance(now, isUnsettled ? Proposals : _lattice);
        }
    }

    public void Write(ReadOnlySpan<float> samples, ResultSink results)
    {
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, _frames.LargestWrite);
            _frames.Write(samples[..count]);
            SearchNewFrames(results);
            samples = samples[count..];
        }
    }

    /// <summary>Takes the last samples, if any, settles all that is left, and starts afresh.</summary>
    public void Finish(ResultSink results, ReadOnlySpan<float> samples = default)
    {
        int lastWrite = Math.Max(0, samples.Length - _frames.LargestWrite);
        Write(samples[..lastWrite], results);
        _frames.Finish(samples[lastWrite..]);
        SearchNewFrames(results);
        _takes.Finish(Proposals);
        if (_runs.Silence < Math.Min(SilenceBeforeCut, _policy.Wait))
        {
            CutRun();
        }

        _arbiter.Settle(_takes, isEnd: true, results);
        Clear();
    }

    /// <summary>Forgets all audio so far.</summary>
    public void Clear()
    {
        _frames.Clear();
        _candidates.Clear();
        _runs.Clear();
        _speech.Clear();
        _takes.Clear();
        _lattice?.Clear();
        _arbiter.Clear();
        _examiner.Now = 0;
    }

    [MemberNotNull(nameof(_takes))]
    private void BeginSearch(SearchModel model)
    {
        // The words of a sentence must meet exactly, which outlines are too rough for.
        MeanTakes means = model.Scorer.Means!;
        Outlines? outlines = model.Sentences is null ? means.Outlines : null;
        _takes = new TakeSearch(means, outlines, _frames, _policy.LongestFrames);
        _lattice = model.Sentences is { } sentences
            ? new SentenceLattice(sentences.Automaton, _candidates, _policy)
            : null;
    }

    private void SearchNewFrames(ResultSink results)
    {
        while (_examiner.Now < _frames.Count)
        {
            long now = ++_examiner.Now;
            _speech.Advance(now, results);
            _takes.Advance(now, Proposals);
            if (_runs.Advance(now, _examiner.Model.Endpointer))
            {
                WithdrawRuns();
            }

            if (_runs.Silence == Math.Min(SilenceBeforeCut, _policy.Wait))
            {
                CutRun();
            }

            _arbiter.Settle(_takes, isEnd: false, results);
        }
    }

    private void CutRun()
    {
        if (_runs.Cut(_examiner.Now, _examiner.Model.Endpointer) is { } speech)
        {
            _candidates.Add(speech, searchCost: null);
        }
    }

    /// <summary>The pause was inside the speech, so what came before it was not a whole run.</summary>
    private void WithdrawRuns()
    {
        for (int index = _candidates.Count - 1; index >= 0; index--)
        {
            if (_candidates[index].IsRun)
            {
                _candidates.RemoveAt(index);
            }
        }
    }
}
