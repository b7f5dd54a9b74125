using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Grammars;

/// <summary>The tags of semantics/1.0, and Microsoft's forms of them.</summary>
public class ScriptTests
{
    [Theory]
    [InlineData("out.n = rules.digit;", "n=2")]
    [InlineData("out.n = rules.digit + 40", "n=42")]
    [InlineData("out.n = 'no. ' + rules.digit", "n=no. 2")]
    [InlineData("out.n = rules.digit + '1'", "n=21")]
    [InlineData("out.c = rules.colour", "c=dark red")]
    [InlineData("out.c = rules.latest()", "c=dark red")]
    [InlineData("out.t = meta.digit.text; out.all = meta.current().text", "all=two dark red, t=two")]
    [InlineData("out = new Object(); out.a = {}; out.a.b = true", "a.b=true")]
    [InlineData("out['a b'] = \"x;y\"", "a b=x;y")]
    [InlineData("out.n = 1; out.n += rules.digit; // A sum.", "n=3")]
    [InlineData("$.n = $digit; $.c = $$", "c=dark red, n=2")]
    [InlineData("$.n = {}; $.n._value = $digit._value", "n=2")]
    public void A_script_fills_slots(string script, string slots)
    {
        Sentences sentences = Load($"<ruleref uri='#digit'/><ruleref uri='#colour'/><tag>{script}</tag>");

        Assert.Equal(slots, sentences.SlotsOf("two dark red"));
        Assert.Empty(sentences.Read("two dark red").Tags);
    }

    [Fact]
    public void A_plain_value_is_the_only_tag()
    {
        Sentences sum = Load(
            "<tag>out = 0</tag><item repeat='1-'><ruleref uri='#digit'/><tag>out += rules.digit</tag></item>"
        );

        Assert.Equal(["5"], sum.Read("two one two").Tags);
    }

    [Fact]
    public void A_rule_with_no_tag_hands_on_the_value_inside_it() =>
        Assert.Equal(["1"], Load("take <ruleref uri='#digit'/>").Read("take one").Tags);

    [Theory]
    [InlineData("if (rules.digit) out = 1", "if")]
    [InlineData("out = parseInt(rules.digit)", "parseInt")]
    [InlineData("out = rules.digit * 10", "*")]
    [InlineData("out = 'open", "'")]
    public void Other_script_is_refused_by_name_and_line(string script, string name) =>
        Check.Fails<InvalidDataException>(() => Load($"a\n<tag>{script}</tag>"), "line 5", name);

    [Fact]
    public void A_script_is_no_tag_even_where_no_format_is_named()
    {
        static Grammar Tagged(string tag) =>
            Sentences.Load($"<grammar><rule id='r'>a<tag>{tag}</tag></rule></grammar>");

        Assert.Equal("x=1", new Sentences(Tagged("out.x = 1;")).SlotsOf("a"));
        Assert.Equal(["out"], new Sentences(Tagged("out")).Read("a").Tags);
        Check.Fails<InvalidDataException>(() => Tagged("out = f(1);"), "line 1");
    }

    [Fact]
    public void A_value_that_doubles_with_each_word_stays_small()
    {
        Sentences doubling = Load(
            "<tag>out = 'x'</tag><item repeat='1-'>a<tag>out = out + out; out.p = out</tag></item>"
        );

        Meaning meaning = doubling.Read(string.Join(' ', Enumerable.Repeat("a", 60)));

        Assert.InRange(meaning.Tags[0].Length, 1, 10_000);
        Assert.InRange(meaning.Slots.Count, 1, 1000);
    }

    private static Sentences Load(string rule) =>
        new(
            Sentences.Load(
                $"""
                <grammar root="main" tag-format="semantics/1.0">
                <rule id="digit"><one-of><item>one<tag>out = 1;</tag></item><item>two<tag>$ = 2</tag></item></one-of></rule>
                <rule id="colour">dark red</rule>
                <rule id="main">{rule}</rule>
                </grammar>
                """
            )
        );
}
