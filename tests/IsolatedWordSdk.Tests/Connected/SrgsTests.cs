using System.Collections.Immutable;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Connected;

public class SrgsTests
{
    private static readonly ImmutableArray<string> Words = ["a", "b", "c d"];

    [Theory]
    [InlineData("a b", "a b")]
    [InlineData("a \"c  d\" <token> c d </token>", "a \"c d\" \"c d\"")]
    [InlineData("<one-of><item weight='2'>a</item><item>b a</item></one-of>", "a | b a")]
    [InlineData("<item repeat='0-1'>a</item><item repeat='2'>b</item>", "[a] b b")]
    [InlineData("<item repeat='1-'>a b</item>", "(a b)+")]
    [InlineData("<item repeat='1-3'><ruleref uri='#either'/></item>", "(a | b){1,3}")]
    [InlineData("<example>b</example><!-- b --> a <ruleref special='NULL'/><tag>x</tag>", "a")]
    public void A_rule_allows_what_its_text_form_does(string rule, string text)
    {
        Automaton read = GrammarCompiler.Compile(Load(rule), Words);
        Automaton parsed = GrammarCompiler.Compile(Grammar.Parse(text), Words);

        Assert.Contains(AllStrings(4), parsed.Accepts);
        Assert.All(AllStrings(4), said => Assert.Equal(parsed.Accepts(said), read.Accepts(said)));
    }

    [Fact]
    public void Tags_come_in_the_order_in_which_they_are_passed()
    {
        Grammar grammar = Load("<tag> begin </tag><item repeat='1-'><ruleref uri='#either'/></item>");

        ImmutableArray<string> tags = new GrammarGraph(grammar, Words).FindTags([1, 0, 1]);

        Assert.Equal(["begin", "B", "A", "B"], tags);
    }

    [Theory]
    [InlineData("<ruleref uri='other.grxml#x'/>", "outside reference 'other.grxml#x'")]
    [InlineData("<ruleref special='GARBAGE'/>", "GARBAGE is not supported")]
    [InlineData("<ruleref uri='#gone'/>", "no rule 'gone'")]
    [InlineData("a <ruleref uri='#main'/>", "refers to itself")]
    [InlineData("<token xmlns:s='urn:s' s:pron='x'>a</token>", "attribute 'pron'")]
    [InlineData("<subset>a</subset>", "<subset> is not supported")]
    [InlineData("<item repeat='3-2'>a</item>", "'3-2' is no repeat")]
    [InlineData("<item repeat='101'>a</item>", "'101' is no repeat")]
    [InlineData("<one-of>a b</one-of>", "<one-of>")]
    [InlineData("a \"b", "quotation mark")]
    [InlineData("<item>a", "cannot be read as XML")]
    public void What_is_not_supported_is_named(string rule, string message)
    {
        Check.Fails<InvalidDataException>(() => Load(rule), "The grammar", message);
    }

    [Theory]
    [InlineData("<grammar mode='dtmf'><rule id='r'>1</rule></grammar>", "mode 'dtmf'")]
    [InlineData(
        "<grammar tag-format='semantics/1.0'><rule id='r'>a<tag>out=1</tag></rule></grammar>",
        "'semantics/1.0'"
    )]
    [InlineData("<grammar><lexicon uri='x'/><rule id='r'>a</rule></grammar>", "<lexicon>")]
    [InlineData("<grammar>\n<rule id='r'>a</rule>\n<rule id='r'>b</rule></grammar>", "line 3")]
    [InlineData("<grammar><rule id='r'>a</rule><rule id='s'>b</rule></grammar>", "no root")]
    [InlineData("<html/>", "<html>")]
    [InlineData("<!DOCTYPE grammar [<!ENTITY e 'a'>]><grammar><rule id='r'>&e;</rule></grammar>", "DTD")]
    public void A_wrong_document_is_refused(string xml, string message)
    {
        Check.Fails<InvalidDataException>(() => LoadDocument(xml), message);
    }

    [Fact]
    public void Rules_that_double_and_double_are_too_large_and_do_not_hang()
    {
        IEnumerable<string> rules = Enumerable
            .Range(0, 60)
            .Select(level =>
                $"<rule id='r{level}'><ruleref uri='#r{level + 1}'/><ruleref uri='#r{level + 1}'/></rule>"
            );

        Grammar grammar = LoadDocument($"<grammar root='r0'>{string.Concat(rules)}<rule id='r60'>a</rule></grammar>");

        Assert.Equal(["a"], grammar.Words);
        Check.Fails<ArgumentException>(() => GrammarCompiler.Compile(grammar, Words), "too large");
    }

    [Fact]
    public void Deep_nesting_is_refused()
    {
        string nested =
            string.Concat(Enumerable.Repeat("<item>", 5000)) + string.Concat(Enumerable.Repeat("</item>", 5000));

        Check.Fails<InvalidDataException>(() => Load(nested), "deep");
    }

    private static IEnumerable<int[]> AllStrings(int longest) =>
        longest == 0
            ?
            [
                [],
            ]
            : AllStrings(longest - 1)
                .SelectMany(start => Words.Select((_, word) => (int[])[.. start, word]))
                .Prepend([]);

    private static Grammar Load(string rule) =>
        LoadDocument(
            $"""
<grammar xmlns="http://www.w3.org/2001/06/grammar" version="1.0" xml:lang="en-US" root="main">
<rule id="either"><one-of><item>a<tag>A</tag></item><item>b<tag>B</tag></item></one-of></rule>
<rule id="main" scope="public">{rule}</rule>
</grammar>
"""
        );

    private static Grammar LoadDocument(string xml) =>
        Grammar.LoadSrgs(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(xml)));
}
