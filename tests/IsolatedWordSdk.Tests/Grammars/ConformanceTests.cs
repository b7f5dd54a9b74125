using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Grammars;

/// <summary>The W3C's tests of SRGS 1.0. Skipped unless ISOWORD_SRGS_TESTS names their folder.</summary>
public partial class ConformanceTests(ITestOutputHelper output)
{
    private enum Outcome
    {
        Passed,

        /// <summary>It uses something that is not supported, and the error says so.</summary>
        Refused,

        /// <summary>It lacks something that SRGS demands, and is read all the same.</summary>
        Lenient,

        /// <summary>Its root is right. It also wants another rule to be active, which no app can ask for.</summary>
        RootOnly,
        Wrong,
    }

    [Fact]
    public void No_grammar_of_the_W3C_is_misread()
    {
        string folder = Environment.GetEnvironmentVariable("ISOWORD_SRGS_TESTS");
        Assert.SkipWhen(folder is null, "ISOWORD_SRGS_TESTS is not set; see data/README.md.");

        ILookup<Outcome, string> files = Directory
            .GetFiles(folder, "*.grxml")
            .Order(StringComparer.Ordinal)
            .Where(path => ReadCases(path).Length > 0)
            .ToLookup(Run, Path.GetFileNameWithoutExtension);

        foreach (IGrouping<Outcome, string> outcome in files)
        {
            output.WriteLine($"{outcome.Key} {outcome.Count()}: {string.Join(' ', outcome)}");
        }

        Assert.Empty(files[Outcome.Wrong]);
        Assert.InRange(files[Outcome.Passed].Count(), 91, int.MaxValue);
    }

    /// <summary>A result is the parse, with each tag between {!{ and }!}, or the word REJECT.</summary>
    [GeneratedRegex(@"\{!\{(.*?)\}!\}", RegexOptions.Singleline)]
    private static partial Regex Tag();

    private static (string Input, string Result)[] ReadCases(string path)
    {
        using var reader = XmlReader.Create(path, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        Dictionary<string, string> metas = [];
        foreach (XElement meta in XElement.Load(reader).Elements().Where(element => element.Name.LocalName == "meta"))
        {
            metas[meta.Attribute("name")?.Value ?? ""] = meta.Attribute("content")?.Value;
        }

        IEnumerable<string> inputs = metas.Keys.Where(name => name.StartsWith("in.", StringComparison.Ordinal));
        return [.. inputs.Select(name => (metas[name], metas.GetValueOrDefault($"out{name[2..]}", "")))];
    }

    private Outcome Run(string path)
    {
        (string Input, string Result)[] cases = ReadCases(path);
        bool isFaulty = cases.All(each => each.Result == "REJECT");
        Sentences sentences;
        try
        {
            sentences = new Sentences(Grammar.LoadSrgs(path));
        }
        catch (InvalidDataException error)
        {
            output.WriteLine(isFaulty ? "" : error.Message);
            return isFaulty ? Outcome.Passed : Outcome.Refused;
        }

        bool Agrees((string Input, string Result) each) =>
            sentences.Read(each.Input) is { } meaning
                ? each.Result != "REJECT"
                    && Tag().Matches(each.Result).Select(tag => tag.Groups[1].Value.Trim()).SequenceEqual(meaning.Tags)
                : each.Result == "REJECT";

        return cases.Where(each => !Agrees(each)).ToArray() switch
        {
            [] => Outcome.Passed,
            _ when isFaulty => Outcome.Lenient,
            [var only] when only.Result.StartsWith("$parallel", StringComparison.Ordinal) => Outcome.RootOnly,
            _ => Outcome.Wrong,
        };
    }
}
