using System.Xml;
using System.Xml.Linq;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>One file of SRGS XML, with its header checked and its rules listed.</summary>
internal sealed class SrgsDocument
{
    private const int MostDepth = 100;

    private static readonly string[] SpecialRules = ["NULL", "VOID", "GARBAGE"];

    private readonly OrderedDictionary<string, XElement> _rules = [];

    public SrgsDocument(GrammarFile file)
    {
        File = file;
        Root = ReadXml(file);
        if (Root.Name.LocalName != "grammar")
        {
            throw Problem(
                Root,
                $"{Describe(Root)} stands where SRGS has <grammar>. Check that it is the file you meant"
            );
        }

        if (Root.Attribute("mode") is { Value: not "voice" } mode)
        {
            throw Unsupported(Root, $"the mode '{Excerpt.Of(mode.Value)}'");
        }

        foreach (XElement element in Root.Elements())
        {
            if (element.Name.LocalName == "rule")
            {
                Declare(element);
            }
            else if (element.Name.LocalName is not ("meta" or "metadata"))
            {
                throw Unsupported(element, $"{Describe(element)} outside a rule");
            }
        }
    }

    public GrammarFile File { get; }

    public XElement Root { get; }

    public IEnumerable<XElement> Rules => _rules.Values;

    /// <summary>The rule that the attribute 'root' names, or null if there is no such attribute.</summary>
    public XElement? RootRule => Root.Attribute("root") is { } root ? FindRule(root.Value, Root) : null;

    public static bool IsPublic(XElement rule) => rule.Attribute("scope")?.Value == "public";

    public static string Describe(XElement element) => $"<{Excerpt.Of(element.Name.LocalName)}>";

    public XElement? FindRule(string id) => _rules.GetValueOrDefault(id);

    public XElement FindRule(string id, XElement referrer) =>
        FindRule(id) ?? throw Problem(referrer, $"there is no rule '{Excerpt.Of(id)}'. Add it, or correct the name");

    public InvalidDataException Unsupported(XNode place, string what) =>
        Problem(place, $"{what} is not supported. Leave it out");

    public InvalidDataException Problem(XNode place, string what) =>
        File.Problem(((IXmlLineInfo)place).LineNumber, $"{what}.");

    private static XElement ReadXml(GrammarFile file)
    {
        // A DTD is skipped, so nothing is fetched and none of its entities is known.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            // Building a tree takes time with the square of its depth, so that is checked first.
            using var scanner = XmlReader.Create(new StringReader(file.Text), settings);
            while (scanner.Read())
            {
                if (scanner.Depth > MostDepth)
                {
                    throw file.Problem(
                        ((IXmlLineInfo)scanner).LineNumber,
                        $"elements lie over {MostDepth} deep. Nest fewer."
                    );
                }
            }

            using var reader = XmlReader.Create(new StringReader(file.Text), settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            string reason = error.Message.Length < 300 ? error.Message : Excerpt.Of(error.Message);
            throw new InvalidDataException(
                $"{file.Name}, line {Math.Max(1, error.LineNumber)}: this cannot be read as XML. {reason} "
                    + "Use the XML form of SRGS, with no entities from a DTD.",
                error
            );
        }
    }

    private void Declare(XElement rule)
    {
        if (rule.Attribute("id")?.Value is not { } id || SpecialRules.Contains(id) || !_rules.TryAdd(id, rule))
        {
            throw Problem(rule, "a rule has no id, or another's. Give each its own");
        }
    }
}
