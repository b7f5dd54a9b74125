namespace IsolatedWordSdk.Searching;

/// <summary>Commands that had speech right after them. They count once that turns out to be a command too.</summary>
internal sealed class CommandChain
{
    private const int MostLinks = 16;

    /// <summary>The most frames between two commands in a row. After a longer pause, the first stands apart.</summary>
    private const int LongestGap = 12;

    private readonly List<Link> _links = new(MostLinks);

    /// <summary>Where the command that a stretch follows ended, or 0 if it follows none.</summary>
    public long EndBefore(FrameSpan span) => FindBefore(span)?.Span.End ?? 0;

    /// <summary>The commands in a row that a stretch follows, earliest first.</summary>
    public RecognitionResult[] Before(FrameSpan span) => FindBefore(span)?.Results ?? [];

    public void Add(FrameSpan span, RecognitionResult result)
    {
        RecognitionResult[] earlier = Before(span);
        if (_links.Count == MostLinks)
        {
            _links.RemoveAt(0);
        }

        _links.Add(new Link(span, [.. earlier.TakeLast(MostLinks), result]));
    }

    public void Clear() => _links.Clear();

    private Link? FindBefore(FrameSpan span)
    {
        Link? best = null;
        foreach (Link link in _links)
        {
            bool leads =
                link.Span.First < span.First && !link.Span.Collides(span) && span.First - link.Span.End <= LongestGap;
            if (leads && (best is null || link.Results[^1].Confidence > best.Results[^1].Confidence))
            {
                best = link;
            }
        }

        return best;
    }

    /// <summary>A command, and the results of the row that it ends.</summary>
    private sealed record Link(FrameSpan Span, RecognitionResult[] Results);
}
