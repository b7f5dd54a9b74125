using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>The sentences that may be said, as a regular expression over words. Immutable.</summary>
/// <example>
/// <c>Grammar.Choice("lights", "fan").Then(Grammar.Choice("on", "off"))</c>, or <c>Grammar.AnyWord.Repeat(4)</c>.
/// </example>
public sealed partial class Grammar
{
    internal const int MostRepeats = 100;

    internal Grammar(GrammarKind kind, params Grammar[] parts)
    {
        Kind = kind;
        Parts = parts;
    }

    /// <summary>A part that stands for any one enrolled word.</summary>
    public static Grammar AnyWord { get; } = new(GrammarKind.AnyWord);

    /// <summary>A part that stands for any speech, or none. It is left out of the result's words.</summary>
    public static Grammar AnySpeech { get; } = new(GrammarKind.AnySpeech);

    /// <summary>The words that it names, each once, in the order in which they first appear.</summary>
    public ImmutableArray<string> Words => [.. ListWords().Select(word => word.Text).Distinct(WordComparer.Instance)];

    /// <summary>What can never be said. It makes a sequence that holds it void too.</summary>
    internal static Grammar Void { get; } = new(GrammarKind.Choice);

    internal GrammarKind Kind { get; }

    internal Grammar[] Parts { get; }

    /// <summary>The word, the tag, the script, or the name of the slot or rule.</summary>
    internal string Text { get; init; } = "";

    /// <summary>How often a repeat's one part must come, or a range's first number.</summary>
    internal int Least { get; init; }

    /// <summary>How often it may, or null for no limit. For a range, its last number.</summary>
    internal int? Most { get; init; }

    /// <summary>An option's weight over that of the likeliest, above 0 and under 1.</summary>
    internal double Weight { get; init; } = 1;

    /// <summary>A word's language tag, if its file names one.</summary>
    internal string? Language { get; init; }

    /// <summary>A word's pronunciations in IPA, if its file gives any.</summary>
    internal ImmutableArray<string> Pronunciations { get; init; } = [];

    /// <summary>
    /// Makes a grammar of one word or phrase. To read choices and slots from text, use <see cref="Parse"/>.
    /// </summary>
    public static implicit operator Grammar(string word) => Word(word);

    /// <summary>Makes a grammar of one word, which must be enrolled by the time that the grammar is used.</summary>
    public static Grammar Word(string word)
    {
        ArgumentNullException.ThrowIfNull(word);
        return new(GrammarKind.Word) { Text = word };
    }

    /// <summary>Makes a grammar of any whole number of a range, up to a million on either side of 0.</summary>
    /// <remarks>
    /// The English package says it as people do. Without that or <see cref="WithNumbers"/>, each number is a word in
    /// digits, such as "42", and a range may have 1,000.
    /// </remarks>
    public static Grammar Number(int least, int most)
    {
        Guard.InRange(least, -NumberRanges.Largest, NumberRanges.Largest, nameof(least));
        Guard.InRange(most, least, NumberRanges.Largest, nameof(most));
        return new(GrammarKind.Number) { Least = least, Most = most };
    }

    /// <summary>Makes a grammar in which the parts are said one after another.</summary>
    public static Grammar Sequence(params IEnumerable<Grammar> parts)
    {
        Grammar[] all = [.. parts.Select(part => Guard.NotNull(part, nameof(parts)))];
        return all.Contains(Void) ? Void : new(GrammarKind.Sequence, all);
    }

    /// <summary>Makes a grammar in which any one of the options is said.</summary>
    public static Grammar Choice(params IEnumerable<Grammar> options)
    {
        Grammar[] all = [.. options.Select(option => Guard.NotNull(option, nameof(options)))];
        Guard.InRange(all.Length, 1, int.MaxValue, nameof(options));
        Grammar[] possible = Array.FindAll(all, option => option != Void);
        return possible.Length == 0 ? Void : new(GrammarKind.Choice, possible);
    }

    /// <summary>Reads a grammar such as <c>... set the (kitchen | bedroom){room} lights to (0..100){level}</c>.</summary>
    /// <remarks>
    /// Square brackets hold what may be left out, and quotation marks a phrase. One dot is any word, and three are any
    /// speech. After a part, <c>?</c>, <c>*</c>, <c>+</c>, <c>{4}</c> or <c>{2,5}</c> repeat it, <c>{name}</c> makes it
    /// a slot, and <c>{=text}</c> gives it a tag.
    /// </remarks>
    /// <exception cref="FormatException">The text is not a grammar.</exception>
    public static Grammar Parse(string text) => GrammarParser.Parse(Guard.NotNull(text, nameof(text)));

    /// <summary>Reads a file of SRGS XML, of JSGF, or of the text that <see cref="Parse"/> takes, a sentence a line.</summary>
    /// <remarks>Its content tells which. It may use rules from other files in its folder.</remarks>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is no such grammar, or uses something that is not supported.</exception>
    public static Grammar Load(string path) => GrammarFile.Open(path).ReadAnyFormat();

