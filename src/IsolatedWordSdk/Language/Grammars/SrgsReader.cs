using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace IsolatedWordSdk.Connected;

/// <summary>Reads the common part of the XML form of SRGS 1.0. Anything else is refused by name.</summary>
internal sealed partial class SrgsReader
{
    private const int MostCharacters = 10_000_000;
    private const int MostDepth = 100;
    private const string LiteralTags = "semantics/1.0-literals";

    /// <summary>Attributes that a rule's expansion may have. The last three change no sentence.</summary>
    private static readonly XName[] KnownAttributes =
    [
        "repeat",
        "uri",
        "special",
        "type",
        "weight",
        "repeat-prob",
        XNamespace.Xml + "lang",
    ];

    private readonly XElement _root;
    private readonly string _name;
    private readonly Dictionary<string, XElement> _rules = [];

    /// <summary>The rules that have been read. One that is still being read is null.</summary>
    private readonly Dictionary<string, Grammar?> _read = [];

    private SrgsReader(XElement root, string name)
    {
        _root = root;
        _name = name;
    }

    /// <summary>Reads the grammar in a stream, which errors call by <paramref name="name"/>.</summary>
    public static Grammar Read(Stream stream, string name) => new SrgsReader(ReadXml(stream, name), name).ReadGrammar();

    private static XElement ReadXml(Stream stream, string name)
    {
        // A DTD is skipped, so nothing is fetched and none of its entities is known.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            MaxCharactersInDocument = MostCharacters,
        };
        try
        {
            using var reader = XmlReader.Create(stream, settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new InvalidDataException(
                $"{name} cannot be read as XML: {error.Message} Use the XML form of SRGS, with no entities from a DTD.",
                error
            );
        }
    }

    /// <summary>A phrase in quotation marks, or a word.</summary>
    [GeneratedRegex("\"[^\"]*\"|[^\\s\"]+|\"")]
    private static partial Regex Token();

    [GeneratedRegex(@"^\s*(?<least>[0-9]{1,3})(?<range>-(?<most>[0-9]{1,3})?)?\s*$")]
    private static partial Regex Repeats();

