using System.Collections.Immutable;
using System.Text;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Grammars;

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
    [InlineData("a , b ? <item>!</item>", "a b")]
    [InlineData("<one-of><item>a <ruleref special='VOID'/></item><item>b</item></one-of>", "b")]
    [InlineData("<one-of><item weight='0'>a</item><item>b</item></one-of>", "b")]
    [InlineData("a <item repeat='0-1'><ruleref uri='#main'/> b</item>", "a | a a b")]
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

        ImmutableArray<string> tags = new GrammarGraph(grammar, Words).Interpret([1, 0, 1]).Tags;

        Assert.Equal(["begin", "B", "A", "B"], tags);
    }

    [Theory]
    [InlineData("<ruleref uri='other.grxml#x'/>", "outside reference 'other.grxml#x'")]
    [InlineData("<ruleref special='ANY'/>", "ANY is not supported")]
    [InlineData("<ruleref uri='#gone'/>", "no rule 'gone'")]
    [InlineData("a <ruleref uri='#main'/>", "goes on for ever")]
    [InlineData("<token colour='x'>a</token>", "attribute 'colour'")]
    [InlineData("<item xmlns:s='urn:s' s:pron='a'>a</item>", "only a <token>")]
    [InlineData("<one-of><item weight='-1'>a</item></one-of>", "'-1' is no weight")]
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
    [InlineData("<grammar tag-format='swi/1.0'><rule id='r'>a<tag>x=1</tag></rule></grammar>", "'swi/1.0'")]
    [InlineData("#JSGF V1.0;\ngrammar g;\npublic <r> = a;", "this is JSGF")]
    [InlineData("#ABNF 1.0;", "ABNF form")]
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

    [Fact]
    public void Repeats_of_a_tag_alone_count_as_one() =>
        Assert.Equal(["x"], new Sentences(Load("a <item repeat='2-'><tag>x</tag></item>")).Read("a").Tags);

    [Fact]
    public void Garbage_is_any_speech_or_none()
    {
        var sentences = new Sentences(Load("<ruleref special='GARBAGE'/> a <ruleref special='GARBAGE'/> b"));

        Assert.All(["a b", "x a b", "a y z b"], said => Assert.True(sentences.Accepts(said)));
        Assert.False(sentences.Accepts("a b x"));
    }

    [Theory]
    [InlineData("windows-1252", "zurück")]
    [InlineData("iso-8859-1", "arrête")]
    [InlineData("windows-1251", "стоп")]
    [InlineData("shift_jis", "止まれ")]
    [InlineData("utf-16", "停")]
    public void A_file_is_read_in_the_encoding_that_it_names(string name, string word)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string xml = $"<?xml version='1.0' encoding='{name}'?><grammar><rule id='r'>{word}</rule></grammar>";

        Assert.Equal([word], Sentences.Load(xml, encoding).Words);
    }

    [Fact]
    public void Rules_come_from_files_in_the_folder_and_from_no_other()
    {
        using var folder = new TempFolder();
        const string Colours =
            "<grammar root='c'><rule id='c'>red</rule><rule id='d' scope='public'>blue</rule></grammar>";
        folder.Write("in/lib/colours.grxml", Colours);
        folder.Write("colours.grxml", Colours);
        Grammar Referring(string uri) =>
            Grammar.Load(folder.Write("in/a.grxml", $"<grammar><rule id='r'><ruleref uri='{uri}'/></rule></grammar>"));

        Assert.Equal(["red"], Referring("lib/colours.grxml").Words);
        Assert.Equal(["blue"], Referring("./lib/colours.grxml#d").Words);
        Check.Fails<InvalidDataException>(() => Referring("lib/colours.grxml#c"), "no public rule");
        Check.Fails<InvalidDataException>(() => Referring("../colours.grxml"), "no file in the grammar's folder");
        Check.Fails<InvalidDataException>(() => Referring(folder["colours.grxml"]), "no file in the grammar's folder");
    }

    [Theory]
    [InlineData("ipa", "təˈmɑːtəʊ", "/t ə m ɑ t ə ʊ/")]
    [InlineData("x-microsoft-ups", "T AX . S1 M AA . T O + UH", "/t ə m ɑ t o ʊ/")]
    [InlineData("x-microsoft-sapi", "t ax - m aa 1 - t ow", "/t ə m ɑ t o ʊ/")]
    public void A_token_may_have_its_own_pronunciation(string alphabet, string written, string expected)
    {
        Grammar grammar = LoadDocument(
            $"<grammar xmlns:sapi='urn:s' sapi:alphabet='{alphabet}'>"
                + $"<rule id='r'><token sapi:pron='{written}'>tomato</token></rule></grammar>"
        );

        Assert.Equal([expected], new RecognizerBuilder().EnrollGrammar(grammar).Build().GetPronunciations("tomato"));
    }

    [Fact]
    public void Another_language_is_not_read_as_English()
    {
        Grammar grammar = LoadDocument("<grammar xml:lang='de-DE'><rule id='r'>weiter</rule></grammar>");

        Check.Fails<ArgumentException>(() => new RecognizerBuilder().EnrollGrammar(grammar), "'weiter'", "'de-DE'");
        Recognizer enrolledFirst = new RecognizerBuilder().EnrollIpa("weiter", "vaɪtɐ").EnrollGrammar(grammar).Build();
        Assert.Equal(["/v a ɪ t ɐ/"], enrolledFirst.GetPronunciations("weiter"));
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

    private static Grammar LoadDocument(string xml) => Grammar.LoadSrgs(new MemoryStream(Encoding.UTF8.GetBytes(xml)));
}
