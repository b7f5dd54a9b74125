using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>The subset construction, which gives each string of a grammar one path.</summary>
internal sealed class GrammarCompiler
{
    /// <summary>Some small grammars have astronomically many subsets. Those are refused after so many steps.</summary>
    private const int MostSteps = 5_000_000;

    private const int MostStatesInChart = 500;

    private readonly GrammarGraph _graph;

    /// <summary>The sets of states that have been reached, each of which becomes one state of the automaton.</summary>
    private readonly List<int[]> _subsets = [];
    private readonly Dictionary<string, int> _placesByMembers = [];
    private readonly Dictionary<string, int> _placesBySeeds = [];
    private int _steps;

    private GrammarCompiler(GrammarGraph graph) => _graph = graph;

    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or is too large.</exception>
    public static Automaton Compile(Grammar? grammar, ImmutableArray<string> words) =>
        grammar is null ? Automaton.AnyString(words.Length) : Compile(new GrammarGraph(grammar, words), words.Length);

    /// <exception cref="ArgumentException">The grammar is too large.</exception>
    public static Automaton Compile(GrammarGraph graph, int units) => new GrammarCompiler(graph).Determinize(units);

    /// <summary>The same for a decoder that keeps a chart, whose memory is the states times the frames.</summary>
    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or is too large.</exception>
    public static Automaton CompileForChart(Grammar? grammar, ImmutableArray<string> words)
    {
        Automaton automaton = Compile(grammar, words);
        if (automaton.HasGaps)
        {
            throw new ArgumentException(
                "This decoder cannot pass over other speech, as '...' and GARBAGE do. "
                    + "Use the default pipeline and choose no decoder."
            );
        }

        return automaton.States <= MostStatesInChart
            ? automaton
            : throw new ArgumentException(
                $"The grammar has {automaton.States} states, and this decoder takes {MostStatesInChart}. "
                    + "Use the default pipeline and choose no decoder, or use fewer repeats."
            );
    }

    private Automaton Determinize(int units)
    {
        List<Automaton.State> states = [];
        FindSubset([GrammarGraph.Start]);
        while (states.Count < _subsets.Count)
        {
            states.Add(ToState(_subsets[states.Count], units));
        }

        return new Automaton([.. states], units);
    }

    private Automaton.State ToState(int[] subset, int units)
    {
        IEnumerable<GrammarGraph.Arc> arcs = subset.SelectMany(state => _graph[state].Arcs);
        ILookup<int, int> targets = arcs.ToLookup(arc => arc.Unit, arc => arc.To);
        IEnumerable<int> ofAny = targets[GrammarGraph.Any];
        int afterOthers = FindSubset(ofAny);

        int After(int unit) => FindSubset(unit < units ? targets[unit].Concat(ofAny) : targets[unit]);

        int[] named = [.. targets.Select(group => group.Key).Where(unit => unit >= 0).Order()];
        int[] afterNamed = Array.ConvertAll(named, After);
        bool isFinal = subset.Contains(_graph.Final);
        return new Automaton.State(named, afterNamed, afterOthers, isFinal, FindSubset(targets[GrammarGraph.Gap]));
    }

    /// <summary>The place of the set that some states lead to, which is added if it is new.</summary>
    /// <remarks>All the options of a long list end in the same state, so what follows them is explored once.</remarks>
    private int FindSubset(IEnumerable<int> targets)
    {
        int[] seeds = [.. targets.Select(SkipPassages).Distinct().Order()];
        string key = string.Join(',', seeds);
        if (!_placesBySeeds.TryGetValue(key, out int place))
        {
            place = PlaceOf([.. Reach(seeds).Where(TellsSetsApart).Order()]);
            _placesBySeeds[key] = place;
        }

        return place;
    }

    private int PlaceOf(int[] members)
    {
        if (members.Length == 0)
        {
            return Automaton.Nowhere;
        }

        string key = string.Join(',', members);
        if (_placesByMembers.TryAdd(key, _subsets.Count))
        {
            _subsets.Add(members);
        }

        return _placesByMembers[key];
    }

    private bool TellsSetsApart(int state) => state == _graph.Final || _graph[state].Arcs.Count > 0;

    /// <summary>The first state from this one on that does more than lead to one other.</summary>
    private int SkipPassages(int state)
    {
        CountStep();
        while (!TellsSetsApart(state) && _graph[state].Free is [int next])
        {
            CountStep();
            state = next;
        }

        return state;
    }

    /// <summary>The given states, and all that they reach without a word.</summary>
    private HashSet<int> Reach(IEnumerable<int> seeds)
    {
        HashSet<int> reached = [];
        var waiting = new Stack<int>(seeds);
        while (waiting.TryPop(out int state))
        {
            CountStep();
            if (reached.Add(state))
            {
                _graph[state].Free.ForEach(waiting.Push);
            }
        }

        return reached;
    }

    private void CountStep()
    {
        if (++_steps > MostSteps)
        {
            throw GrammarGraph.TooLarge();
        }
    }
}
