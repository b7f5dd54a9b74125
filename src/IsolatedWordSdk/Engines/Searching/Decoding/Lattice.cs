namespace IsolatedWordSdk.Searching;

/// <summary>A path's way through one node, or through all those of a word.</summary>
/// <param name="Node">The node that it left.</param>
/// <param name="Span">Its frames.</param>
/// <param name="Score">What the path gained there.</param>
internal readonly record struct Step(int Node, FrameSpan Span, float Score);

/// <summary>A whole path through a graph, and its total.</summary>
internal sealed record Route(Step[] Steps, float Total);

/// <summary>The paths that a decoder has tried on a stretch, as links back from where they left nodes. Not thread-safe.</summary>
internal sealed class Lattice
{
    private const int NoLink = -1;
    private const int NoNode = -1;

    private readonly List<Link> _links = [];
    private SearchGraph? _graph;
    private bool _recordsPhones;

    /// <summary>The frame after the one that is being decoded.</summary>
    public long Now { get; set; }

    private SearchGraph Graph => _graph!;

    /// <summary>Starts afresh. It records the ends of words and pauses, and if asked those of all phones.</summary>
    public void Reset(SearchGraph graph, bool recordsPhones)
    {
        _links.Clear();
        _graph = graph;
        _recordsPhones = recordsPhones;
    }

    /// <summary>The token of a path that begins with a frame.</summary>
    public Token Begin(long frame, float total) => Add(new Link(NoNode, frame, total, NoLink));

    /// <summary>Notes a token that leaves a node, and returns it as it goes on.</summary>
    public Token Record(int node, Token token)
    {
        bool isRecorded = _recordsPhones || Graph.Nodes[node] is { IsPause: true } or { Entry: not null };
        return isRecorded ? Add(new Link(node, Now, token.Total, token.Origin)) : token;
    }

    /// <summary>
    /// The best path that ends the grammar, and then its rivals, best first. A rival ends the grammar in another way,
    /// or reaches one of the best path's states in the same frame by other words. Many say the same words.
    /// </summary>
    /// <param name="scoreAfter">The score of the pause from a frame to the end of the stretch.</param>
    public IEnumerable<Route> ListRoutes(Func<long, float> scoreAfter)
    {
        List<Detour> detours = FindEndings(scoreAfter);
        if (detours.Count == 0)
        {
            yield break;
        }

        Detour best = detours.MaxBy(detour => detour.Total);
        int[] ofBest = Trace(best.Link);
        for (int place = 0; place < ofBest.Length - 1; place++)
        {
            detours.AddRange(FindRivals(ofBest[place], best.Total).Select(rival => rival with { Rejoins = place + 1 }));
        }

        foreach (Detour detour in detours.OrderByDescending(detour => detour.Total))
        {
            IEnumerable<int> links = Trace(detour.Link).Concat(ofBest.Skip(detour.Rejoins ?? ofBest.Length));
            yield return new Route([.. links.Select(ToStep)], detour.Total);
        }
    }

    private Token Add(Link link)
    {
        _links.Add(link);
        return new Token(link.Total, _links.Count - 1);
    }

    private LexiconEntry? EntryOf(Link link) => link.Node == NoNode ? null : Graph.Nodes[link.Node].Entry;

    /// <summary>The best way for each word to end the grammar from each of its states.</summary>
    private List<Detour> FindEndings(Func<long, float> scoreAfter)
    {
        Dictionary<int, Detour> byNode = [];
        for (int index = 0; index < _links.Count; index++)
        {
            Link link = _links[index];
            if (EntryOf(link) is not null && EndsGrammar(link.Node))
            {
                var ending = new Detour(index, link.Total + scoreAfter(link.End));
                bool isBeaten = byNode.TryGetValue(link.Node, out Detour known) && known.Total >= ending.Total;
                byNode[link.Node] = isBeaten ? known : ending;
            }
        }

        return [.. byNode.Values];
    }

    private bool EndsGrammar(int node)
    {
        foreach (int junction in Graph[Graph.Nodes[node].Next])
        {
            if (Graph.Junctions[junction].IsFinal)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The paths that end another word where one of the best path's ends, and may go on as that does.</summary>
    /// <remarks>Each is measured against the word's best ending, since it may have chosen its next phone freely too.</remarks>
    private IEnumerable<Detour> FindRivals(int own, float bestTotal)
    {
        Link link = _links[own];
        if (EntryOf(link) is not { } entry)
        {
            return [];
        }

        int state = Graph.StateAfter(link.Node);
        int[] beside =
        [
            .. LinksEndingWith(own)
                .Where(other => EntryOf(_links[other]) is not null && Graph.StateAfter(_links[other].Node) == state),
        ];
        float reference = beside.Where(other => EntryOf(_links[other]) == entry).Max(other => _links[other].Total);
        return beside.Select(other => new Detour(other, bestTotal - Math.Max(0, reference - _links[other].Total)));
    }

    /// <summary>The links that end in the same frame as this one. They lie side by side.</summary>
    private IEnumerable<int> LinksEndingWith(int link)
    {
        long end = _links[link].End;
        int first = link;
        while (first > 0 && _links[first - 1].End == end)
        {
            first--;
        }

        return Enumerable.Range(first, _links.Count - first).TakeWhile(other => _links[other].End == end);
    }

    /// <summary>The links of a path up to this one, earliest first, without its beginning.</summary>
    private int[] Trace(int last)
    {
        var links = new Stack<int>();
        for (int link = last; _links[link].Previous != NoLink; link = _links[link].Previous)
        {
            links.Push(link);
        }

        return [.. links];
    }

    private Step ToStep(int index)
    {
        Link link = _links[index];
        Link before = _links[link.Previous];
        return new Step(link.Node, new FrameSpan(before.End, link.End), link.Total - before.Total);
    }

    /// <summary>A path that left a node before the frame <paramref name="End"/>, or began with that frame.</summary>
    private readonly record struct Link(int Node, long End, float Total, int Previous);

    /// <summary>A path that runs up to a link, and then either ends or goes on from a place of the best path.</summary>
    private readonly record struct Detour(int Link, float Total, int? Rejoins = null);
}
