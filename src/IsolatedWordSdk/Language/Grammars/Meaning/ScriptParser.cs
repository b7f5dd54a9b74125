using System.Globalization;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>Reads the usual tags of the W3C's semantic interpretation, and Microsoft's forms of them.</summary>
/// <remarks>
/// <code>
/// statement = (out | $) property* (= | +=) sum  |  literal
/// sum       = term (+ term)*
/// term      = literal | ( sum ) | { name: sum, ... } | new Object() | source property*
/// source    = out | $ | rules.name | $name | rules.latest() | $$ | meta.(current() | latest() | name).text
/// </code>
/// </remarks>
internal sealed class ScriptParser
{
    private const int MostDepth = 16;
    private const string End = "";

    private readonly Queue<string> _tokens;
    private int _depth;

    private ScriptParser(string source) =>
        _tokens = new(
            Token.Matches(source).Where(match => !match.Groups["comment"].Success).Select(match => match.Value)
        );

    private string Next => _tokens.TryPeek(out string? token) ? token : End;

    /// <exception cref="FormatException">The source holds other script. The message names it.</exception>
    public static Script Parse(string source) => new ScriptParser(source).ParseStatements();

    /// <summary>Whether a tag of no stated format is a script and not a plain text.</summary>
    public static bool LooksLikeScript(string text) => Statement.IsMatch(text);

    private static Regex Token =>
        field ??= new(
            """
            (?<comment> //[^\r\n]* | /\*[\s\S]*?(\*/|\z) )
            | "(\\.|[^"\\\r\n])*" | '(\\.|[^'\\\r\n])*'
            | [0-9]+(\.[0-9]+)? | [\p{L}_$][\w$]* | \+= | \+\+ | ==+ | \S
            """,
            RegexOptions.IgnorePatternWhitespace
        );

    private static Regex Statement =>
        field ??= new(@"(^|[;\s])(out|\$)[\w.\[\]'""]{0,200}\s{0,20}\+?=|^\s*(var\s+\w+\s*[=;]|if\s*\()|\brules\.\w");

    private static bool IsName(string token) =>
        token is [var first, ..] && (char.IsLetter(first) || first is '_' or '$');

    private static bool IsQuoted(string token) => token is ['"' or '\'', _, ..];

    private static Expression Constant(ScriptValue value) => (_, _) => value;

    private static ScriptValue Follow(ScriptValue? value, string[] path) =>
        path.Aggregate(value ?? ScriptValue.Empty, (outer, key) => outer[key]);

    private Script ParseStatements()
    {
        List<Assignment> statements = [];
        while (Next != End)
        {
            if (!TrySkip(";"))
            {
                statements.Add(ParseStatement());
            }
        }

        return new Script(statements);
    }

    private Assignment ParseStatement()
    {
        if (!TrySkip("out") && !TrySkip("$"))
        {
            return new Assignment(Path: [], Constant(TryParseLiteral() ?? throw Unsupported(Next)));
        }

        string[] path = ParseProperties();
        if (TrySkip("+="))
        {
            Expression added = ParseSum();
            return new Assignment(path, (scope, text) => Follow(scope.Out, path).Plus(added(scope, text)));
        }

        Expect("=");
        return new Assignment(path, ParseSum());
    }

    private Expression ParseSum()
    {
        if (++_depth > MostDepth)
        {
            throw Unsupported("so many brackets");
        }

        List<Expression> terms = [ParseTerm()];
        while (TrySkip("+"))
        {
            terms.Add(ParseTerm());
        }

        // Whatever else could follow a sum is an operator or a call.
        if (Next is not (End or ";" or ")" or "}" or ",") && !IsName(Next))
        {
            throw Unsupported(Next);
        }

        _depth--;
        return (scope, text) => terms.Select(term => term(scope, text)).Aggregate((sum, term) => sum.Plus(term));
    }

    private Expression ParseTerm()
    {
        if (TryParseLiteral() is { } literal)
        {
            return Constant(literal);
        }

        string token = Take();
        return token switch
        {
            "(" => ParseBracketed(),
            "{" => ParseObject(),
            "new" => ParseNewObject(),
            "out" or "$" => ParseOwnValue(),
            "rules" => ParseValueOf(ParseRule()),
            "meta" => ParseMatchedText(),
            "$$" => ParseValueOf(scope => scope.Latest),
            ['$', .. var name] => ParseValueOf(scope => scope.Find(name)),
            _ => throw Unsupported(token),
        };
    }

