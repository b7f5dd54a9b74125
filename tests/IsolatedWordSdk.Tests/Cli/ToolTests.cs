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
        ToolRun training = await ToolRun.Of("train", TestData.Enroll, "-o", _folder["a.isw"]);
        ToolRun recognition = await ToolRun.Of("recognize", _folder["a.isw"], TestData.PathOf("lights on"));

        training.ShowsSuccess("6 words, 24 takes");
        recognition.ShowsSuccess("\tlights on (");
    }

    [Fact]
    public async Task Train_adds_to_a_model_and_reports_what_it_left_out()
    {
        _folder.Write("more/北京/1.wav", TestData.Clip("play"));
        _folder.Write("more/北京/2.wav", Signals.Silence(1).ToClip());
        string grown = _folder["b.isw"];

        ToolRun training = await ToolRun.Of(
            "train",
            _folder["more"],
            "--add-to",
            Model,
            "-o",
            grown,
            "--sensitivity",
            "0.7"
        );
        ToolRun inspection = await ToolRun.Of("inspect", grown);

        training.ShowsSuccess("Left out: ", "2.wav is silent", "7 words");
        inspection.ShowsSuccess("preset default", "北京\t1\t0.7");
    }

    [Fact]
    public async Task Json_has_a_line_for_each_input_whatever_becomes_of_it()
    {
        string silent = _folder.Write("silent.wav", Signals.Silence(1).ToClip());
        string list = _folder.Write("list.csv", $"path\n{TestData.PathOf("stop")}\nsilent.wav");

        ToolRun run = await ToolRun.Of("recognize", Model, _folder["gone.wav"], list, _folder["gone.csv"], "--json");

        run.ShowsFailure("gone.wav does not exist");
        string[] expectedFields =
        [
            "path error",
            "path word confidence start end alternatives",
            "path word reason confidence start end alternatives",
            "path error",
        ];
        Assert.Equal(expectedFields, run.Json.Select(FieldNames));

        JsonElement accepted = run.Json[1];
        Assert.Equal("stop", accepted.Text("word"));
        Assert.Equal("stop", accepted.GetProperty("alternatives")[0].Text("word"));

        JsonElement rejected = run.Json[2];
        Assert.Equal(silent, rejected.Text("path"));
        Assert.Null(rejected.Text("word"));
        Assert.Equal("no-speech", rejected.Text("reason"));

        static string FieldNames(JsonElement line) =>
            string.Join(' ', line.EnumerateObject().Select(field => field.Name));
    }

    [Fact]
    public async Task Evaluate_takes_a_model_or_trains_its_own()
    {
        string[] takes = Directory.GetFiles(TestData.Enroll, "*.wav", SearchOption.AllDirectories);
        string manifest = _folder.Write("all.csv", "path,word,speaker\n" + string.Concat(takes.Select(RowOf)));

        ToolRun ofModel = await ToolRun.Of("evaluate", Model, TestData.Test);
        ToolRun byTakes = await ToolRun.Of("evaluate", TestData.Enroll, "--takes", "2", "--json");
        ToolRun bySpeakers = await ToolRun.Of("evaluate", manifest, "--leave-one-speaker-out");
        ToolRun withoutSpeakers = await ToolRun.Of("evaluate", TestData.Enroll, "--leave-one-speaker-out");

        ofModel.ShowsSuccess("100.0% (12/12)", "75.8", "lights on\t");
        Assert.Equal(12, byTakes.Json[0].GetProperty("accuracy").Integer("total"));
        bySpeakers.ShowsSuccess("/24)");
        withoutSpeakers.ShowsFailure("'speaker' column");

        // A take's folder is its word, and its name is its voice.
        static string RowOf(string path) => $"{path},{Directory.GetParent(path).Name},{Path.GetFileName(path)}\n";
    }

    [Fact]
    public async Task Evaluate_reports_how_a_preselector_did()
    {
        ToolRun run = await ToolRun.Of("evaluate", TestData.Enroll, TestData.Test, "--preset", "vq-dtw", "--json");

        Assert.Equal(12, Count("accuracy") + Count("preselectorWrong") + Count("ruledOut") + Count("matcherWrong"));
        Assert.Equal(Count("preselectorDecided"), Count("preselectorRight") + Count("preselectorWrong"));

        int Count(string figure) => run.Json[0].GetProperty(figure).Integer("count");
    }

    [Fact]
    public async Task Inspect_shows_the_endpoints_and_voicing_of_a_recording()
    {
        ToolRun alone = await ToolRun.Of("inspect", TestData.PathOf("stop"));
        ToolRun withModel = await ToolRun.Of("inspect", Model, TestData.PathOf("stop"));

        alone.ShowsSuccess("Speech: 0.0", "UV", "UUU", "VVV");
        withModel.ShowsSuccess("Answer: stop");
    }

    [Fact]
    public async Task A_printed_pipeline_trains_the_same_model()
    {
        ToolRun printing = await ToolRun.Of("inspect", Model, "--pipeline");
        string pipeline = _folder.Write("p.json", printing.Output);

        ToolRun training = await ToolRun.Of("train", TestData.Enroll, "-o", _folder["a.isw"], "--pipeline", pipeline);

        training.ShowsSuccess();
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
    public async Task Wrong_usage_is_status_2(string line)
    {
        ToolRun run = await ToolRun.Of(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        run.Shows(status: 2, "--help");
        Assert.Empty(run.Output);
    }

    [Theory]
    [InlineData("--help", "isoword train words -o words.isw")]
    [InlineData("evaluate --help", "isoword evaluate words --takes 3")]
    [InlineData("presets", "mfcc-dtw\t")]
    [InlineData("presets mfcc-dtw", "\"type\": \"templates\"")]
    public async Task Help_and_presets_are_printed(string line, string part)
    {
        ToolRun run = await ToolRun.Of(line.Split(' '));

        run.ShowsSuccess(part);
    }

    [Fact]
    public async Task A_word_cannot_send_escape_codes_to_the_terminal()
    {
        Recognizer recognizer = new RecognizerBuilder().Enroll("\u001b[2J[red]", TestData.Clip("play")).Build();
        recognizer.Save(_folder["a.isw"]);

        ToolRun run = await ToolRun.Of("recognize", _folder["a.isw"], TestData.PathOf("play"));

        run.ShowsSuccess("\\u001b[2J[red]");
    }
}
