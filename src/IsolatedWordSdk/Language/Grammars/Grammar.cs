using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

internal enum GrammarKind
{
    Word,
    AnyWord,
    Sequence,
    Choice,
    Repeat,

    /// <summary>No word, but a text for the result.</summary>
    Tag,
}

/// <summary>The strings of words that may be said, as a regular expression over words. Immutable.</summary>
/// <example>
/// <c>Grammar.Choice("lights", "fan").Then(Grammar.Choice("on", "off"))</c>, or <c>Grammar.AnyWord.Repeat(4)</c>.
/// </example>
public sealed class Grammar
{
    internal const int MostRepeats = 100;

    private Grammar(GrammarKind kind) => Kind = kind;

    /// <summary>Any one enrolled word.</summary>
    public static Grammar AnyWord { get; } = new(GrammarKind.AnyWord);

    /// <summary>The words that it names, each once, in the order in which they first appear.</summary>
    public ImmutableArray<string> Words =>
        [
            .. ListParts()
                .Where(part => part.Kind == GrammarKind.Word)
                .Select(part => part.Text)
                .Distinct(WordComparer.Instance),
        ];

    internal GrammarKind Kind { get; }

    /// <summary>The word, or the tag.</summary>
    internal string Text { get; private init; } = "";

    internal Grammar[] Parts { get; private init; } = [];

    /// <summary>How often a repeat's one part must come.</summary>
    internal int Least { get; private init; }

    /// <summary>How often it may, or null for no limit.</summary>
    internal int? Most { get; private init; }

    /// <summary>A word stands for itself.</summary>
    public static implicit operator Grammar(string word) => Word(word);

    /// <summary>One word, which must be enrolled by the time that the grammar is used.</summary>
    public static Grammar Word(string word)
    {
        ArgumentNullException.ThrowIfNull(word);
        return new(GrammarKind.Word) { Text = word };
    }

    /// <summary>The parts, one after another.</summary>
    public static Grammar Sequence(params IEnumerable<Grammar> parts) =>
        new(GrammarKind.Sequence) { Parts = [.. parts.Select(part => Guard.NotNull(part, nameof(parts)))] };

    /// <summary>Any one of the options.</summary>
    public static Grammar Choice(params IEnumerable<Grammar> options)
    {
        Grammar[] all = [.. options.Select(option => Guard.NotNull(option, nameof(options)))];
        Guard.InRange(all.Length, 1, int.MaxValue, nameof(options));
        return new(GrammarKind.Choice) { Parts = all };
    }

    /// <summary>Reads a grammar such as <c>(lights | fan) (on | off) [please]</c>.</summary>
    /// <remarks>
    /// A dot is any word, and quotation marks hold a phrase. After a part, <c>?</c>, <c>*</c>, <c>+</c>, <c>{4}</c> or
    /// <c>{2,5}</c> repeat it.
    /// </remarks>
    /// <exception cref="FormatException">The text is not a grammar.</exception>
    public static Grammar Parse(string text) => new GrammarParser(Guard.NotNull(text, nameof(text))).Parse();

    /// <summary>Reads a file in the XML form of the W3C's Speech Recognition Grammar Specification.</summary>
    /// <remarks>
    /// It may hold items, repeats, choices, tokens, references to its own rules, and literal tags. Weights are ignored.
    /// </remarks>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">
    /// It is no such grammar, or uses a part of SRGS that is not supported.
    /// </exception>
    public static Grammar LoadSrgs(string path)
    {
        using FileStream file = Files.OpenRead(path);
        return SrgsReader.Read(file, path);
    }

    /// <summary>Reads SRGS XML from a stream, which stays open.</summary>
    /// <exception cref="InvalidDataException">
    /// It is no such grammar, or uses a part of SRGS that is not supported.
    /// </exception>
    public static Grammar LoadSrgs(Stream stream) =>
        SrgsReader.Read(Guard.NotNull(stream, nameof(stream)), "The grammar");

    /// <summary>This, with a text that a result lists among its tags whenever this part was said.</summary>
    public Grammar WithTag(string tag) => Then(Tag(tag));

    /// <summary>This, and then another.</summary>
    public Grammar Then(Grammar next) => Sequence(this, next);

    /// <summary>This or nothing.</summary>
    public Grammar Optional() => Choice(this, Sequence());

    /// <summary>This, exactly so many times.</summary>
    public Grammar Repeat(int times) => Repeat(times, times);

    /// <summary>This, from <paramref name="least"/> to <paramref name="most"/> times. Null is no limit.</summary>
    public Grammar Repeat(int least, int? most)
    {
        Guard.InRange(least, 0, MostRepeats, nameof(least));
        Guard.InRange(most, least, MostRepeats, nameof(most));
        return new Grammar(GrammarKind.Repeat)
        {
            Parts = [this],
            Least = least,
            Most = most,
        };
    }

    internal static Grammar Tag(string tag) => new(GrammarKind.Tag) { Text = Guard.NotNull(tag, nameof(tag)) };

    /// <summary>Every grammar within this one, each once and after its own parts. The last is this.</summary>
    internal List<Grammar> ListParts()
    {
        List<Grammar> listed = [];
        HashSet<Grammar> seen = [this];
        var open = new Stack<(Grammar Whole, int NextPart)>([(this, 0)]);
        while (open.TryPop(out (Grammar Whole, int NextPart) top))
        {
            if (top.NextPart == top.Whole.Parts.Length)
            {
                listed.Add(top.Whole);
                continue;
            }

            open.Push((top.Whole, top.NextPart + 1));
            Grammar part = top.Whole.Parts[top.NextPart];
            if (seen.Add(part))
            {
                open.Push((part, 0));
            }
        }

        return listed;
    }
}