    private ScriptValue? TryParseLiteral()
    {
        if (IsQuoted(Next))
        {
            return ScriptValue.Of(Unquote(Take()));
        }

        if (Next is "true" or "false")
        {
            return ScriptValue.Of(Take());
        }

        if (TrySkip("null"))
        {
            return ScriptValue.Empty;
        }

        int sign = TrySkip("-") ? -1 : 1;
        if (decimal.TryParse(Next, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal number))
        {
            Take();
            return ScriptValue.Of(sign * number);
        }

        return sign < 0 ? throw Unsupported("-") : null;
    }

    private Expression ParseBracketed()
    {
        Expression inner = ParseSum();
        Expect(")");
        return inner;
    }

    private Expression ParseObject()
    {
        List<(string Key, Expression Value)> properties = [];
        while (!TrySkip("}"))
        {
            string key = IsQuoted(Next) ? Unquote(Take()) : TakeName();
            Expect(":");
            properties.Add((key, ParseSum()));
            TrySkip(",");
        }

        return (scope, text) =>
            properties.Aggregate(ScriptValue.Empty, (value, each) => value.With([each.Key], each.Value(scope, text)));
    }

    private Expression ParseNewObject()
    {
        Expect("Object", "(", ")");
        return Constant(ScriptValue.Empty);
    }

    private Expression ParseOwnValue()
    {
        string[] path = ParseProperties();
        return IsMatchedText(path) ? (_, text) => ScriptValue.Of(text) : (scope, _) => Follow(scope.Out, path);
    }

    private Expression ParseValueOf(Func<RuleScope, RuleResult?> rule)
    {
        string[] path = ParseProperties();
        return IsMatchedText(path) ? TextOf(rule) : (scope, _) => Follow(rule(scope)?.Value, path);
    }

    /// <summary>Microsoft's older grammars keep a rule's words among its attributes.</summary>
    private static bool IsMatchedText(string[] path) => path is ["_attributes", "text"] or ["_text"];

    private static Expression TextOf(Func<RuleScope, RuleResult?> rule) =>
        (scope, _) => rule(scope) is { } result ? ScriptValue.Of(result.Text) : ScriptValue.Empty;

    private Expression ParseMatchedText()
    {
        string name = ParseProperty();
        bool isCurrent = name == "current" && Next == "(";
        Func<RuleScope, RuleResult?> rule = FindRule(name);
        Expect(".", "text");
        return isCurrent ? (_, text) => ScriptValue.Of(text) : TextOf(rule);
    }

    private Func<RuleScope, RuleResult?> ParseRule()
    {
        string name = ParseProperty();
        return name == "current" && Next == "(" ? throw Unsupported("rules.current()") : FindRule(name);
    }

    private Func<RuleScope, RuleResult?> FindRule(string name)
    {
        if (name is not ("latest" or "current") || !TrySkip("("))
        {
            return scope => scope.Find(name);
        }

        Expect(")");
        return scope => scope.Latest;
    }

    private string[] ParseProperties()
    {
        List<string> path = [];
        while (Next is "." or "[")
        {
            path.Add(path.Count < MostDepth ? ParseProperty() : throw Unsupported("so many properties"));
        }

        bool isCall = Next == "(" && path.Count > 0;
        return isCall ? throw Unsupported($"{path[^1]}()") : [.. path];
    }

    private string ParseProperty()
    {
        if (TrySkip("."))
        {
            return TakeName();
        }

        Expect("[");
        string key = IsQuoted(Next) ? Unquote(Take()) : throw Unsupported($"[{Next}]");
        Expect("]");
        return key;
    }

    private static string Unquote(string quoted)
    {
        try
        {
            return Regex.Unescape(quoted[1..^1]);
        }
        catch (ArgumentException)
        {
            throw Unsupported(quoted);
        }
    }

    private string TakeName() => IsName(Next) ? Take() : throw Unsupported(Next);

    private string Take() => _tokens.TryDequeue(out string? token) ? token : throw Unsupported(End);

    private bool TrySkip(string token) => Next == token && _tokens.TryDequeue(out _);

    private void Expect(params ReadOnlySpan<string> tokens)
    {
        foreach (string token in tokens)
        {
            if (!TrySkip(token))
            {
                throw Unsupported(Next);
            }
        }
    }

    private static FormatException Unsupported(string token)
    {
        string what =
            token == End ? "a tag's script ends too soon" : $"'{Excerpt.Of(token)}' in a tag is not supported";
        return new FormatException($"{what}. Set 'out' or its properties to texts, numbers, rules or sums of those");
    }
}
