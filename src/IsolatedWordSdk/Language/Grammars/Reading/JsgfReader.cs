using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>Reads one file in the JSpeech Grammar Format. Its sentences are those of all its public rules.</summary>
/// <remarks>The file is first skimmed for where its rules lie. A rule is parsed when it is needed.</remarks>
internal sealed class JsgfReader
{
    private const int MostDepth = 32;

    private static readonly string[] Extensions = [".gram", ".jsgf"];

    private readonly GrammarFile _file;
    private readonly JsgfTokens _tokens;
    private readonly RuleResolver _resolver;
    private readonly OrderedDictionary<string, Rule> _rules = [];

    /// <summary>The readers of the other files so far, by their paths.</summary>
    private readonly Dictionary<string, JsgfReader> _others;

    /// <summary>Each imported grammar's full name, and a rule's name or a star.</summary>
    private readonly List<(string Grammar, string Rule)> _imports = [];
    private readonly string? _language;
    private readonly string _name;

    private JsgfReader(GrammarFile file, RuleResolver resolver, Dictionary<string, JsgfReader> others)
    {
        _file = file;
        _tokens = new JsgfTokens(file);
        _resolver = resolver;
        _others = others;
        _language = ReadHeader();
        _name = ReadName();
        while (_tokens.Next != JsgfTokens.End)
        {
            ReadDeclaration();
        }
    }

    public static Grammar Read(GrammarFile file) =>
        new JsgfReader(file, new RuleResolver(), others: []).ReadPublicRules();

    /// <summary>A name as its grammar, which may be empty, and the rule in that.</summary>
    private static (string Grammar, string Rule) Split(string name)
    {
        int dot = name.LastIndexOf('.');
        return (name[..Math.Max(0, dot)], name[(dot + 1)..]);
    }

    /// <summary>A grammar is known by its full name, or by the last part of that.</summary>
    private static bool IsCalled(string fullName, string name) => fullName == name || Split(fullName).Rule == name;

    /// <summary>Reads the version, the encoding and the locale, and returns the last as a language tag.</summary>
    private string? ReadHeader()
    {
        List<string> fields = [];
        while (_tokens.IsAtWord)
        {
            fields.Add(_tokens.Take());
        }

        _tokens.Expect(";");
        return fields is [_, _, _, var locale] ? locale.Replace('_', '-') : null;
    }

    private string ReadName()
    {
        _tokens.Expect("grammar");
        string name = _tokens.IsAtWord ? _tokens.Take() : throw _tokens.Expected("its own name");
        _tokens.Expect(";");
        return name;
    }

    private void ReadDeclaration()
    {
        if (_tokens.TrySkip("import"))
        {
            _imports.Add(Split(TakeRuleName()));
            _tokens.Expect(";");
            return;
        }

        bool isPublic = _tokens.TrySkip("public");
        string name = TakeRuleName();
        _tokens.Expect("=");
        if (name is "NULL" or "VOID" || !_rules.TryAdd(name, new Rule(this, _tokens.Place, isPublic)))
        {
            throw _tokens.Problem($"there is a rule <{Excerpt.Of(name)}> already. Give each its own name.");
        }

        while (!_tokens.TrySkip(";"))
        {
            _ = _tokens.Next is JsgfTokens.End or "=" ? throw _tokens.Expected("';'") : _tokens.Take();
        }
    }

    private string TakeRuleName() =>
        _tokens.Next is ['<', _, .., '>'] ? _tokens.Take()[1..^1] : throw _tokens.Expected("a rule's <name>");

    private Grammar ReadPublicRules()
    {
        Rule[] roots = [.. _rules.Values.Where(rule => rule.IsPublic)];
        return roots.Length > 0
            ? Grammar.Choice(roots.Select(ReadRule))
            : throw _tokens.Problem("the grammar has no public rule. Write 'public' before those that may be said.");
    }

    private Grammar ReadRule(Rule rule) => _resolver.Resolve(rule, () => rule.Reader.ParseBody(rule.Body));

    private Grammar ParseBody(int body)
    {
        int referrer = _tokens.Place;
        _tokens.Place = body;
        Grammar grammar = ParseChoice(depth: 0, closer: ";");
        _tokens.Place = referrer;
        return grammar;
    }

    private Grammar ParseChoice(int depth, string closer)
    {
        List<(Grammar Option, double Weight)> options = [];
        do
        {
            double weight = ParseWeight();
            options.Add((ParseSequence(depth), weight));
        } while (_tokens.TrySkip("|"));

        _tokens.Expect(closer);
        return Grammar.WeightedChoice(options);
    }

