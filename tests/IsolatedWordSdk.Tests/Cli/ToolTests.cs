using System.Text.Json;

namespace IsolatedWordSdk.Tests.Cli;

public sealed class ToolTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Model => _folder.Write("demo.isw", TestData.Recognizer.ToBytes());

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Train_then_recognize()
    {
        (await ToolRun.Of("train", TestData.Enroll, "-o", _folder["a.isw"])).Shows(0, "6 words, 24 takes");
        (await ToolRun.Of("recognize", _folder["a.isw"], TestData.PathOf("lights on"))).Shows(0, "\tlights on (");
    }

    [Fact]
    public async Task Train_adds_to_a_model_and_reports_what_it_left_out()
    {
        _folder.Write("more/北京/1.wav", TestData.Clip("play"));
        _folder.Write("more/北京/2.wav", Signals.Silence(1).ToClip());
        (await ToolRun.Of("train", _folder["more"], "--add-to", Model, "-o", _folder["b.isw"], "--sensitivity", "0.7")).Shows(0, "Left out: ", "2.wav is silent", "7 words");
        (await ToolRun.Of("inspect", _folder["b.isw"])).Shows(0, "preset default", "北京\t1\t0.7");
    }

    [Fact]
    public async Task Json_has_a_line_for_each_input_whatever_becomes_of_it()
    {
        string silent = _folder.Write("silent.wav", Signals.Silence(1).ToClip()), list = _folder.Write("list.csv", $"path\n{TestData.PathOf("stop")}\nsilent.wav");
        ToolRun run = (await ToolRun.Of("recognize", Model, _folder["gone.wav"], list, _folder["gone.csv"], "--json")).Shows(1, "gone.wav does not exist");
        JsonElement[] lines = run.Json;
        Assert.Equal(
            ["path error", "path word confidence start end alternatives", "path word reason confidence start end alternatives", "path error"],
            lines.Select(line => string.Join(' ', line.EnumerateObject().Select(field => field.Name))));
        Assert.Equal(("stop", "stop"), (lines[1].GetProperty("word").GetString(), lines[1].GetProperty("alternatives")[0].GetProperty("word").GetString()));
        Assert.Equal((silent, null, "no-speech"), (lines[2].GetProperty("path").GetString(), lines[2].GetProperty("word").GetString(), lines[2].GetProperty("reason").GetString()));
    }

    [Fact]
    public async Task Evaluate_takes_a_model_or_trains_its_own()
    {
        (await ToolRun.Of("evaluate", Model, TestData.Test)).Shows(0, "100.0% (12/12)", "75.8", "lights on\t");
        Assert.Equal(12, (await ToolRun.Of("evaluate", TestData.Enroll, "--takes", "2", "--json")).Json[0].GetProperty("accuracy").GetProperty("total").GetInt32());
        string rows = string.Concat(Directory.GetFiles(TestData.Enroll, "*.wav", SearchOption.AllDirectories).Select(path => $"{path},{Directory.GetParent(path).Name},{Path.GetFileName(path)}\n"));
        (await ToolRun.Of("evaluate", _folder.Write("all.csv", "path,word,speaker\n" + rows), "--leave-one-speaker-out")).Shows(0, "/24)");
        (await ToolRun.Of("evaluate", TestData.Enroll, "--leave-one-speaker-out")).Shows(1, "'speaker' column");
    }

    [Fact]
    public async Task Evaluate_reports_how_a_preselector_did()
    {
        JsonElement report = (await ToolRun.Of("evaluate", TestData.Enroll, TestData.Test, "--preset", "vq-dtw", "--json")).Json[0];
        int Count(string figure) => report.GetProperty(figure).GetProperty("count").GetInt32();
        Assert.Equal(12, Count("accuracy") + Count("preselectorWrong") + Count("ruledOut") + Count("matcherWrong"));
        Assert.Equal(Count("preselectorDecided"), Count("preselectorRight") + Count("preselectorWrong"));
    }

    [Fact]
    public async Task Inspect_shows_the_endpoints_and_voicing_of_a_recording()
    {
        (await ToolRun.Of("inspect", TestData.PathOf("stop"))).Shows(0, "Speech: 0.0", "UV", "UUU", "VVV");
        (await ToolRun.Of("inspect", Model, TestData.PathOf("stop"))).Shows(0, "Answer: stop");
    }

    [Fact]
    public async Task A_printed_pipeline_trains_the_same_model()
    {
        string pipeline = _folder.Write("p.json", (await ToolRun.Of("inspect", Model, "--pipeline")).Output);
        (await ToolRun.Of("train", TestData.Enroll, "-o", _folder["a.isw"], "--pipeline", pipeline)).Shows(0);
        Assert.Equal(TestData.Recognizer.ToBytes(), File.ReadAllBytes(_folder["a.isw"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("fly")]
    [InlineData("train words")]
    [InlineData("train words -o a.isw --preset best")]
    [InlineData("recognize a.isw a.wav --jsno")]
    [InlineData("recognize a.isw a.wav --sensitivity 2")]
    [InlineData("evaluate words test --takes 2")]
    public async Task Wrong_usage_is_status_2(string line) => Assert.Empty((await ToolRun.Of(line.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Shows(2, "--help").Output);

    [Theory]
    [InlineData("--help", "isoword train words -o words.isw")]
    [InlineData("evaluate --help", "isoword evaluate words --takes 3")]
    [InlineData("presets", "mfcc-dtw\t")]
    [InlineData("presets mfcc-dtw", "\"type\": \"templates\"")]
    public async Task Help_and_presets_are_printed(string line, string part) => (await ToolRun.Of(line.Split(' '))).Shows(0, part);

    [Fact]
    public async Task A_word_cannot_send_escape_codes_to_the_terminal()
    {
        new RecognizerBuilder().Enroll("\u001b[2J[red]", TestData.Clip("play")).Build().Save(_folder["a.isw"]);
        (await ToolRun.Of("recognize", _folder["a.isw"], TestData.PathOf("play"))).Shows(0, "\\u001b[2J[red]");
    }
}
