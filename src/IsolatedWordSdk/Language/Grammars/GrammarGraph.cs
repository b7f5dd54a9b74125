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

    /// <summary>The unit of an arc that takes other speech. It can always be passed without.</summary>
    public const int Gap = -2;

    public const int Start = 0;

    private const int MostStates = 1_000_000;

    private readonly ImmutableArray<string> _words;
    private readonly Dictionary<string, int> _units;
    private readonly Dictionary<Grammar, Script> _scripts = [];
    private readonly List<State> _states = [];

    /// <param name="grammar">The sentences.</param>
    /// <param name="words">The enrolled words, whose places are their units.</param>
    /// <param name="loneUnits">More sentences, of one unit each. Those may lie beyond the words.</param>
    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or is too large.</exception>
    public GrammarGraph(Grammar grammar, ImmutableArray<string> words, IEnumerable<int>? loneUnits = null)
    {
        _words = words;
        _units = words.Index().ToDictionary(each => each.Item, each => each.Index);
        int end = Add(grammar, AddState());
        Final = AddState([end, .. (loneUnits ?? []).Select(unit => AddArc(AddState(Start), unit))]);
        HasMeanings = _states.Exists(state => state.Mark is { Part.Kind: not GrammarKind.Rule });
    }

    public int Final { get; }

    /// <summary>Whether a sentence can mean more than its words.</summary>
    public bool HasMeanings { get; }

    public State this[int state] => _states[state];

    public static ArgumentException TooLarge() =>
        new("The grammar is too large. Use fewer repeats, or a loop in their place.");

    /// <summary>What some units mean. The grammar must accept them.</summary>
    public Meaning Interpret(IReadOnlyList<int> units)
    {
        if (!HasMeanings || units[0] >= _words.Length)
        {
            return Meaning.None;
        }

        var interpreter = new Interpreter([.. units.Select(unit => _words[unit])], _scripts);
        foreach ((Mark mark, int said) in FindMarks(units))
        {
            interpreter.Pass(mark, said);
        }

        return interpreter.Finish();
    }

    /// <summary>The same for some enrolled words.</summary>
    public Meaning Interpret(IEnumerable<string> words) => Interpret([.. words.Select(Find)]);

    /// <summary>The marks along a way that some units take, each with how many of those lie before it.</summary>
    private ImmutableList<(Mark Mark, int Said)> FindMarks(IReadOnlyList<int> units)
    {
        // A place is a state and how many of the words lead to it. Earlier options are tried first.
        HashSet<(int State, int Said)> seen = [];
        var open = new Stack<Way>([new Way(Start, Said: 0, Marks: [])]);
        while (true)
        {
            Way way = open.Pop();
            if (!seen.Add((way.State, way.Said)))
            {
                continue;
            }

            State state = _states[way.State];
            ImmutableList<(Mark, int)> marks = state.Mark is { } mark ? way.Marks.Add((mark, way.Said)) : way.Marks;
            if (way.State == Final && way.Said == units.Count)
            {
                return marks;
            }

            IEnumerable<Arc> fitting = state.Arcs.Where(arc => way.Said < units.Count && arc.Takes(units[way.Said]));
            IEnumerable<Way> withWord = fitting.Select(arc => new Way(arc.To, way.Said + 1, marks));
            IEnumerable<Way> without = state.Free.Select(next => new Way(next, way.Said, marks));
            foreach (Way next in withWord.Concat(without).Reverse())
            {
                open.Push(next);
            }
        }
    }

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
            GrammarKind.AnySpeech => AddState(from, AddArc(from, Gap)),
            GrammarKind.Sequence => grammar.Parts.Aggregate(from, (state, part) => Add(part, state)),
            GrammarKind.Choice => AddState([.. grammar.Parts.Select(option => Add(option, from))]),
            GrammarKind.Repeat => AddRepeat(grammar, from),
            GrammarKind.Tag => SetMark(from, new Mark(grammar, IsEnd: false)),
            GrammarKind.Script => AddScript(grammar, from),
            _ => AddBetweenMarks(grammar, from),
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

    private int AddScript(Grammar script, int state)
    {
        if (!_scripts.ContainsKey(script))
        {
            _scripts[script] = ScriptParser.Parse(script.Text);
        }

        return SetMark(state, new Mark(script, IsEnd: false));
    }

    private int AddBetweenMarks(Grammar whole, int from)
    {
        Grammar inner = whole.Parts is [var part] ? part : NumberRanges.InDigits(whole);
        int end = Add(inner, SetMark(from, new Mark(whole, IsEnd: false)));
        return SetMark(AddState(end), new Mark(whole, IsEnd: true));
    }

    private int AddArc(int from, int unit)
    {
        int to = AddState();
        _states[from].Arcs.Add(new Arc(unit, to));
        return to;
    }

    private int SetMark(int state, Mark mark)
    {
        _states[state] = _states[state] with { Mark = mark };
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
    public sealed record State(List<int> Free, List<Arc> Arcs, Mark? Mark = null);

    public readonly record struct Arc(int Unit, int To)
    {
        public bool Takes(int unit) => Unit == unit || Unit == Any;
    }

    private sealed record Way(int State, int Said, ImmutableList<(Mark Mark, int Said)> Marks);
}
