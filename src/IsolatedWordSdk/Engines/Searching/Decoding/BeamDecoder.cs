using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Searching;

/// <summary>Viterbi's search through a graph with a beam, a frame at a time. Memory is fixed. Not thread-safe.</summary>
/// <remarks>It knows nothing of audio or of words' meaning: only a graph, and each frame's scores.</remarks>
internal sealed class BeamDecoder
{
    /// <summary>The beam narrows so that about so many nodes stay in it at most.</summary>
    private const int MostActive = 2000;

    /// <summary>There is room for so many more, which those may lead to.</summary>
    private const int MostEntered = 8 * MostActive;

    private const int HistogramBins = 128;

    private readonly ActiveNodes _active;
    private readonly Arrival[] _arrivals;
    private readonly List<int> _reachedJunctions;

    public BeamDecoder(SearchGraph graph)
    {
        Graph = graph;
        _active = new ActiveNodes(graph, Math.Min(graph.Nodes.Length, graph.Start.Count + MostActive + MostEntered));
        _arrivals = new Arrival[graph.Junctions.Length];
        _reachedJunctions = new List<int>(graph.Junctions.Length);
        Array.Fill(_arrivals, Arrival.None);
    }

    public SearchGraph Graph { get; }

    public required Patience Patience { get; init; }

    /// <summary>The best total after the latest frame.</summary>
    public float Best { get; private set; } = float.NegativeInfinity;

    /// <summary>Has a path begin with the next frame.</summary>
    public void Begin(Token token) => Enter(Graph.Start, token);

    /// <summary>Takes a frame, and returns the best path that leaves the graph with it.</summary>
    /// <param name="frame">Its scores.</param>
    /// <param name="floor">A path whose total is no higher is given up.</param>
    /// <param name="lattice">If given, it records the paths, and the tokens' origins are its links.</param>
    public Token Advance(in FrameScores frame, float floor, Lattice? lattice = null)
    {
        _active.Advance(frame, Patience);
        floor = Narrow(floor);
        _active.KeepAbove(floor);
        LeaveNodes(floor, lattice);
        return LeaveJunctions();
    }

    /// <inheritdoc cref="ActiveNodes.FindBestBefore"/>
    public float FindBestBefore(int origin) => _active.FindBestBefore(origin);

    /// <inheritdoc cref="ActiveNodes.DropBefore"/>
    public void DropBefore(int origin) => _active.DropBefore(origin);

    public void Clear()
    {
        _active.Clear();
        Best = float.NegativeInfinity;
    }

    /// <summary>Notes the best total, and raises the floor if too many nodes lie above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Narrow(float floor)
    {
        float best = float.NegativeInfinity;
        for (int slot = 0; slot < _active.Count; slot++)
        {
            best = float.MaxNative(best, _active.BestIn(slot));
        }

        Best = best;
        if (_active.Count <= MostActive || best <= floor)
        {
            return floor;
        }

        Span<int> histogram = stackalloc int[HistogramBins + 1];
        float binWidth = (best - floor) / HistogramBins;
        for (int slot = 0; slot < _active.Count; slot++)
        {
            histogram[(int)Math.Min(HistogramBins, (best - _active.BestIn(slot)) / binWidth)]++;
        }

        int bins = 0;
        for (int kept = 0; bins < HistogramBins && kept < MostActive; bins++)
        {
            kept += histogram[bins];
        }

        return best - bins * binWidth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LeaveNodes(float floor, Lattice? lattice)
    {
        // The nodes that are entered now take later slots, and have nothing to pass on yet.
        int advanced = _active.Count;
        for (int slot = 0; slot < advanced; slot++)
        {
            Token token = _active.Leaving(slot);
            if (token.Total <= floor)
            {
                continue;
            }

            int index = _active.NodeIn(slot);
            ref readonly Node node = ref Graph.Nodes[index];
            token = lattice?.Record(index, token) ?? token;
            if (node.Entry is { } entry)
            {
                Reach(node.Next, new Arrival(token.Plus(PathPrices.WordReward), entry.Word));
            }
            else
            {
                Enter(node.Next, token);
            }
        }
    }

    private void Reach(Arcs junctions, Arrival arrival)
    {
        foreach (int junction in Graph[junctions])
        {
            if (!_arrivals[junction].Token.Exists)
            {
                _reachedJunctions.Add(junction);
            }

            if (arrival.Beats(_arrivals[junction]))
            {
                _arrivals[junction] = arrival;
            }
        }
    }

    private Token LeaveJunctions()
    {
        Token leaving = Token.None;
        foreach (int index in _reachedJunctions)
        {
            Junction junction = Graph.Junctions[index];
            Token token = _arrivals[index].Token;
            Enter(junction.Next, token.Plus(-junction.Price));
            leaving = junction.IsFinal && token.Total > leaving.Total ? token : leaving;
            _arrivals[index] = Arrival.None;
        }

        _reachedJunctions.Clear();
        return leaving;
    }

    private void Enter(Arcs nodes, Token token)
    {
        foreach (int node in Graph[nodes])
        {
            _active.Enter(node, token);
        }
    }

    /// <summary>A path that has reached a junction, and the word that it ends with.</summary>
    private readonly record struct Arrival(Token Token, int Word)
    {
        public static Arrival None => new(Token.None, Word: 0);

        /// <summary>Of words that sound exactly alike, the first listed wins.</summary>
        public bool Beats(Arrival other) =>
            Token.Total > other.Token.Total || (Token.Total == other.Token.Total && Word < other.Word);
    }
}
