using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Grammars;

/// <summary>Slots, tags and ranges in a grammar's text and in code.</summary>
public class SlotTests
{
    [Theory]
    [InlineData("paint it (red | dark green){colour}", "paint it dark green", "colour=dark green")]
    [InlineData("(on {=1} | off {=0}){state}", "off", "state=0")]
    [InlineData("to (0..100){level} [percent]", "to forty two percent", "level=42")]
    [InlineData("((1..60) minutes){time}", "five minutes", "time=5")]
    [InlineData("((1..12) past (1..12)){time}", "ten past two", "time=10 past 2")]
    [InlineData("(0..9){digit}+", "four zero two", "digit=4 0 2")]
    [InlineData("go [fast]{speed}", "go", "")]
    [InlineData("(a{2} b{inner}){outer}", "a a b", "inner=b, outer=a a b")]
    [InlineData("... (tea | milk){drink} ...", "some tea for me", "drink=tea")]
    [InlineData("(0..999){x} (0..999){y}", "twenty one five", "x=21, y=5")]
    public void A_slot_has_its_tag_or_its_number_or_its_words(string text, string sentence, string slots) =>
        Assert.Equal(slots, new Sentences(Grammar.Parse(text).WithEnglishNumbers()).SlotsOf(sentence));

    [Fact]
    public void Code_says_the_same_as_text()
    {
        Grammar room = Grammar.Choice("hall", Grammar.Word("lounge").WithTag("living")).AsSlot("room");
        Grammar grammar = Grammar.Sequence(Grammar.AnySpeech, room, Grammar.Number(-5, 5).AsSlot("by"));

        Assert.Equal(
            "by=-3, room=living",
            new Sentences(grammar.WithEnglishNumbers()).SlotsOf("the lounge minus three")
        );
    }

    [Fact]
    public void A_range_in_no_language_is_words_in_digits()
    {
        Assert.Equal(["8", "9", "10"], Grammar.Parse("(8..10)").Words);
        Assert.Equal("n=9", new Sentences(Grammar.Parse("(8..10){n}")).SlotsOf("9"));
        Check.Fails<ArgumentException>(() => _ = new Sentences(Grammar.Number(0, 5000)), "(0..5000)");
    }

    [Fact]
    public void A_language_gives_a_range_its_words_by_tags_that_add_up()
    {
        var german = Grammar.Parse("[(ein {=1} | zwei {=2}) und] zwanzig {=20}");

        Assert.Equal(
            "n=22",
            new Sentences(Grammar.Parse("(20..22){n}").WithNumbers((_, _) => german)).SlotsOf("zwei und zwanzig")
        );
        Check.Fails<ArgumentException>(
            () => Grammar.Number(1, 2).WithNumbers((_, _) => Grammar.Parse("a {=b}")),
            "'b'"
        );
    }

    [Fact]
    public void A_file_has_a_sentence_on_each_line()
    {
        Grammar grammar = Sentences.Load("# Lights\r\nlights (on\r\n  | off)\r\n\r\ntrack #1\r\n| stop\r\n");

        Assert.Equal(
            ["lights off", "lights on", "stop", "track #1"],
            new Sentences(grammar).ListAll().Order(StringComparer.Ordinal)
        );
        Check.Fails<InvalidDataException>(() => Sentences.Load("a\nb\nc ]"), "line 3");
    }

    [Theory]
    [InlineData("(100..1)", "smaller number first")]
    [InlineData("(1..2000000)", "none over 1000000")]
    [InlineData("(1...100)", "a range such as")]
    [InlineData("(1..ten)", "a range such as")]
    [InlineData("(0.5..2)", "a range such as")]
    [InlineData("a{two words}", "a {name}")]
    [InlineData("a{100}", "{99} repeats")]
    [InlineData("{name}", "a word")]
    public void What_is_nearly_a_range_or_a_slot_is_no_word(string text, string need) =>
        Check.Fails<FormatException>(() => Grammar.Parse(text), need);

    [Fact]
    public void A_made_result_has_slots_for_an_app_to_read()
    {
        RecognitionResult result = RecognitionResult.Accepted("hall to ten") with
        {
            Slots = new Dictionary<string, string> { ["room"] = "hall", ["level"] = "10" },
        };

        Assert.Equal(10, result.GetNumber("level"));
        Assert.NotEqual(RecognitionResult.Accepted("hall to ten"), result);
        Check.Fails<FormatException>(() => result.GetNumber("room"), "'hall'");
        Check.Fails<KeyNotFoundException>(() => result.GetNumber("speed"), "'speed'", "level, room");
    }

    [Fact]
    public void Every_kind_of_part_is_saved_with_the_model()
    {
        Grammar scripted = Sentences.Load(
            "<grammar tag-format='semantics/1.0'><rule id='r'><one-of><item weight='3'>go</item>"
                + "<item>stop<tag>out.halt = 1</tag></item></one-of></rule></grammar>"
        );
        var grammar = Grammar.Choice(Grammar.Parse("... (up {=+} | down){way} (0..120){by}"), scripted);

        var loaded = new Sentences(new RecognizerBuilder().EnrollGrammar(grammar).Build().Reloaded().Grammar);

        Assert.Equal("by=105, way=+", loaded.SlotsOf("now up one oh five"));
        Assert.Equal("halt=1", loaded.SlotsOf("stop"));
        Check.Near(-Math.Log(3), loaded.Read("stop").LogWeight);
    }
}
