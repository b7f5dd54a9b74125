using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Searching;

/// <summary>Builds the <see cref="SearchGraph"/> of a grammar.</summary>
/// <remarks>
/// The words that may come in one state of the grammar form a prefix tree. A word's first phone is copied for each phone
/// that may come before it, and its last for each that may follow, so every phone knows both neighbours. A sentence
/// begins and ends beside silence, or beside any phone. So do the words on either side of a gap.
/// </remarks>
internal sealed class GraphCompiler
{
    private const int MostNodes = 5_000_000;
    private const int Silence = SoundTable.Silence;

    private readonly SearchLexicon _lexicon;
    private readonly Automaton _grammar;
    private readonly int _anyPhone;

    private readonly List<Node> _nodes = [];
    private readonly List<int> _targets = [];
    private readonly Places<Triphone> _triphones = new();
    private readonly Places<Meeting> _meetings = new();

    // What has been worked out for each state of the grammar.
    private readonly int[]?[] _neighboursAfter;
    private readonly ILookup<int, Branch>?[] _trees;
    private readonly int[]?[] _gaps;

    private GraphCompiler(SearchLexicon lexicon, Automaton grammar)
    {
        _lexicon = lexicon;
        _grammar = grammar;
        _anyPhone = lexicon.Table.AnyPhone;
        _neighboursAfter = new int[grammar.States][];
        _trees = new ILookup<int, Branch>[grammar.States];
        _gaps = new int[grammar.States][];
    }

    /// <exception cref="ArgumentException">The grammar is too large.</exception>
    public static SearchGraph Compile(SearchLexicon lexicon, Automaton grammar) =>
        new GraphCompiler(lexicon, grammar).Compile();

    private SearchGraph Compile()
    {
        Arcs start = AddOpenings(Automaton.Start);

        // Building one junction's words may name more junctions.
        List<Junction> junctions = [];
        while (junctions.Count < _meetings.Items.Count)
        {
            junctions.Add(ToJunction(_meetings.Items[junctions.Count]));
        }

        return new SearchGraph
        {
            Lexicon = _lexicon,
            Grammar = _grammar,
            Hmms = [.. _triphones.Items.Select(_lexicon.HmmOf)],
            Triphones = [.. _triphones.Items],
            Nodes = [.. _nodes],
            Junctions = [.. junctions],
            Start = start,
            Targets = [.. _targets],
        };
    }

    /// <summary>The nodes in which the words of a state begin, after silence or after other speech.</summary>
    private Arcs AddOpenings(int state)
    {
        Branch[] openings = [.. TreeOf(state).SelectMany(branches => branches)];
        IEnumerable<Branch> ofPhones = openings.Where(branch => _lexicon.IsPhone(branch.Unit));
        return AddArcs([.. AddNodes(openings, left: Silence), .. AddNodes(ofPhones, left: _anyPhone)]);
    }

    private Junction ToJunction(Meeting meeting)
    {
        ILookup<int, Branch> tree = TreeOf(meeting.State);
        bool mayStop = meeting.Later == Silence || meeting.Later == _anyPhone;
        bool isFinal = mayStop && _grammar.IsFinal(meeting.State);
        int[] gap = mayStop ? GapIn(meeting.State) : [];
        if (meeting.Later != Silence || tree.Count == 0)
        {
            Arcs next = AddArcs([.. AddNodes(tree[meeting.Later], meeting.Earlier), .. gap]);
            return new Junction(meeting.State, isFinal, next, Price: 0);
        }

        Arcs afterPause = AddArcs(AddNodes(tree.SelectMany(branches => branches), left: Silence));
        int pause = AddNode(new Node(isFinal ? Node.PauseAfterSentence : Node.Pause, Entry: null, afterPause));
        return new Junction(meeting.State, isFinal, AddArcs([pause, .. gap]), PathPrices.Pause);
    }

    /// <summary>The node for other speech between a state and the words after it, if there may be any.</summary>
    /// <remarks>Other speech before or after a whole sentence needs no node, since that lies outside the graph anyway.</remarks>
    private int[] GapIn(int state)
    {
        int[] AddGap(int after) =>
            [
                AddNode(
                    new Node(
                        _grammar.IsFinal(state) ? Node.GapAfterSentence : Node.Gap,
                        Entry: null,
                        AddOpenings(after)
                    )
                ),
            ];

        return _gaps[state] ??= _grammar.FollowGap(state) is { } next && TreeOf(next).Count > 0 ? AddGap(next) : [];
    }

    /// <summary>The prefix tree of the words that may come in a state, by the phone that each branch begins with.</summary>
    private ILookup<int, Branch> TreeOf(int state) =>
        _trees[state] ??= Grow(WordsIn(state), depth: 0).ToLookup(branch => _lexicon.AsNeighbour(branch.Unit));