    private double ParseWeight()
    {
        if (_tokens.Next is not ['/', .. var written, '/'])
        {
            return 1;
        }

        // Java writes a float with an f after it.
        double weight = WrittenWords.ReadWeight(written.Trim().TrimEnd('f', 'F'))
            ?? throw _tokens.Expected("a weight such as /2/");
        _tokens.Take();
        return weight;
    }

    private Grammar ParseSequence(int depth)
    {
        List<Grammar> parts = [];
        do
        {
            parts.Add(ParseSuffixes(ParseAtom(depth)));
        } while (_tokens.Next is not (";" or "|" or ")" or "]"));

        return Grammar.Sequence(parts);
    }

    private Grammar ParseAtom(int depth)
    {
        if (depth > MostDepth || !_resolver.HasRoom)
        {
            throw _tokens.Problem("brackets and rules lie too deep. Nest fewer.");
        }

        if (_tokens.IsAtWord)
        {
            string word = _tokens.Take();
            return WrittenWords.IsUnspoken(word) ? Grammar.Sequence() : ToWord(word);
        }

        if (_tokens.TrySkip("("))
        {
            return ParseChoice(depth + 1, closer: ")");
        }

        if (_tokens.TrySkip("["))
        {
            return ParseChoice(depth + 1, closer: "]").Optional();
        }

        Grammar atom = _tokens.Next switch
        {
            "<NULL>" => Grammar.Sequence(),
            "<VOID>" => Grammar.Void,
            ['<', .. var name, '>'] => ReadRule(FindRule(name)),
            ['"', .. var words, '"'] when !string.IsNullOrWhiteSpace(words) => ToWord(
                JsgfTokens.Unescape(_tokens.Next)
            ),
            _ => throw _tokens.Expected("a word"),
        };
        _tokens.Take();
        return atom;
    }

    private Grammar ParseSuffixes(Grammar part)
    {
        while (_tokens.Next is "*" or "+" or ['{', .., '}'])
        {
            part = _tokens.Take() switch
            {
                "*" => part.Repeat(least: 0, most: null),
                "+" => part.Repeat(least: 1, most: null),
                string tag => part.WithTag(JsgfTokens.Unescape(tag).Trim()),
            };
        }

        return part;
    }

    private Grammar ToWord(string text) =>
        new(GrammarKind.Word) { Text = WrittenWords.Tidy(text), Language = _language };

    /// <summary>A rule of this file, or else a public one of a grammar that it imports or names in full.</summary>
    private Rule FindRule(string name)
    {
        (string grammar, string rule) = Split(name);
        bool mayBeOwn = grammar.Length == 0 || IsCalled(_name, grammar);
        if (mayBeOwn && _rules.TryGetValue(rule, out Rule? own))
        {
            return own;
        }

        IEnumerable<string> imported =
            from import in _imports
            where
                (import.Rule == "*" || import.Rule == rule)
                && (grammar.Length == 0 || IsCalled(import.Grammar, grammar))
            select import.Grammar;
        IEnumerable<string> candidates = mayBeOwn ? imported : imported.DefaultIfEmpty(grammar);
        return candidates
            .Select(each => Import(each)._rules.GetValueOrDefault(rule))
            .FirstOrDefault(found => found is { IsPublic: true })
            ?? throw _tokens.Problem(
                $"there is no rule <{Excerpt.Of(name)}>. Add it, import a public one, or correct the name."
            );
    }

    /// <summary>The grammar a.b is in the file a/b.gram, a.b.gram or b.gram, or the same with .jsgf.</summary>
    private JsgfReader Import(string grammar)
    {
        string[] stems = [grammar.Replace('.', '/'), grammar, Split(grammar).Rule];
        IEnumerable<string> names = stems.SelectMany(stem => Extensions.Select(extension => stem + extension));
        string path = names.Select(_file.FindBeside).FirstOrDefault(found => found is not null)
            ?? throw _tokens.Problem(
                $"there is no file {Excerpt.Of(stems[^1])}.gram in the grammar's folder. Put it there, or copy its rules in."
            );
        if (!_others.TryGetValue(path, out JsgfReader? other))
        {
            other = new JsgfReader(_file.OpenBeside(path), _resolver, _others);
            _others[path] = other;
        }

        return other;
    }

    /// <summary>A rule, whose expansion begins at a token of its reader's file.</summary>
    private sealed record Rule(JsgfReader Reader, int Body, bool IsPublic);
}
