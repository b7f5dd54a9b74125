using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Hardening;

/// <summary>Inputs that are far too large get a short error.</summary>
public sealed class LimitTests : IDisposable
{
    private const string Long = "LONG";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--spelled", "a.txt", "LONG")]
    [InlineData("--spelled", "a.txt", "LONG😀")]
    [InlineData("--spelled", "a.txt", "a\tLONG")]
    [InlineData("--spelled", "a.csv", "a,LONG")]
    [InlineData("--grammar-file", "a.txt", "a ] LONG")]
    [InlineData("--grammar-file", "a.txt", "a {LONG b}")]
    [InlineData("--grammar-file", "a.txt", "#JSGF V1.0; grammar g; public <a> = <LONG>;")]
    [InlineData("--srgs", "a.xml", "<grammar><LONG/></grammar>")]
    [InlineData("--srgs", "a.xml", "<grammar><LONG></grammar>")]
    [InlineData(
        "--srgs",
        "a.xml",
        "<grammar tag-format='semantics/1.0'><rule id='r'>a<tag>LONG()</tag></rule></grammar>"
    )]
    [InlineData("--pipeline", "a.json", """{ "LONG": 1 }""")]
    [InlineData("--pipeline", "a.json", """{ "matcher": "LONG" }""")]
    [InlineData("--pipeline", "a.json", """{ "sampleRate": "LONG" }""")]
    [InlineData("--pipeline", "a.json", "LONG")]
    [InlineData("--not", "a.csv", "LONG\nb")]
    [InlineData("--not", "a.csv", "path,start\na.wav,LONG")]
    [InlineData("", "a.csv", "path,word\nLONG.wav,a")]
    [InlineData("", "a.csv", "path,word\na.wav,LONG")]
    public async Task No_message_quotes_more_than_a_line(string option, string name, string text)
    {
        string path = _folder.Write(
            name,
            text.Replace(Long, string.Concat(Enumerable.Repeat("ab", 50_000)), StringComparison.Ordinal)
        );
        string[] input = option.Length == 0 ? [path] : [option, path];

        ToolRun run = await ToolRun.Of(["train", .. input, "-o", _folder["a.isw"], "--spell", "go"]);

        Assert.InRange(run.ShowsFailure().Errors.Length, 20, 700);
    }

    [Fact]
    public async Task Too_many_words_are_refused_before_they_are_pronounced()
    {
        // None of these can be read as English, so the count must have been checked first.
        string[] words = Arrays.Of(100_000, number => $"я{number}");
        string list = _folder.Write("a.txt", string.Join('\n', words));

        (await ToolRun.Of("train", "--spelled", list, "-o", _folder["a.isw"])).ShowsFailure("100000", "50000");
        Check.Fails<ArgumentException>(() => new RecognizerBuilder().EnrollSpelling(words), "100000", "50000");
        Check.Fails<ArgumentException>(
            () => new RecognizerBuilder().EnrollGrammar(Grammar.Choice(words.Select(Grammar.Word))),
            "50000"
        );
    }

    [Fact]
    public void Recordings_lower_the_limit_and_the_last_word_is_refused_as_it_is_added()
    {
        var builder = new RecognizerBuilder().Enroll("stop", TestData.Clip("stop"));
        for (int word = 1; word < 50_000; word++)
        {
            builder.EnrollIpa($"{word}", "a");
        }

        Check.Fails<ArgumentException>(() => builder.EnrollIpa("one more", "a"), "50001");
        Check.Fails<InvalidOperationException>(() => builder.Build(), "12000");
    }
}
