using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Viterbi's search through a graph with a beam, a frame at a time. Memory is fixed. Not thread-safe.</summary>
/// <remarks>It knows nothing of audio or of words' meaning: only a graph, and each frame's scores.</remarks>
internal sealed class BeamDecoder
{
    /// <summary>There is room for so many times as many nodes as stay in the beam, since those lead to others.</summary>
    private const int RoomToGrow = 9;

    private const int HistogramBins = 128;

    /// <summary>Where the beam was narrowed, a path that enters a node may lie so much further behind than the last that was kept.</summary>
    private const float EntrySlack = 3;

    private readonly int _mostActive;

    private readonly ActiveNodes _active;
    private readonly Arrival[] _arrivals;
    private readonly List<int> _reachedJunctions;

    /// <summary>The paths that enter nodes with the next frame.</summary>
    private readonly List<Entry> _entries;

    /// <summary>The floor after the latest frame, if it had to be raised.</summary>
    private float _raisedFloor = float.NegativeInfinity;

    /// <param name="graph">What may be said.</param>
    /// <param name="mostActive">The beam narrows so that about so many nodes stay in it at most.</param>
    public BeamDecoder(SearchGraph graph, int mostActive)
    {
        _mostActive = mostActive;
        Graph = graph;
        _active = new ActiveNodes(graph, Math.Min(graph.Nodes.Length, graph.Start.Count + (RoomToGrow * mostActive)));
        _entries = new List<Entry>(Math.Min(graph.Nodes.Length + graph.Junctions.Length, 2 * mostActive) + 1);
        _arrivals = new Arrival[graph.Junctions.Length];
        _reachedJunctions = new List<int>(graph.Junctions.Length);
        Array.Fill(_arrivals, Arrival.None);
    }

    public SearchGraph Graph { get; }

    public required Patience Patience { get; init; }

    /// <summary>The best total after the latest frame.</summary>
    public float Best { get; private set; } = float.NegativeInfinity;

    /// <summary>Has a path begin with the next frame.</summary>
    public void Begin(Token token) => _entries.Add(new Entry(Graph.Start, token));

    /// <summary>Takes a frame, and returns the best path that leaves the graph with it.</summary>
    /// <param name="frame">Its scores.</param>
    /// <param name="floor">A path whose total is no higher is given up.</param>
    /// <param name="lattice">If given, it records the paths, and the tokens' origins are its links.</param>
    public Token Advance(in FrameScores frame, float floor, Lattice? lattice = null)
    {
        EnterNodes(frame, Math.Max(floor, _raisedFloor - EntrySlack));
        _active.Advance(frame, Patience);
        Best = _active.Count == 0 ? float.NegativeInfinity : TensorPrimitives.Max(_active.Bests);
        _raisedFloor = _active.Count > _mostActive && Best > floor ? Narrow(floor) : float.NegativeInfinity;
        floor = Math.Max(floor, _raisedFloor);
        _active.KeepAbove(floor);
        LeaveNodes(floor, lattice);
        return LeaveJunctions();
    }

    /// <inheritdoc cref="ActiveNodes.FindBestBefore"/>
    public float FindBestBefore(int origin)
    {
        float best = _active.FindBestBefore(origin);
        foreach (Entry entry in _entries)
        {
            best = entry.Nodes.Count > 0 && entry.Token.IsBefore(origin) ? Math.Max(best, entry.Token.Total) : best;
        }

        return best;
    }

    /// <inheritdoc cref="ActiveNodes.DropBefore"/>
    public void DropBefore(int origin)
    {
        _active.DropBefore(origin);
        for (int index = 0; index < _entries.Count; index++)
        {
            _entries[index] = _entries[index].Token.IsBefore(origin) ? default : _entries[index];
        }
    }

    public void Clear()
    {
        _active.Clear();
        _entries.Clear();
        Best = _raisedFloor = float.NegativeInfinity;
    }

    [MethodImpl(Jit.Optimized)]
    private void EnterNodes(in FrameScores frame, float floor)
    {
        foreach (Entry entry in _entries)
        {
            _active.Enter(Graph[entry.Nodes], entry.Token, frame, floor);
        }

        _entries.Clear();
    }

    /// <summary>The floor above which just enough nodes lie.</summary>
    [MethodImpl(Jit.Optimized)]
    private float Narrow(float floor)
    {
        Span<int> histogram = stackalloc int[HistogramBins + 1];
        float binsInUnit = HistogramBins / (Best - floor);
        foreach (float total in _active.Bests)
        {
            histogram[float.ConvertToIntegerNative<int>(float.MinNative(HistogramBins, (Best - total) * binsInUnit))]++;
        }

        int bins = 0;
        for (int kept = 0; bins < HistogramBins && kept < _mostActive; bins++)
        {
            kept += histogram[bins];
        }

        return Best - (bins / binsInUnit);
    }

    [MethodImpl(Jit.Optimized)]
    private void LeaveNodes(float floor, Lattice? lattice)
    {
        for (int slot = 0; slot < _active.Count; slot++)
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
                _entries.Add(new Entry(node.Next, token));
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
            _entries.Add(new Entry(junction.Next, token.Plus(-junction.Price)));
            leaving = junction.IsFinal && token.Total > leaving.Total ? token : leaving;
            _arrivals[index] = Arrival.None;
        }

        _reachedJunctions.Clear();
        return leaving;
    }

    /// <summary>A path, and the nodes that it goes on into.</summary>
    private readonly record struct Entry(Arcs Nodes, Token Token);

    /// <summary>A path that has reached a junction, and the word that it ends with.</summary>
    private readonly record struct Arrival(Token Token, int Word)
    {
        public static Arrival None => new(Token.None, Word: 0);

        /// <summary>Of words that sound exactly alike, the first listed wins.</summary>
        public bool Beats(Arrival other) =>
            Token.Total > other.Token.Total || (Token.Total == other.Token.Total && Word < other.Word);
    }
}
