using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>A deterministic automaton over units, which starts in state 0. <c>Next[state][unit]</c> is −1 where the unit may not come.</summary>
internal sealed record Automaton(int[][] Next, bool[] IsFinal)
{
    public int States => Next.Length;

    /// <summary>Whether only the number of units matters, and not which they are.</summary>
    public bool IsBlind { get; } = Next.All(row => row.Distinct().Count() == 1);

    public bool Accepts(IEnumerable<int> units) => units.Aggregate(0, (state, unit) => state < 0 ? state : Next[state][unit]) is >= 0 and int last && IsFinal[last];
}

/// <summary>Thompson's construction and then the subset construction, so that each string has one path.</summary>
internal sealed class GrammarCompiler(ImmutableArray<string> words)
{
    private const int MostStates = 20_000;
    private const int MostFinalStates = 500;
    private const int Any = -1;

    private readonly List<(List<int> Free, List<(int Unit, int To)> Arcs)> _states = [];

    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or is too large.</exception>
    public static Automaton Compile(Grammar? grammar, ImmutableArray<string> words)
    {
        var compiler = new GrammarCompiler(words);
        return grammar is null ? new Automaton([new int[words.Length]], [true]) : compiler.Determinize(grammar.Compile(compiler, compiler.AddState()));
    }

    /// <summary>A new state, which the given ones reach without a word.</summary>
    public int AddState(params int[] sources)
    {
        _states.Add(_states.Count < MostStates ? ([], []) : throw TooLarge());
        Array.ForEach(sources, source => Link(source, _states.Count - 1));
        return _states.Count - 1;
    }

    public void Link(int from, int to) => _states[from].Free.Add(to);

    public int AddWord(int from, string? word)
    {
        int to = AddState();
        _states[from].Arcs.Add((word is null ? Any : words.Find(word), to));
        return to;
    }

    private static ArgumentException TooLarge() => new($"The grammar needs more than {MostFinalStates} states. Use fewer repeats, or a loop in their place.");

    private Automaton Determinize(int final)
    {
        var known = new Dictionary<string, int>();
        List<(int[] Members, bool IsFinal)> subsets = [];
        List<int[]> next = [];
        for (Find([0]); next.Count < subsets.Count;)
        {
            ILookup<int, int> arcs = subsets[next.Count].Members.SelectMany(state => _states[state].Arcs).ToLookup(arc => arc.Unit, arc => arc.To);
            int others = Find(arcs[Any]);
            next.Add([.. words.Select((_, unit) => arcs.Contains(unit) ? Find(arcs[unit].Concat(arcs[Any])) : others)]);
        }

        return new Automaton([.. next], [.. subsets.Select(subset => subset.IsFinal)]);

        // Only states with a word to offer tell two subsets apart, which merges the ends of a choice.
        int Find(IEnumerable<int> seeds)
        {
            HashSet<int> reached = [];
            for (var waiting = new Stack<int>(seeds); waiting.TryPop(out int state);)
            {
                (reached.Add(state) ? _states[state].Free : []).ForEach(waiting.Push);
            }

            int[] members = [.. reached.Where(state => state == final || _states[state].Arcs.Count > 0).Order()];
            string key = string.Join(',', members);
            if (members.Length > 0 && known.TryAdd(key, subsets.Count))
            {
                subsets.Add(subsets.Count < MostFinalStates ? (members, reached.Contains(final)) : throw TooLarge());
            }

            return known.GetValueOrDefault(key, -1);
        }
    }
}
