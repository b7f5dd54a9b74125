using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>The subset construction, which gives each string of a grammar one path.</summary>
internal sealed class GrammarCompiler
{
    private const int MostStates = 500;

    private readonly GrammarGraph _graph;

    /// <summary>The sets of states that have been reached, each of which becomes one state of the automaton.</summary>
    private readonly List<int[]> _subsets = [];
    private readonly Dictionary<string, int> _placesOfSubsets = [];

    private GrammarCompiler(GrammarGraph graph) => _graph = graph;

    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or is too large.</exception>
    public static Automaton Compile(Grammar? grammar, ImmutableArray<string> words) =>
        grammar is null ? Automaton.AnyString(words.Length) : Compile(new GrammarGraph(grammar, words), words.Length);

    /// <exception cref="ArgumentException">The grammar is too large.</exception>
    public static Automaton Compile(GrammarGraph graph, int units) => new GrammarCompiler(graph).Determinize(units);

    private static ArgumentException TooLarge() =>
        new($"The grammar needs more than {MostStates} states. Use fewer repeats, or a loop in their place.");

    private Automaton Determinize(int units)
    {
        List<int[]> next = [];
        FindSubset([GrammarGraph.Start]);
        while (next.Count < _subsets.Count)
        {
            IEnumerable<GrammarGraph.Arc> arcs = _subsets[next.Count].SelectMany(state => _graph[state].Arcs);
            ILookup<int, int> targets = arcs.ToLookup(arc => arc.Unit, arc => arc.To);
            IEnumerable<int> ofAny = targets[GrammarGraph.Any];
            int afterOthers = FindSubset(ofAny);

            int After(int unit) => targets.Contains(unit) ? FindSubset(targets[unit].Concat(ofAny)) : afterOthers;

            next.Add([.. Enumerable.Range(0, units).Select(After)]);
        }

        return new Automaton([.. next], [.. _subsets.Select(subset => subset.Contains(_graph.Final))]);
    }

    /// <summary>The place of the set that some states lead to, which is added if it is new.</summary>
    private int FindSubset(IEnumerable<int> seeds)
    {
        // Only states with a word to offer tell two sets apart, which merges the ends of a choice.
        int[] members = [.. Reach(seeds).Where(state => state == _graph.Final || _graph[state].Arcs.Count > 0).Order()];
        if (members.Length == 0)
        {
            return Automaton.Nowhere;
        }

        string key = string.Join(',', members);
        if (_placesOfSubsets.TryAdd(key, _subsets.Count))
        {
            _subsets.Add(_subsets.Count < MostStates ? members : throw TooLarge());
        }

        return _placesOfSubsets[key];
    }

    /// <summary>The given states, and all that they reach without a word.</summary>
    private HashSet<int> Reach(IEnumerable<int> seeds)
    {
        HashSet<int> reached = [];
        var waiting = new Stack<int>(seeds);
        while (waiting.TryPop(out int state))
        {
            if (reached.Add(state))
            {
                _graph[state].Free.ForEach(waiting.Push);
            }
        }

        return reached;
    }
}