    private static string Tidy(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private Grammar ReadGrammar()
    {
        if (_root.Name.LocalName != "grammar")
        {
            throw Problem(
                _root,
                $"<{_root.Name.LocalName}> stands where SRGS has <grammar>. Check that it is the file you meant"
            );
        }

        if (_root.Attribute("mode") is { Value: not "voice" } mode)
        {
            throw Unsupported(_root, $"the mode '{mode.Value}'");
        }

        foreach (XElement element in _root.Elements())
        {
            if (element.Name.LocalName == "rule")
            {
                Declare(element);
            }
            else if (element.Name.LocalName is not ("meta" or "metadata"))
            {
                throw Unsupported(element, $"<{element.Name.LocalName}> outside a rule");
            }
        }

        string? onlyRule = _rules.Count == 1 ? _rules.Keys.Single() : null;
        string root = _root.Attribute("root")?.Value
            ?? onlyRule
            ?? throw Problem(_root, "the grammar has no root. Name its first rule in the attribute 'root'");
        return ReadRule(root, _root, depth: 0);
    }

    private void Declare(XElement rule)
    {
        if (rule.Attribute("id")?.Value is not { } id || !_rules.TryAdd(id, rule))
        {
            throw Problem(rule, "a rule has no id, or another's. Give each its own");
        }
    }

    private Grammar ReadRule(string id, XElement referrer, int depth)
    {
        if (!_rules.TryGetValue(id, out XElement? rule))
        {
            throw Problem(referrer, $"there is no rule '{id}'. Add it, or correct the name");
        }

        if (_read.TryAdd(id, null))
        {
            _read[id] = ReadContents(rule, depth);
        }

        return _read[id]
            ?? throw Problem(
                referrer,
                $"the rule '{id}' refers to itself, which is not supported. Use a repeat in its place"
            );
    }

    private Grammar ReadContents(XElement parent, int depth)
    {
        List<Grammar> parts = [];
        foreach (XNode node in parent.Nodes())
        {
            if (node is XText text)
            {
                parts.AddRange(Token().Matches(text.Value).Select(token => ReadWord(token.Value.Trim('"'), text)));
            }
            else if (node is XElement { Name.LocalName: not "example" } element)
            {
                parts.Add(ReadElement(element, depth + 1));
            }
        }

        return Grammar.Sequence(parts);
    }

    private Grammar ReadElement(XElement element, int depth)
    {
        if (depth > MostDepth)
        {
            throw Problem(element, $"items and rules lie over {MostDepth} deep. Nest fewer");
        }

        XAttribute? unknown = element
            .Attributes()
            .FirstOrDefault(attribute =>
                !attribute.IsNamespaceDeclaration && !KnownAttributes.Contains(attribute.Name)
            );
        if (unknown is not null)
        {
            throw Unsupported(element, $"the attribute '{unknown.Name.LocalName}'");
        }

        return element.Name.LocalName switch
        {
            "item" => ReadItem(element, depth),
            "one-of" => ReadChoice(element, depth),
            "ruleref" => ReadReference(element, depth),
            "token" => ReadWord(element.Value, element),
            "tag" => ReadTag(element),
            string other => throw Unsupported(element, $"<{other}>"),
        };
    }

    private Grammar ReadWord(string text, XNode place) =>
        Tidy(text) is { Length: > 0 } word
            ? word
            : throw Problem(place, "a token is empty, or its quotation mark is not closed. Write a word there");

    private Grammar ReadItem(XElement item, int depth)
    {
        Grammar contents = ReadContents(item, depth);
        if (item.Attribute("repeat")?.Value is not { } repeat)
        {
            return contents;
        }

        Match counts = Repeats().Match(repeat);
        int? CountOf(string name) =>
            counts.Groups[name] is { Success: true } digits
                ? int.Parse(digits.Value, CultureInfo.InvariantCulture)
                : null;

        int? least = CountOf("least");
        int? most = counts.Groups["range"].Success ? CountOf("most") : least;
        if (least is null || most < least || (most ?? least) > Grammar.MostRepeats)
        {
            throw Problem(
                item,
                $"'{repeat}' is no repeat. Write one such as 3, 0-1 or 1-, up to {Grammar.MostRepeats}"
            );
        }

        return contents.Repeat(least.Value, most);
    }

    private Grammar ReadChoice(XElement choice, int depth)
    {
        bool hasLooseText = choice.Nodes().OfType<XText>().Any(text => !string.IsNullOrWhiteSpace(text.Value));
        if (hasLooseText || !choice.HasElements || choice.Elements().Any(option => option.Name.LocalName != "item"))
        {
            throw Problem(choice, "<one-of> holds something else than items. Put each option in an <item>");
        }

        return Grammar.Choice(choice.Elements().Select(option => ReadElement(option, depth + 1)));
    }

    private Grammar ReadReference(XElement reference, int depth) =>
        (reference.Attribute("special")?.Value, reference.Attribute("uri")?.Value) switch
        {
            ("NULL", _) => Grammar.Sequence(),
            (string special, _) => throw Unsupported(reference, $"the special rule {special}"),
            (_, ['#', .. var id]) => ReadRule(id, reference, depth),
            (_, var uri) => throw Problem(
                reference,
                $"the outside reference '{uri}' is not supported. Copy the rule in, and refer to it by # and its id"
            ),
        };

    private Grammar ReadTag(XElement tag)
    {
        if (_root.Attribute("tag-format") is { Value: not LiteralTags } format)
        {
            throw Problem(
                tag,
                $"tags in the format '{format.Value}' are not supported. Write plain texts, in the format '{LiteralTags}'"
            );
        }

        return Grammar.Tag(tag.Value.Trim());
    }

    private InvalidDataException Unsupported(XNode place, string what) =>
        Problem(place, $"{what} is not supported. Leave it out");

    private InvalidDataException Problem(XNode place, string what) =>
        new($"{_name}, line {((IXmlLineInfo)place).LineNumber}: {what}.");
}
