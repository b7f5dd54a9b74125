using System.Globalization;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>Recursive descent over the text form of a <see cref="Grammar"/>.</summary>
internal sealed class GrammarParser
{
    private const int MostDepth = 32;
    private const string End = "";
    private const string Example = "(lights | fan){device} to (0..100){level} [please]";

    private readonly Queue<Match> _tokens;
    private readonly string _text;
    private readonly Func<int, string, Exception> _refuse;

    /// <summary>Whether a line that no bracket or bar ties to the one before is another sentence.</summary>
    private readonly bool _hasSentenceLines;
    private int _taken;

    private GrammarParser(string text, bool hasSentenceLines, Func<int, string, Exception> refuse)
    {
        _text = text;
        _tokens = new(Token.Matches(text));
        _hasSentenceLines = hasSentenceLines;
        _refuse = refuse;
    }

    private string Next => _tokens.TryPeek(out Match? token) ? token.Value : End;

    /// <summary>Where the next token begins, or the last one ended.</summary>
    private int Place => _tokens.TryPeek(out Match? token) ? token.Index : _taken;

    /// <exception cref="FormatException">The text is not a grammar.</exception>
    public static Grammar Parse(string text) =>
        new GrammarParser(text, hasSentenceLines: false, (_, what) => new FormatException($"The {what}")).ParseWhole();

    /// <summary>A file has a sentence on each line, and comments on lines that begin with a # and a space.</summary>
    /// <exception cref="InvalidDataException">The file is not a grammar.</exception>
    public static Grammar Parse(GrammarFile file)
    {
        string text = Comment.Replace(file.Text, comment => new string(' ', comment.Length));
        Exception Refuse(int place, string what) => file.Problem(file.LineAt(place), $"the {what}");

        return new GrammarParser(text, hasSentenceLines: true, Refuse).ParseWhole();
    }

    /// <summary>A quoted phrase, anything in braces, a range, a word, or any other character.</summary>
    private static Regex Token =>
        field ??= new(
            """
            "[^"]+" | \{[^{}\r\n]*\} | -?[0-9]+[ ]?\.\.[ ]?-?[0-9]+(?![^\s()\[\]|?*+{}"]) | [^\s()\[\]|?*+{}"]+ | \S
            """,
            RegexOptions.IgnorePatternWhitespace
        );

    private static Regex Comment => field ??= new(@"^[ \t]*#([ \t].*|\r)?$", RegexOptions.Multiline);

    private static Regex Counts => field ??= new(@"^\{[0-9]{1,2}(,[0-9]{0,2})?\}$");

    private static Regex SlotName => field ??= new(@"^\{[\p{L}_][\w.-]*\}$");

    /// <summary>Dots beside a digit, or two alone, were meant as a range.</summary>
    private static Regex LikeRange => field ??= new(@"[0-9] ?\.\.|\.\. ?-?[0-9]|^\.\.$");

    /// <summary>The least and most repeats that a token asks for, or null if it is no such token.</summary>
    private static (int Least, int? Most)? ParseCounts(string token) =>
        token switch
        {
            "?" => (0, 1),
            "*" => (0, null),
            "+" => (1, null),
            ['{', .. var inner, '}'] when Counts.IsMatch(token) => ParseCounts(inner.Split(',')),
            _ => null,
        };

    private static (int Least, int? Most) ParseCounts(string[] counts)
    {
        int least = int.Parse(counts[0], CultureInfo.InvariantCulture);
        return (least, counts[^1].Length == 0 ? null : int.Parse(counts[^1], CultureInfo.InvariantCulture));
    }

    private Grammar ParseWhole() => ParseChoice(depth: 0, closer: End);

    private string Take()
    {
        Match token = _tokens.Dequeue();
        _taken = token.Index + token.Length;
        return token.Value;
    }

    private bool BeginsSentence(int depth) =>
        _hasSentenceLines && depth == 0 && Next != End && _text.AsSpan()[_taken..Place].ContainsAny('\r', '\n');

    private Grammar ParseChoice(int depth, string closer)
    {
        List<Grammar> options = [ParseSequence(depth)];
        while (Next == "|" || BeginsSentence(depth))
        {
            if (Next == "|")
            {
                Take();
            }

            options.Add(ParseSequence(depth));
        }

        if (Next != closer)
        {
            throw Expected(closer == End ? "its end" : $"'{closer}'");
        }

        if (closer != End)
        {
            Take();
        }

        return Grammar.Choice(options);
    }

    private Grammar ParseSequence(int depth)
    {
        List<Grammar> parts = [];
        do
        {
            parts.Add(ParseSuffixes(ParseAtom(depth)));
        } while (Next is not (End or "|" or ")" or "]") && !BeginsSentence(depth));

        return Grammar.Sequence(parts);
    }

    private Grammar ParseAtom(int depth)
    {
        if (depth > MostDepth)
        {
            throw Expected("fewer brackets");
        }

        if (Next is End or "|" or ")" or "]" or "?" or "*" or "+" or "\"" or "}" or ['{', ..])
        {
            throw Expected("a word");
        }

        if (Next[0] != '"' && LikeRange.IsMatch(Next))
        {
            return ParseRange();
        }

        return Take() switch
        {
            "(" => ParseChoice(depth + 1, closer: ")"),
            "[" => ParseChoice(depth + 1, closer: "]").Optional(),
            "." => Grammar.AnyWord,
            "..." or "…" => Grammar.AnySpeech,
            string word => word.Trim('"'),
        };
    }

    private Grammar ParseRange()
    {
        int?[] ends = Array.ConvertAll(Next.Split(".."), end => NumberRanges.AmountOf(end.Trim()));
        if (ends is not [int least and >= -NumberRanges.Largest, int most and <= NumberRanges.Largest] || most < least)
        {
            throw Expected(
                $"a range such as 1..100, with the smaller number first and none over {NumberRanges.Largest},"
            );
        }

        Take();
        return Grammar.Number(least, most);
    }

    /// <summary>A part may have repeats, tags and slots after it, but not two repeats in a row.</summary>
    private Grammar ParseSuffixes(Grammar part)
    {
        part = ParseRepeat(part);
        while (Next is ['{', _, .., '}'] && ParseCounts(Next) is null)
        {
            part = ParseRepeat(ParseTagOrSlot(part));
        }

        return part;
    }

    private Grammar ParseTagOrSlot(Grammar part)
    {
        if (Next is ['{', '=', ..])
        {
            return part.WithTag(Take()[2..^1].Trim());
        }

        return SlotName.IsMatch(Next)
            ? part.AsSlot(Take()[1..^1])
            : throw Expected("a {name}, a {=tag} or up to {99} repeats");
    }

    private Grammar ParseRepeat(Grammar part)
    {
        if (ParseCounts(Next) is not var (least, most))
        {
            return part;
        }

        if (most < least)
        {
            throw Expected("the smaller count first");
        }

        Take();
        return part.Repeat(least, most);
    }

    private Exception Expected(string what)
    {
        string found = Next == End ? "ended" : $"'{Excerpt.Of(Next)}'";
        return _refuse(Place, $"grammar needs {what} where it has {found}. An example is: {Example}");
    }
}
