using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>The tokens of a JSGF file without its comments, and a place among them.</summary>
internal sealed class JsgfTokens(GrammarFile file)
{
    public const string End = "";

    private readonly Match[] _all = [.. Token.Matches(file.Text).Where(match => !match.Groups["comment"].Success)];

    /// <summary>How many tokens have been taken. Setting it goes to another rule.</summary>
    public int Place { get; set; }

    public string Next => Place < _all.Length ? _all[Place].Value : End;

    /// <summary>Whether the next token is a bare word, and no sign or bracket of the format's own.</summary>
    public bool IsAtWord => Place < _all.Length && _all[Place].Groups["word"].Success;

    /// <summary>A tag or a quoted token without its ends, and with each escaped character as itself.</summary>
    public static string Unescape(string token) => Escape.Replace(token[1..^1], "$1");

    public string Take()
    {
        string token = Next;
        Place++;
        return token;
    }

    public bool TrySkip(string token)
    {
        bool isNext = Next == token;
        Place += isNext ? 1 : 0;
        return isNext;
    }

    public void Expect(string token)
    {
        if (!TrySkip(token))
        {
            throw Expected($"'{token}'");
        }
    }

    public InvalidDataException Expected(string what)
    {
        string found = Next == End ? "ended" : $"'{Excerpt.Of(Next)}'";
        return Problem($"the grammar needs {what} where it has {found}. A rule is: public <name> = some words;");
    }

    /// <summary>An error about the next token.</summary>
    public InvalidDataException Problem(string what) =>
        file.Problem(file.LineAt(_all[Math.Min(Place, _all.Length - 1)].Index), what);

    private static Regex Token =>
        field ??= new(
            """
            (?<comment> //[^\r\n]* | /\*[\s\S]*?(\*/|\z) )
            | <[^<>\s]{1,500}> | /[^/\r\n]{1,40}/
            | \{ (?>\\[\s\S]|[^\\}]){0,2000} \} | " (?>\\.|[^\\"\r\n]){0,2000} "
            | (?<word> [^\s;=|*+<>()\[\]{}"/]+ ) | \S
            """,
            RegexOptions.IgnorePatternWhitespace
        );

    private static Regex Escape => field ??= new(@"\\([\s\S])");
}
