using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Connected;

/// <summary>Reads the rules of one file of SRGS 1.0 XML. What it cannot honour is refused by name.</summary>
internal sealed class SrgsReader
{
    private const string LiteralTags = "semantics/1.0-literals";

    private static readonly string[] ScriptTags = ["semantics/1.0", "semantics-ms/1.0"];

    /// <summary>Attributes that a rule's expansion may have. The last three change nothing.</summary>
    private static readonly string[] KnownAttributes =
    [
        "repeat",
        "uri",
        "special",
        "weight",
        "lang",
        "pron",
        "type",
        "repeat-prob",
        "display",
    ];

    private readonly SrgsDocument _document;
    private readonly RuleResolver _resolver;

    /// <summary>The readers of the other files so far, by their paths.</summary>
    private readonly Dictionary<string, SrgsReader> _others;

    private SrgsReader(GrammarFile file, RuleResolver resolver, Dictionary<string, SrgsReader> others)
    {
        _document = new SrgsDocument(file);
        _resolver = resolver;
        _others = others;
    }

    public static Grammar Read(GrammarFile file) => new SrgsReader(file, new RuleResolver(), others: []).ReadRoot();

    /// <summary>A phrase in quotation marks, or a word.</summary>
    private static Regex Token => field ??= new("\"[^\"]*\"|[^\\s\"]+|\"");

    private static Regex Repeats => field ??= new(@"^\s*(?<least>[0-9]{1,3})(?<range>-(?<most>[0-9]{1,3})?)?\s*$");

    /// <summary>An attribute's value, in whichever namespace it is.</summary>
    private static string? Find(XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName == attribute)?.Value;

    /// <summary>The language of the nearest element that names one.</summary>
    private static string? LanguageOf(XElement element) =>
        element
            .AncestorsAndSelf()
            .Select(each => each.Attribute(XNamespace.Xml + "lang")?.Value)
            .FirstOrDefault(tag => !string.IsNullOrEmpty(tag));

    /// <summary>Without a root, the sentences are those of the only rule, or of every public one.</summary>
    private Grammar ReadRoot()
    {
        if (_document.RootRule is { } root)
        {
            return ReadRule(root);
        }

        XElement[] all = [.. _document.Rules];
        XElement[] roots = all.Length == 1 ? all : Array.FindAll(all, SrgsDocument.IsPublic);
        return roots.Length > 0
            ? Grammar.Choice(roots.Select(ReadRule))
            : throw _document.Problem(
                _document.Root,
                "the grammar has no root. Name its first rule in the attribute 'root'"
            );
    }

    private Grammar ReadRule(XElement rule) =>
        _resolver.Resolve(rule, () => ReadContents(rule).AsRule(rule.Attribute("id")!.Value));

    private Grammar ReadContents(XElement parent)
    {
        List<Grammar> parts = [];
        foreach (XNode node in parent.Nodes())
        {
            if (node is XText text)
            {
                IEnumerable<string> tokens = Token.Matches(text.Value).Select(token => token.Value);
                IEnumerable<string> spoken = tokens.Where(token => token[0] == '"' || !WrittenWords.IsUnspoken(token));
                parts.AddRange(spoken.Select(token => ReadWord(token.Trim('"'), parent, text)));
            }
            else if (node is XElement { Name.LocalName: not "example" } element)
            {
                parts.Add(ReadElement(element));
            }
        }

        return Grammar.Sequence(parts);
    }

    private Grammar ReadElement(XElement element)
    {
        if (!_resolver.HasRoom)
        {
            throw _document.Problem(element, "items and rules lie too deep. Nest fewer");
        }

        XAttribute? unknown = element
            .Attributes()
            .FirstOrDefault(attribute =>
                !attribute.IsNamespaceDeclaration && !KnownAttributes.Contains(attribute.Name.LocalName)
            );
        if (unknown is not null)
        {
            throw _document.Unsupported(element, $"the attribute '{Excerpt.Of(unknown.Name.LocalName)}'");
        }

        return element.Name.LocalName switch
        {
            "item" => ReadItem(element),
            "one-of" => ReadChoice(element),
            "ruleref" => ReadReference(element),
            "token" => ReadWord(element.Value, element, element),
            "tag" => ReadTag(element),
            _ => throw _document.Unsupported(element, SrgsDocument.Describe(element)),
        };
    }

    private Grammar ReadWord(string text, XElement owner, XNode place)
    {
        if (WrittenWords.Tidy(text) is not { Length: > 0 } word)
        {
            throw _document.Problem(place, "a token is empty, or its quotation mark is not closed. Write a word there");
        }

        return new Grammar(GrammarKind.Word)
        {
            Text = word,
            Language = LanguageOf(owner),
            Pronunciations = [.. ReadPronunciations(owner)],
        };
    }

