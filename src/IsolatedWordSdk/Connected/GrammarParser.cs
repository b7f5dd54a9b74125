using System.Globalization;
using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Connected;

/// <summary>Recursive descent over the text form of a <see cref="Grammar"/>.</summary>
internal sealed partial class GrammarParser(string text)
{
    private const int MostDepth = 32;

    private readonly Queue<string> _tokens = new(Token().Matches(text).Select(match => match.Value));

    private string Next => _tokens.TryPeek(out string? token) ? token : "";

    public Grammar Parse() => ParseChoice(0, closer: "");

    [GeneratedRegex("""
        "[^"]+"|\{[0-9]{1,2}(,[0-9]{0,2})?\}|[^\s()\[\]|?*+{}"]+|\S
        """)]
    private static partial Regex Token();

    private Grammar ParseChoice(int depth, string closer)
    {
        List<Grammar> options = [];
        do
        {
            List<Grammar> parts = [];
            do
            {
                parts.Add(ParseRepeat(ParseAtom(depth)));
            }
            while (Next is not ("" or "|" or ")" or "]"));
            options.Add(Grammar.Sequence(parts));
        }
        while (Next == "|" && _tokens.TryDequeue(out _));

        Grammar choice = Next == closer ? Grammar.Choice(options) : throw Expected(closer == "" ? "its end" : $"'{closer}'");
        _tokens.TryDequeue(out _);
        return choice;
    }

    private Grammar ParseAtom(int depth) => (depth > MostDepth ? throw Expected("fewer brackets") : Next) switch
    {
        "" or "|" or ")" or "]" or "?" or "*" or "+" or "\"" or "}" or ['{', ..] => throw Expected("a word"),
        _ => _tokens.Dequeue() switch
        {
            "(" => ParseChoice(depth + 1, ")"),
            "[" => ParseChoice(depth + 1, "]").Optional(),
            "." => Grammar.AnyWord,
            string word => word.Trim('"'),
        },
    };

    private Grammar ParseRepeat(Grammar part)
    {
        if ((Next switch { "?" => "0,1", "*" => "0,", "+" => "1,", ['{', .. var inner, '}'] => inner, _ => null }) is not { } range)
        {
            return part;
        }

        int?[] counts = [.. range.Split(',').Select(count => count == "" ? (int?)null : int.Parse(count, CultureInfo.InvariantCulture))];
        Grammar repeated = counts[^1] < counts[0] ? throw Expected("the smaller count first") : part.Repeat(counts[0] ?? 0, counts[^1]);
        _tokens.Dequeue();
        return repeated;
    }

    private FormatException Expected(string what) => new($"The grammar needs {what} where it has {(Next == "" ? "ended" : $"'{Next}'")}. An example is: (lights | fan) (on | off) [please]");
}