    private IEnumerable<WordArc> WordsIn(int state) =>
        from word in _grammar.ChoicesIn(state)
        from entry in _lexicon[word]
        select new WordArc(entry, _grammar.Follow(state, word)!.Value);

    /// <summary>The branches of words that share their units up to a depth. All nodes beyond them are added.</summary>
    private List<Branch> Grow(IEnumerable<WordArc> words, int depth)
    {
        List<Branch> branches = [];
        foreach (IGrouping<int, WordArc> sharing in words.GroupBy(word => word.Entry.Units[depth]))
        {
            int own = _lexicon.AsNeighbour(sharing.Key);
            List<Sequel> sequels = [];
            foreach (Branch later in Grow(sharing.Where(word => word.Entry.Units.Length > depth + 1), depth + 1))
            {
                sequels.Add(new Sequel(_lexicon.AsNeighbour(later.Unit), Entry: null, AddArcs(AddNodes([later], own))));
            }

            sequels.AddRange(sharing.Where(word => word.Entry.Units.Length == depth + 1).SelectMany(EndingsOf));
            branches.Add(new Branch(sharing.Key, sequels));
        }

        return branches;
    }

    /// <summary>A pronunciation ends in another way before each phone, and a take in one way before all.</summary>
    private IEnumerable<Sequel> EndingsOf(WordArc word)
    {
        int last = _lexicon.AsNeighbour(word.Entry.Units[^1]);
        int[] neighbours = NeighboursAfter(word.To);

        // What follows a pause, or begins with a take, sounds the same after any phone.
        int JunctionBefore(int later) =>
            _meetings.Of(new Meeting(word.To, later == Silence || later == _anyPhone ? later : last, later));

        return word.Entry.IsRecorded
            ? [new Sequel(_anyPhone, word.Entry, AddArcs([.. neighbours.Select(JunctionBefore)]))]
            : neighbours.Select(later => new Sequel(later, word.Entry, AddArcs([JunctionBefore(later)])));
    }

    /// <summary>The phones that may follow a word which leads to a state.</summary>
    private int[] NeighboursAfter(int state)
    {
        if (_neighboursAfter[state] is not { } neighbours)
        {
            IEnumerable<int> ofWords = WordsIn(state).Select(word => _lexicon.AsNeighbour(word.Entry.Units[0]));
            bool mayMeetOtherSpeech = _grammar.IsFinal(state) || _grammar.FollowGap(state) is not null;
            int[] beyondWords = mayMeetOtherSpeech ? [Silence, _anyPhone] : [Silence];
            neighbours = [.. beyondWords.Union(ofWords)];
            _neighboursAfter[state] = neighbours;
        }

        return neighbours;
    }

    /// <summary>Adds the nodes that some branches begin with, as they sound after a phone.</summary>
    private List<int> AddNodes(IEnumerable<Branch> branches, int left)
    {
        List<int> added = [];
        foreach (Branch branch in branches)
        {
            foreach (Sequel sequel in branch.Sequels)
            {
                int hmm = _triphones.Of(new Triphone(left, branch.Unit, sequel.Right));
                added.Add(AddNode(new Node(hmm, sequel.Entry, sequel.Next)));
            }
        }

        return added;
    }

    private int AddNode(Node node)
    {
        _nodes.Add(_nodes.Count < MostNodes ? node : throw GrammarGraph.TooLarge());
        return _nodes.Count - 1;
    }

    private Arcs AddArcs(List<int> targets)
    {
        _targets.AddRange(targets);
        return new Arcs(_targets.Count - targets.Count, targets.Count);
    }

    /// <summary>A way to say a word, and the state of the grammar that it leads to.</summary>
    private readonly record struct WordArc(LexiconEntry Entry, int To);

    /// <summary>A state of the grammar, between two phones.</summary>
    private readonly record struct Meeting(int State, int Earlier, int Later);

    /// <summary>One way to go on after a unit: the phone that is next, and the rest as a <see cref="Node"/> has it.</summary>
    private readonly record struct Sequel(int Right, LexiconEntry? Entry, Arcs Next);

    /// <summary>A unit in a prefix tree. It becomes a node for each of its sequels and each phone before it.</summary>
    private sealed record Branch(int Unit, List<Sequel> Sequels);

    /// <summary>Numbers things in the order in which they are first named.</summary>
    private sealed class Places<T>
        where T : notnull
    {
        private readonly Dictionary<T, int> _places = [];

        public List<T> Items { get; } = [];

        public int Of(T item)
        {
            if (!_places.TryGetValue(item, out int place))
            {
                place = Items.Count;
                _places[item] = place;
                Items.Add(item);
            }

            return place;
        }
    }
}