    private string[] ReadPronunciations(XElement token)
    {
        if (Find(token, "pron") is not { } written)
        {
            return [];
        }

        if (token.Name.LocalName != "token")
        {
            throw _document.Problem(token, "only a <token> can have a pronunciation. Put the word in one");
        }

        try
        {
            return MicrosoftPhones.ToIpa(written, alphabet: Find(_document.Root, "alphabet"));
        }
        catch (ArgumentException error)
        {
            throw _document.Problem(token, error.Message.TrimEnd('.'));
        }
    }

    private Grammar ReadItem(XElement item)
    {
        Grammar contents = ReadContents(item);
        if (item.Attribute("repeat")?.Value is not { } repeat)
        {
            return contents;
        }

        Match counts = Repeats.Match(repeat);
        int? CountOf(string name) =>
            counts.Groups[name] is { Success: true } digits
                ? int.Parse(digits.Value, CultureInfo.InvariantCulture)
                : null;

        int? least = CountOf("least");
        int? most = counts.Groups["range"].Success ? CountOf("most") : least;
        if (least is null || most < least || (most ?? least) > Grammar.MostRepeats)
        {
            throw _document.Problem(
                item,
                $"'{Excerpt.Of(repeat)}' is no repeat. Write one such as 3, 0-1 or 1-, up to {Grammar.MostRepeats}"
            );
        }

        // By section 2.5, repeats of tags alone count as one.
        bool hasOnlyTags =
            contents.Kind == GrammarKind.Sequence
            && contents.Parts.All(part => part.Kind is GrammarKind.Tag or GrammarKind.Script);
        return hasOnlyTags && most != 0 ? contents : contents.Repeat(least.Value, most);
    }

    private Grammar ReadChoice(XElement choice)
    {
        bool hasLooseText = choice.Nodes().OfType<XText>().Any(text => !string.IsNullOrWhiteSpace(text.Value));
        if (hasLooseText || !choice.HasElements || choice.Elements().Any(option => option.Name.LocalName != "item"))
        {
            throw _document.Problem(choice, "<one-of> holds something else than items. Put each option in an <item>");
        }

        return Grammar.WeightedChoice([
            .. choice.Elements().Select(option => (ReadElement(option), ReadWeight(option))),
        ]);
    }

    private double ReadWeight(XElement item)
    {
        string written = item.Attribute("weight")?.Value ?? "1";
        return WrittenWords.ReadWeight(written)
            ?? throw _document.Problem(item, $"'{Excerpt.Of(written)}' is no weight. Write a number such as 2 or 0.5");
    }

    private Grammar ReadReference(XElement reference) =>
        (reference.Attribute("special")?.Value, reference.Attribute("uri")?.Value) switch
        {
            ("NULL", _) => Grammar.Sequence(),
            ("VOID", _) => Grammar.Void,
            ("GARBAGE", _) => Grammar.AnySpeech,
            (string special, _) => throw _document.Unsupported(reference, $"the special rule {Excerpt.Of(special)}"),
            (_, ['#', .. var id]) => ReadRule(_document.FindRule(id, reference)),
            (_, var uri) => ReadOutsideReference(reference, uri ?? ""),
        };

    private Grammar ReadOutsideReference(XElement reference, string uri)
    {
        string[] parts = uri.Split('#', count: 2);
        string folder = _document.Root.Attribute(XNamespace.Xml + "base")?.Value ?? "";
        string relativePath = Uri.UnescapeDataString(folder[..(folder.LastIndexOf('/') + 1)] + parts[0]);
        if (_document.File.FindBeside(relativePath) is not { } path)
        {
            throw _document.Problem(
                reference,
                $"the outside reference '{Excerpt.Of(uri)}' is no file in the grammar's folder. Put it there, or copy the rule in"
            );
        }

        if (!_others.TryGetValue(path, out SrgsReader? other))
        {
            GrammarFile file = _document.File.OpenBeside(path);
            file.RequireXml();
            other = new SrgsReader(file, _resolver, _others);
            _others[path] = other;
        }

        XElement? rule = parts is [_, var id] ? other._document.FindRule(id) : other._document.RootRule;
        bool isShared = rule is not null && (parts.Length == 1 || SrgsDocument.IsPublic(rule));
        return isShared
            ? other.ReadRule(rule!)
            : throw _document.Problem(
                reference,
                $"'{Excerpt.Of(uri)}' names no root and no public rule. Give the rule scope=\"public\", or correct the name"
            );
    }

    private Grammar ReadTag(XElement tag)
    {
        string text = tag.Value.Trim();
        string? format = _document.Root.Attribute("tag-format")?.Value;
        if (format == LiteralTags || (format is null && !ScriptParser.LooksLikeScript(text)))
        {
            return Grammar.Tag(text);
        }

        if (format is not null && !ScriptTags.Contains(format))
        {
            throw _document.Problem(
                tag,
                $"tags in the format '{Excerpt.Of(format)}' are not supported. Use '{ScriptTags[0]}' or '{LiteralTags}'"
            );
        }

        try
        {
            return Grammar.Script(text);
        }
        catch (FormatException error)
        {
            throw _document.Problem(tag, error.Message);
        }
    }
}
