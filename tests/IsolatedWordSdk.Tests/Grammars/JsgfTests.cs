using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Grammars;

public class JsgfTests
{
    private const string Header = "#JSGF V1.0 UTF-8 en;\ngrammar test;\n";

    [Theory]
    [InlineData("public <r> = [go] (left | right);", "go left", "go right", "left", "right")]
    [InlineData("public <r> = a <s>; <s> = b | <NULL>;", "a", "a b")]
    [InlineData("public <r> = a; /* c */ public <s> = <test.t>; // d\n<t> = b;", "a", "b")]
    [InlineData("public <r> = a <VOID> | \"new york\";", "new york")]
    [InlineData("public <r> = /0/ a | /2.5/ b;", "b")]
    public void A_file_allows_just_its_sentences(string rules, params string[] expected) =>
        Assert.Equal(expected, Load(rules).ListAll().Order(StringComparer.Ordinal));

    [Fact]
    public void Repeats_and_right_recursion_go_on()
    {
        Sentences sentences = Load("public <r> = a+ b* <s>; <s> = c | c and <s>;");

        Assert.True(sentences.Accepts("a a c and c and c"));
        Assert.False(sentences.Accepts("b c"));
    }

    [Fact]
    public void Tags_and_weights_are_kept()
    {
        Sentences moves = Load("public <r> = go <way> {move}; <way> = /4/ left {west} | /1/ up {a \\} b};");

        Assert.Equal(["west", "move"], moves.Read("go left").Tags);
        Assert.Equal(["a } b", "move"], moves.Read("go up").Tags);
        Check.Near(Math.Log(4), moves.Read("go left").LogWeight - moves.Read("go up").LogWeight);
    }

    [Fact]
    public void Rules_are_imported_from_a_file_beside_it()
    {
        using var folder = new TempFolder();
        folder.Write("polite.gram", "#JSGF V1.0;\ngrammar polite;\npublic <start> = please;");

        var grammar = Grammar.Load(folder.Write("a.gram", $"{Header}import <polite.*>;\npublic <r> = <start> stop;"));

        Assert.Equal(["please stop"], new Sentences(grammar).ListAll());
    }

    [Theory]
    [InlineData("public <r> = a\n<gone>;", "line 4", "gone")]
    [InlineData("public <r> = (a | b;", "line 3", "')'")]
    [InlineData("<r> = a;", "line", "public")]
    [InlineData("import <other.*>;\npublic <r> = <s>;", "line 4", "other.gram")]
    public void A_wrong_file_is_refused_by_line(string rules, params string[] parts) =>
        Check.Fails<InvalidDataException>(() => Load(rules), parts);

    private static Sentences Load(string rules) => new(Sentences.Load(Header + rules));
}
