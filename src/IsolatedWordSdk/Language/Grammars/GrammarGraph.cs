using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// A grammar by Thompson's construction: states that lead to others with a word or without. Immutable once made.
/// </summary>
internal sealed class GrammarGraph
{
    /// <summary>The unit of an arc that takes any word.</summary>
    public const int Any = -1;

    public const int Start = 0;

    private const int MostStates = 1_000_000;

    private readonly ImmutableArray<string> _words;
    private readonly Dictionary<string, int> _units;
    private readonly List<State> _states = [];

    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or is too large.</exception>
    public GrammarGraph(Grammar grammar, ImmutableArray<string> words)
    {
        _words = words;
        _units = words.Index().ToDictionary(each => each.Item, each => each.Index);
        Final = Add(grammar, AddState());
        HasTags = _states.Exists(state => state.Tag is not null);
    }

    public int Final { get; }

    public bool HasTags { get; }

    public State this[int state] => _states[state];

    /// <summary>The tags along a way that some words take through the grammar, which must accept them.</summary>
    public ImmutableArray<string> FindTags(IReadOnlyList<int> units)
    {
        if (!HasTags)
        {
            return [];
        }

        // A place is a state and how many of the words lead to it. Earlier options are tried first.
        HashSet<(int State, int Said)> seen = [];
        var open = new Stack<Way>([new Way(Start, Said: 0, Tags: [])]);
        while (true)
        {
            Way way = open.Pop();
            if (!seen.Add((way.State, way.Said)))
            {
                continue;
            }

            State state = _states[way.State];
            ImmutableList<string> tags = state.Tag is { } tag ? way.Tags.Add(tag) : way.Tags;
            if (way.State == Final && way.Said == units.Count)
            {
                return [.. tags];
            }

            IEnumerable<Arc> fitting = state.Arcs.Where(arc => way.Said < units.Count && arc.Takes(units[way.Said]));
            IEnumerable<Way> withWord = fitting.Select(arc => new Way(arc.To, way.Said + 1, tags));
            IEnumerable<Way> without = state.Free.Select(next => new Way(next, way.Said, tags));
            foreach (Way next in withWord.Concat(without).Reverse())
            {
                open.Push(next);
            }
        }
    }

    public static ArgumentException TooLarge() =>
        new("The grammar is too large. Use fewer repeats, or a loop in their place.");

    private int Find(string word) => _units.TryGetValue(word, out int unit) ? unit : _words.Find(word);

    /// <summary>Adds a grammar's states after the given one, and returns the state in which it ends.</summary>
    private int Add(Grammar grammar, int after)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw TooLarge();
        }

        // A state of its own keeps the options of a choice in their order, and counts even an empty part.
        int from = AddState(after);
        return grammar.Kind switch
        {
            GrammarKind.Word => AddArc(from, Find(grammar.Text)),
            GrammarKind.AnyWord => AddArc(from, Any),
            GrammarKind.Sequence => grammar.Parts.Aggregate(from, (state, part) => Add(part, state)),
            GrammarKind.Choice => AddState([.. grammar.Parts.Select(option => Add(option, from))]),
            GrammarKind.Repeat => AddRepeat(grammar, from),
            _ => AddTag(from, grammar.Text),
        };
    }

    private int AddRepeat(Grammar repeat, int from)
    {
        Grammar part = repeat.Parts[0];
        int end = from;
        for (int time = 0; time < repeat.Least; time++)
        {
            end = Add(part, end);
        }

        if (repeat.Most is not { } most)
        {
            int loop = AddState(end);
            _states[Add(part, loop)].Free.Add(loop);
            return AddState(loop);
        }

        List<int> ends = [end];
        for (int time = repeat.Least; time < most; time++)
        {
            ends.Add(Add(part, ends[^1]));
        }

        return AddState([.. ends]);
    }

    private int AddArc(int from, int unit)
    {
        int to = AddState();
        _states[from].Arcs.Add(new Arc(unit, to));
        return to;
    }

    private int AddTag(int state, string tag)
    {
        _states[state] = _states[state] with { Tag = tag };
        return state;
    }

    /// <summary>A new state, which the given ones reach without a word.</summary>
    private int AddState(params int[] sources)
    {
        if (_states.Count == MostStates)
        {
            throw TooLarge();
        }

        int added = _states.Count;
        _states.Add(new State(Free: [], Arcs: []));
        foreach (int source in sources)
        {
            _states[source].Free.Add(added);
        }

        return added;
    }

    /// <summary>Where a state leads without a word, and where with one.</summary>
    public sealed record State(List<int> Free, List<Arc> Arcs, string? Tag = null);

    public readonly record struct Arc(int Unit, int To)
    {
        public bool Takes(int unit) => Unit == unit || Unit == Any;
    }

    private sealed record Way(int State, int Said, ImmutableList<string> Tags);
}
