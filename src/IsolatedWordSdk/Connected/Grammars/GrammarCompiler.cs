using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>Thompson's construction and then the subset construction, so that each string has one path.</summary>
internal sealed class GrammarCompiler(ImmutableArray<string> words)
{
    private const int MostStates = 20_000;
    private const int MostFinalStates = 500;
    private const int Any = -1;

    private readonly List<State> _states = [];

    /// <summary>The sets of states that have been reached, each of which becomes one state of the automaton.</summary>
    private readonly List<int[]> _subsets = [];
    private readonly Dictionary<string, int> _placesOfSubsets = [];

    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or is too large.</exception>
    public static Automaton Compile(Grammar? grammar, ImmutableArray<string> words)
    {
        if (grammar is null)
        {
            return Automaton.AnyString(words.Length);
        }
        var compiler = new GrammarCompiler(words);
        int final = grammar.Compile(compiler, compiler.AddState());
        return compiler.Determinize(final);
    }

    /// <summary>A new state, which the given ones reach without a word.</summary>
    public int AddState(params int[] sources)
    {
        if (_states.Count == MostStates)
        {
            throw TooLarge();
        }
        int added = _states.Count;
        _states.Add(new State(Free: [], Arcs: []));
        foreach (int source in sources)
        {
            Link(source, added);
        }
        return added;
    }

    public void Link(int from, int to) => _states[from].Free.Add(to);

    public int AddWord(int from, string? word)
    {
        int to = AddState();
        _states[from].Arcs.Add(new Arc(word is null ? Any : words.Find(word), to));
        return to;
    }

    private static ArgumentException TooLarge() =>
        new($"The grammar needs more than {MostFinalStates} states. Use fewer repeats, or a loop in their place.");

    private Automaton Determinize(int final)
    {
        List<int[]> next = [];
        FindSubset([0], final);
        while (next.Count < _subsets.Count)
        {
            IEnumerable<Arc> arcs = _subsets[next.Count].SelectMany(state => _states[state].Arcs);
            ILookup<int, int> targets = arcs.ToLookup(arc => arc.Unit, arc => arc.To);
            int afterOthers = FindSubset(targets[Any], final);
            int After(int unit) =>
                targets.Contains(unit) ? FindSubset(targets[unit].Concat(targets[Any]), final) : afterOthers;

            next.Add([.. Enumerable.Range(0, words.Length).Select(After)]);
        }

        return new Automaton([.. next], [.. _subsets.Select(subset => subset.Contains(final))]);
    }

    /// <summary>The place of the set that some states lead to, which is added if it is new.</summary>
    private int FindSubset(IEnumerable<int> seeds, int final)
    {
        // Only states with a word to offer tell two sets apart, which merges the ends of a choice.
        int[] members = [.. Reach(seeds).Where(state => state == final || _states[state].Arcs.Count > 0).Order()];
        if (members.Length == 0)
        {
            return Automaton.Nowhere;
        }
        string key = string.Join(',', members);
        if (_placesOfSubsets.TryAdd(key, _subsets.Count))
        {
            _subsets.Add(_subsets.Count < MostFinalStates ? members : throw TooLarge());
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
                _states[state].Free.ForEach(waiting.Push);
            }
        }

        return reached;
    }

    /// <summary>Where a state leads without a word, and where with one.</summary>
    private sealed record State(List<int> Free, List<Arc> Arcs);

    private readonly record struct Arc(int Unit, int To);
}
