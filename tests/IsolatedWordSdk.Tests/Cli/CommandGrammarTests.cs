using System.Text.Json;

namespace IsolatedWordSdk.Tests.Cli;

/// <summary>The tool's grammars, slots, counter-examples and wake word, on synthesised speech.</summary>
public sealed class CommandGrammarTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Model => _folder["words.isw"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("# Volume\nvolume (0..99){level}\nsilence")]
    [InlineData(
        "<grammar tag-format='semantics/1.0'><rule id='r'>volume seventy<tag>out.level = 70</tag></rule></grammar>"
    )]
    public async Task A_file_is_read_by_its_content_and_its_slots_are_in_the_json(string text)
    {
        (await ToolRun.Of("train", "--grammar-file", _folder.Write("a.data", text), "-o", Model)).ShowsSuccess();
        string audio = _folder.Write("a.wav", Synthesised.Clip("volume seventy"));

        JsonElement heard = Assert.Single((await ToolRun.Of("recognize", Model, audio, "--json")).Json);

        Assert.Equal("""{"level":"70"}""", heard.GetProperty("slots").GetRawText());
        (await ToolRun.Of("listen", Model, audio)).ShowsSuccess("level=70");
    }

    [Fact]
    public async Task Waking_and_its_end_are_lines_in_order()
    {
        float[] command = Synthesised.Say("volume seventy");
        float[] call = Signals.Join(Synthesised.Say("computer"), command, Signals.Silence(5));
        string audio = _folder.Write("a.wav", Scenes.Quiet(command, call, command).ToClip());

        ToolRun run = await ToolRun.Of("listen", audio, "--grammar", "volume seventy", "--wake", "computer", "--json");

        Assert.Equal(
            ["awake", "volume seventy", "asleep"],
            run.Json.Select(line => line.GetProperty("word").GetString() ?? line.GetProperty("event").GetString())
        );
    }

    [Theory]
    [InlineData("0.3", "lights on")]
    [InlineData("1.2", "lights on in the kitchen")]
    public async Task The_pause_ends_a_sentence(string seconds, string first)
    {
        float[] halting = Signals.Join(
            Synthesised.Say("lights on"),
            Signals.Silence(0.8),
            Synthesised.Say("in the kitchen")
        );
        string audio = _folder.Write("a.wav", Scenes.Quiet(halting).ToClip());

        ToolRun run = await ToolRun.Of(
            "listen",
            audio,
            "--grammar",
            "lights on [in the kitchen]",
            "--pause",
            seconds,
            "--json"
        );

        Assert.Equal(first, run.Json[0].GetProperty("word").GetString());
    }

    [Fact]
    public async Task Listening_warns_as_training_does()
    {
        ToolRun run = await ToolRun.Of(
            "listen",
            TestData.PathOf("stop"),
            "--json",
            "--spell",
            "right",
            "write",
            "stop"
        );

        Assert.Contains("'right' and 'write' sound alike", run.Errors, StringComparison.Ordinal);
        Assert.Single(run.Json);
    }

    [Fact]
    public async Task Typed_counter_examples_come_from_a_file()
    {
        string never = _folder.Write("never.txt", "step\nshop\t/ʃɒp/");

        (await ToolRun.Of("train", "--spell", "stop", "--not-spelled", never, "-o", Model)).ShowsSuccess(
            "2 counter-examples"
        );

        Assert.Equal(["step", "shop"], Recognizer.Load(Model).CounterExamples);
    }

    [Fact]
    public async Task A_grammar_names_its_language_and_espeak_says_a_range()
    {
        External.Find("espeak-ng");
        string german = _folder.Write(
            "a.grxml",
            "<grammar xml:lang='de-DE'><rule id='r'>kurz <item xml:lang='en'>stop</item></rule></grammar>"
        );

        (await ToolRun.Of("train", "--srgs", german, "-o", Model)).ShowsSuccess();
        Assert.Equal(["/k ʊ ɐ t͡s/"], Recognizer.Load(Model).GetPronunciations("kurz"));
        Assert.Equal(["/s t ɑ p/"], Recognizer.Load(Model).GetPronunciations("stop"));

        (await ToolRun.Of("train", "--grammar", "(1..3){n}", "--language", "de", "-o", Model)).ShowsSuccess("3 words");
        Assert.Equal(["/t͡s v a ɪ/"], Recognizer.Load(Model).GetPronunciations("2"));
        (await ToolRun.Of("train", "--grammar", "(1..5000)", "--language", "de", "-o", Model)).ShowsFailure(
            "(0..1000)"
        );
    }
}
