using System.Collections.Immutable;
using System.Text;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>What a grammar makes of written sentences, with no audio.</summary>
internal sealed class Sentences
{
    private readonly ImmutableArray<string> _words;
    private readonly GrammarGraph _graph;

    public Sentences(Grammar grammar)
    {
        _words = grammar.Words;
        _graph = new GrammarGraph(grammar, _words);
        Automaton = GrammarCompiler.Compile(_graph, _words.Length);
    }

    public Automaton Automaton { get; }

    public static Grammar Load(string text, Encoding encoding = null) =>
        Grammar.Load(new MemoryStream((encoding ?? Encoding.UTF8).GetBytes(text)));

    public bool Accepts(string sentence) => Read(sentence) is not null;

    /// <summary>The meaning of a sentence, or null if it is not one. Its gaps pass over any words.</summary>
    public Meaning Read(string sentence)
    {
        int[] units = Parse(
                Automaton.Start,
                $"{string.Join(' ', sentence.Split((char[])null, StringSplitOptions.RemoveEmptyEntries))} ".TrimStart()
            )
            .FirstOrDefault();
        return units switch
        {
            null => null,
            [] => Meaning.None,
            _ => _graph.Interpret(units),
        };
    }

    /// <summary>The slots of a sentence, as "name=value" with commas between.</summary>
    public string SlotsOf(string sentence) =>
        string.Join(", ", Read(sentence).Slots.Select(slot => $"{slot.Key}={slot.Value}"));

    /// <summary>Every sentence of a grammar that has no loop.</summary>
    public IEnumerable<string> ListAll(int state = Automaton.Start) =>
        Automaton
            .ChoicesIn(state)
            .SelectMany(unit =>
                ListAll(Automaton.Follow(state, unit).Value).Select(rest => $"{_words[unit]} {rest}".Trim())
            )
            .Concat(Automaton.IsFinal(state) ? [""] : []);

    private IEnumerable<int[]> Parse(int state, string unsaid)
    {
        if (unsaid.Length == 0)
        {
            return Automaton.IsFinal(state)
                ?
                [
                    [],
                ]
                : [];
        }

        IEnumerable<int[]> byWords = Automaton
            .ChoicesIn(state)
            .Where(unit => unsaid.StartsWith($"{_words[unit]} ", StringComparison.Ordinal))
            .SelectMany(unit =>
                Parse(Automaton.Follow(state, unit).Value, unsaid[(_words[unit].Length + 1)..])
                    .Select(rest => (int[])[unit, .. rest])
            );
        IEnumerable<int> wordEnds = Enumerable.Range(1, unsaid.Length).Where(end => unsaid[end - 1] == ' ');
        return Automaton.FollowGap(state) is { } next
            ? byWords.Concat(wordEnds.SelectMany(end => Parse(next, unsaid[end..])))
            : byWords;
    }
}
