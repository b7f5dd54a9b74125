namespace IsolatedWordSdk.Searching;

/// <summary>
/// The best way to explain a stream so far, as commands with other speech and pauses between them. Not thread-safe.
/// </summary>
/// <remarks>
/// This is the one Viterbi pass over the stream. A token's origin is the frame at which its command began, and each
/// frame remembers the outside path's latest command. So memory is fixed, and the commands can be traced back.
/// </remarks>
internal sealed class BestPath(SearchGraph graph, FrameScorer scorer, SearchPolicy policy)
{
    /// <summary>A path that lies this far behind the one outside is given up.</summary>
    private const float Beam = 30;

    /// <summary>This pass only finds where a command lies, which any word like it shows as well.</summary>
    private const int MostActive = 500;

    /// <summary>No command begins with a frame that has less chance of being speech, so a silent room needs no search.</summary>
    private const float LeastChanceAtStart = 0.01f;

    /// <summary>Paths that are too long to be commands are dropped once in so many frames.</summary>
    private const int FramesBetweenSweeps = 16;

    /// <summary>A hesitation as long as the pause that ends a word costs as much as beginning another command.</summary>
    private readonly BeamDecoder _decoder = new(graph, MostActive)
    {
        Patience = new Patience(
            InWord: PathPrices.Command / policy.PauseFrames,
            AfterSentence: (PathPrices.Command - PathPrices.Pause) / policy.PauseFrames
        ),
    };

    private readonly FrameSpan[] _latestCommands = new FrameSpan[policy.KeptFrames];
    private int _silentFrames;

    /// <summary>The total of the best path outside any command. It is 0, unless one has just ended.</summary>
    private float _outside;

    public SearchGraph Graph => graph;

    /// <summary>How many of the stream's frames have been searched.</summary>
    public long Now { get; private set; }

    /// <summary>Forgets all paths, and goes on from a frame.</summary>
    public void Restart(long frame)
    {
        _decoder.Clear();
        _silentFrames = 0;
        _outside = 0;
        Now = frame;
        LatestCommandAt(Now) = default;
    }

    /// <summary>Searches the next frame. A command may end with it only if <paramref name="mayEnd"/> is set.</summary>
    public void Advance(bool mayEnd = true)
    {
        long frame = Now++;
        DropStalePaths(frame);
        if (scorer.Frames.ChanceOfSpeech(frame) >= LeastChanceAtStart)
        {
            _decoder.Begin(new Token(_outside - PathPrices.Command, OriginOf(frame)));
        }

        // What the outside path gained is taken off all paths with the next frame, which keeps the totals near 0.
        FrameScores scores = scorer[frame].Plus(-scorer.OtherSpeechScoreOf(frame) - _outside);
        Token ending = _decoder.Advance(scores, floor: -Beam);

        bool leadsOutside = mayEnd && ending.Total > 0;
        _outside = leadsOutside ? ending.Total : 0;
        LatestCommandAt(Now) = leadsOutside ? new FrameSpan(FrameOf(ending.Origin), Now) : LatestCommandAt(frame);
    }

    /// <summary>The first command on the best path that ends after a frame, if any.</summary>
    public FrameSpan? FindFirstEndingAfter(long frame)
    {
        long oldest = Now - _latestCommands.Length;
        FrameSpan? first = null;
        for (long end = Now; end > oldest && LatestCommandAt(end).End > frame; end = first.Value.First)
        {
            first = LatestCommandAt(end);
        }

        return first;
    }

    /// <summary>
    /// Whether a command that began before a frame is still under way, and would beat one that began only now.
    /// </summary>
    public bool IsUnderwayBefore(long frame) =>
        _decoder.FindBestBefore(OriginOf(frame)) > _outside - PathPrices.Command;

    /// <summary>Gives up the commands that began before a frame, since their sounds are spoken for.</summary>
    public void DropBefore(long frame) => _decoder.DropBefore(OriginOf(frame));

    private static int OriginOf(long frame) => unchecked((int)frame);

    private long FrameOf(int origin) => Now - unchecked(OriginOf(Now) - origin);

    private ref FrameSpan LatestCommandAt(long frame) => ref _latestCommands[frame % _latestCommands.Length];

    private void DropStalePaths(long frame)
    {
        _silentFrames = scorer.Frames.IsSpeech(frame) ? 0 : Math.Min(_silentFrames, policy.HesitationFrames) + 1;
        if (_silentFrames == policy.HesitationFrames)
        {
            _decoder.Clear();
        }

        if (frame % FramesBetweenSweeps == 0)
        {
            DropBefore(frame - policy.LongestFrames);
        }
    }
}