    /// <summary>Reads SRGS XML, JSGF or text from a stream, which stays open. It cannot use other files.</summary>
    /// <exception cref="InvalidDataException">It is no such grammar, or uses something that is not supported.</exception>
    public static Grammar Load(Stream stream) => GrammarFile.Open(stream).ReadAnyFormat();

    /// <summary>Reads a file in the XML form of the W3C's Speech Recognition Grammar Specification.</summary>
    /// <remarks>docs/grammars.md lists what it may hold.</remarks>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">
    /// It is no such grammar, or uses a part of SRGS that is not supported.
    /// </exception>
    public static Grammar LoadSrgs(string path) => GrammarFile.Open(path).ReadSrgs();

    /// <summary>Reads SRGS XML from a stream, which stays open.</summary>
    /// <exception cref="InvalidDataException">
    /// It is no such grammar, or uses a part of SRGS that is not supported.
    /// </exception>
    public static Grammar LoadSrgs(Stream stream) => GrammarFile.Open(stream).ReadSrgs();

    /// <summary>Adds a tag: a text that a result lists among its tags whenever this part was said.</summary>
    public Grammar WithTag(string tag) => Then(Tag(tag));

    /// <summary>Makes this part a slot, whose value a result holds under a name.</summary>
    /// <remarks>The value is the part's tag if it has one, or its number, or else its words.</remarks>
    public Grammar AsSlot(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return Wrap(GrammarKind.Slot, name);
    }

    /// <summary>Adds a way to say each range of numbers that has none yet.</summary>
    /// <param name="say">
    /// Gives the grammar for a range's first and last number. Its tags must be whole numbers, and those along each way
    /// through it must add up to the number that is said.
    /// </param>
    /// <exception cref="ArgumentException">A tag is not a whole number.</exception>
    public Grammar WithNumbers(Func<int, int, Grammar> say) => NumberRanges.Fill(this, Guard.NotNull(say, nameof(say)));

    /// <summary>Makes a grammar in which another part follows this one.</summary>
    public Grammar Then(Grammar next) => Sequence(this, next);

    /// <summary>Makes a grammar in which this part may be left out.</summary>
    public Grammar Optional() => Choice(this, Sequence());

    /// <summary>Repeats this part exactly so many times.</summary>
    public Grammar Repeat(int times) => Repeat(times, times);

    /// <summary>
    /// Repeats this part from <paramref name="least"/> to <paramref name="most"/> times. Null is no limit.
    /// </summary>
    public Grammar Repeat(int least, int? most)
    {
        Guard.InRange(least, 0, MostRepeats, nameof(least));
        Guard.InRange(most, least, MostRepeats, nameof(most));
        if (this == Void)
        {
            return least == 0 ? Sequence() : Void;
        }

        return new Grammar(GrammarKind.Repeat, this) { Least = least, Most = most };
    }

    internal static Grammar Tag(string tag) => new(GrammarKind.Tag) { Text = Guard.NotNull(tag, nameof(tag)) };

    /// <exception cref="FormatException">The script is not of the kind that can be run.</exception>
    internal static Grammar Script(string source)
    {
        ScriptParser.Parse(source);
        return new(GrammarKind.Script) { Text = source };
    }

    /// <summary>Any one of some options, each as likely as its weight says. One with a weight of 0 is never said.</summary>
    internal static Grammar WeightedChoice(IReadOnlyList<(Grammar Option, double Weight)> options)
    {
        double greatest = options.Max(each => each.Weight);
        return Choice(options.Select(each => each.Option.Weigh(each.Weight == 0 ? 0 : each.Weight / greatest)));
    }

    internal Grammar AsRule(string name) => Wrap(GrammarKind.Rule, name);

    /// <summary>This, at a share of the likeliest option's weight.</summary>
    internal Grammar Weigh(double share)
    {
        if (share == 0 || this == Void)
        {
            return Void;
        }

        return share == 1 ? this : new(GrammarKind.Weighted, this) { Weight = share };
    }

    /// <summary>The same kind of part, with other parts inside it.</summary>
    internal Grammar WithParts(params Grammar[] parts) =>
        new(Kind, parts)
        {
            Text = Text,
            Least = Least,
            Most = Most,
            Weight = Weight,
        };

    /// <summary>Its words in order, with those in digits that stand for a range.</summary>
    internal IEnumerable<Grammar> ListWords() =>
        ListParts()
            .SelectMany(part =>
                part switch
                {
                    { Kind: GrammarKind.Word } => [part],
                    { Kind: GrammarKind.Number, Parts: [] } => NumberRanges.ListDigits(part).Select(Word),
                    _ => [],
                }
            );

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

    private Grammar Wrap(GrammarKind kind, string name) => this == Void ? Void : new(kind, this) { Text = name };
}
