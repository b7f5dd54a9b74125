using System.Diagnostics.CodeAnalysis;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Searching;

/// <summary>The way from sound to commands, for a phonetic encoder. A clip is a short stream. Not thread-safe.</summary>
/// <remarks>
/// Each frame is encoded once, and advances the free loop and the best path. A command on that path is settled when its
/// pause is over and no longer one is under way. So is each run of speech, which may hold no command at all. Memory is
/// fixed, and the results do not depend on the chunking.
/// </remarks>
internal sealed class StreamSearch
{
    /// <summary>A run of speech is cut after so many silent frames, in time to be judged beside its command.</summary>
    private const int SilenceBeforeCut = 3;

    /// <summary>A command is judged with so many frames on either side, since takes have margins.</summary>
    private const int Margin = 1;

    private readonly SearchPolicy _policy;
    private readonly HeardFrames _frames;
    private readonly FrameScorer _scorer;
    private readonly SpeechRunFinder _runFinder;
    private readonly SpeechWatch _speech;
    private readonly EvidenceCollector _collector;
    private readonly CandidateResolver _resolver;

    /// <summary>The runs that have been cut and wait to be settled, earliest first.</summary>
    private readonly List<FrameSpan> _runs = [];
    private BestPath _path;
    private long _settledUpTo;

    /// <summary>The cut of the run that is still open, which is withdrawn if the speech goes on.</summary>
    private FrameSpan? _openRun;

    private FrameSpan _settledRun;

    public StreamSearch(SearchingEngine engine, SearchPolicy policy)
    {
        _policy = policy;
        _frames = new HeardFrames(engine.Model, policy.KeptFrames);
        _scorer = new FrameScorer(_frames, engine.Space.Lexicon.Table);
        _runFinder = new SpeechRunFinder(_frames, policy.PauseFrames, policy.RunFrames);
        _speech = new SpeechWatch(_frames, policy.PauseFrames);
        _collector = new EvidenceCollector(_scorer, engine.Model, engine.Space);
        _resolver = new CandidateResolver(_scorer, _collector, policy);
        BeginPath(engine.Space.Graph, frame: 0);
    }

    private EncoderEndpointer Endpointer => (EncoderEndpointer)_collector.Model.Pipeline.Endpointer;

    private int FramesBeforeCut => Math.Min(SilenceBeforeCut, _policy.PauseFrames);

    /// <summary>Speech that goes on may show a sentence to be a part of other talk, so then the whole pause is awaited.</summary>
    private int FramesToSettle => _runFinder.Silence == 0 ? _policy.PauseFrames : _policy.SettlingFrames;

    /// <summary>Goes on with another recogniser, which must have the same front end. A command under way is not lost.</summary>
    public void Use(SearchingEngine engine)
    {
        _collector.Model = engine.Model;
        _collector.Space = engine.Space;
        if (engine.Space.Graph == _path.Graph)
        {
            return;
        }

        // Speech that was settled as no command may yet begin one of the new graph's.
        long now = _scorer.Now;
        BeginPath(engine.Space.Graph, Math.Max(_resolver.LastCommand.End, now - _policy.LongestFrames));
        while (_path.Now < now)
        {
            _path.Advance(mayEnd: _path.Now >= now - _policy.PauseFrames - Margin);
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
        if (_runFinder.Silence < FramesBeforeCut)
        {
            CutRun();
        }

        Settle(results, isEnd: true);
        Clear();
    }

    /// <summary>Starts afresh, and settles nothing.</summary>
    public void Clear()
    {
        _frames.Clear();
        _scorer.Clear();
        _runFinder.Clear();
        _speech.Clear();
        _resolver.Clear();
        _runs.Clear();
        _openRun = null;
        _settledRun = default;
        _settledUpTo = 0;
        _path.Restart(frame: 0);
    }

    [MemberNotNull(nameof(_path))]
    private void BeginPath(SearchGraph graph, long frame)
    {
        _scorer.Use(graph.Lexicon.TakeVectors);
        _path = new BestPath(graph, _scorer, _policy);
        _path.Restart(frame);
    }

    private void SearchNewFrames(ResultSink results)
    {
        while (_scorer.TryAdvance())
        {
            _speech.Advance(_scorer.Now, results);
            _path.Advance();
            FollowRun();
            Settle(results, isEnd: false);
        }
    }

    private void FollowRun()
    {
        bool resumes = _runFinder.Advance(_scorer.Now, Endpointer);
        if (resumes && _openRun is { } withdrawn)
        {
            _runs.Remove(withdrawn);
        }

        if (_runFinder.Silence == FramesBeforeCut)
        {
            CutRun();
        }
        else if (_runFinder.Silence is null or 0)
        {
            _openRun = null;
        }
    }

    private void CutRun()
    {
        _openRun = _runFinder.Cut(_scorer.Now, Endpointer);

        // Faint talk may keep a run open after its loud word has been settled, and would have that cut again.
        if (_openRun is { } run && run != _settledRun)
        {
            _runs.Add(run);
        }
    }

    /// <summary>Settles the commands and runs that are over, in order, or all of them at the end of the stream.</summary>
    private void Settle(ResultSink results, bool isEnd)
    {
        while (true)
        {
            FrameSpan? command = _path.FindFirstEndingAfter(_settledUpTo);
            bool isRunFirst = _runs.Count > 0 && !(command?.First < _runs[0].End);
            if (isRunFirst && (isEnd || IsOver(_runs[0].End, _policy.PauseFrames)))
            {
                _resolver.Resolve(onPath: null, TakeFirstRun(), results);
            }
            else if (command is { } first && (isEnd || IsOver(first.End, FramesToSettle)))
            {
                _resolver.Resolve(first.Widen(Margin, new FrameSpan(0, _scorer.Now)), TakeRunOf(first), results);
                _settledUpTo = first.End;
            }
            else
            {
                return;
            }

            _path.DropBefore(_resolver.LastCommand.End - 2 * Margin);
        }
    }

    /// <summary>A path may end a little after the speech does, and then the wait is counted from the speech.</summary>
    private bool IsOver(long end, int wait)
    {
        long waited = Math.Max(_scorer.Now - end, _runFinder.Silence ?? 0);
        return waited >= wait && (!_path.IsUnderwayBefore(end) || waited > _policy.LongestFrames);
    }

    /// <summary>Removes the runs that a command lies in, and returns the last. One that holds a later command waits for that.</summary>
    private FrameSpan? TakeRunOf(FrameSpan command)
    {
        FrameSpan? next = _path.FindFirstEndingAfter(command.End);
        FrameSpan? last = null;
        while (_runs.Count > 0 && _runs[0].First < command.End && !(next?.First < _runs[0].End))
        {
            last = TakeFirstRun();
        }

        return last;
    }

    private FrameSpan TakeFirstRun()
    {
        _settledRun = _runs[0];
        _runs.RemoveAt(0);
        return _settledRun;
    }
}
