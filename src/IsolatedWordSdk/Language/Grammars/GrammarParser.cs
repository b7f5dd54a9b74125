using System.Globalization;
using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Connected;

/// <summary>Recursive descent over the text form of a <see cref="Grammar"/>.</summary>
internal sealed partial class GrammarParser(string text)
{
    private const int MostDepth = 32;
    private const string End = "";
    private const string Example = "(lights | fan) (on | off) [please]";

    private readonly Queue<string> _tokens = new(Token().Matches(text).Select(match => match.Value));

    private string Next => _tokens.TryPeek(out string? token) ? token : End;

    public Grammar Parse() => ParseChoice(depth: 0, closer: End);

    /// <summary>A quoted phrase, a count of repeats, a word, or any other character.</summary>
    [GeneratedRegex(
        """
            "[^"]+"|\{[0-9]{1,2}(,[0-9]{0,2})?\}|[^\s()\[\]|?*+{}"]+|\S
            """
    )]
    private static partial Regex Token();

    /// <summary>The least and most repeats that a token asks for, or null if it is no such token.</summary>
    private static (int Least, int? Most)? ParseCounts(string token) =>
        token switch
        {
            "?" => (0, 1),
            "*" => (0, null),
            "+" => (1, null),
            ['{', .. var inner, '}'] => ParseRange(inner.Split(',')),
            _ => null,
        };

    private static (int Least, int? Most) ParseRange(string[] counts)
    {
        int least = int.Parse(counts[0], CultureInfo.InvariantCulture);
        return (least, counts[^1].Length == 0 ? null : int.Parse(counts[^1], CultureInfo.InvariantCulture));
    }

    private Grammar ParseChoice(int depth, string closer)
    {
        List<Grammar> options = [ParseSequence(depth)];
        while (Next == "|")
        {
            _tokens.Dequeue();
            options.Add(ParseSequence(depth));
        }

        if (Next != closer)
        {
            throw Expected(closer == End ? "its end" : $"'{closer}'");
        }

        _tokens.TryDequeue(out _);
        return Grammar.Choice(options);
    }

    private Grammar ParseSequence(int depth)
    {
        List<Grammar> parts = [];
        do
        {
            parts.Add(ParseRepeat(ParseAtom(depth)));
        } while (Next is not (End or "|" or ")" or "]"));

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

        return _tokens.Dequeue() switch
        {
            "(" => ParseChoice(depth + 1, closer: ")"),
            "[" => ParseChoice(depth + 1, closer: "]").Optional(),
            "." => Grammar.AnyWord,
            string word => word.Trim('"'),
        };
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

        _tokens.Dequeue();
        return part.Repeat(least, most);
    }

    private FormatException Expected(string what)
    {
        string found = Next == End ? "ended" : $"'{Next}'";
        return new FormatException($"The grammar needs {what} where it has {found}. An example is: {Example}");
    }
}
