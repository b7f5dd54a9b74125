namespace IsolatedWordSdk.Searching;

/// <summary>Commands that had speech right after them. They count once that turns out to be a command too.</summary>
internal sealed class CommandRow
{
    private const int MostCommands = 16;

    /// <summary>The most frames between two commands in a row. After a longer pause, the first stands apart.</summary>
    private const int LongestGap = 12;

    private readonly List<RecognitionResult> _results = [];
    private FrameSpan _latest;

    /// <summary>Where the command that a stretch follows ended, or 0 if it follows none.</summary>
    public long EndBefore(FrameSpan span) => Leads(span) ? _latest.End : 0;

    /// <summary>The commands in a row that a stretch follows, earliest first.</summary>
    public IReadOnlyList<RecognitionResult> Before(FrameSpan span) => Leads(span) ? _results : [];

    public void Add(FrameSpan span, RecognitionResult result)
    {
        int forgotten = Leads(span) ? Math.Max(0, _results.Count + 1 - MostCommands) : _results.Count;
        _results.RemoveRange(0, forgotten);
        _results.Add(result);
        _latest = span;
    }

    public void Clear() => _results.Clear();

    private bool Leads(FrameSpan span) =>
        _results.Count > 0
        && _latest.First < span.First
        && !_latest.Collides(span)
        && span.First - _latest.End <= LongestGap;
}
