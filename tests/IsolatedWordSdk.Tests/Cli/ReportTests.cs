using System.Net;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Tests.Cli;

public sealed class ReportTests : IDisposable
{
    private const string Markup = "<b>&\"";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Both_pages_are_self_contained_and_keep_a_word_as_text()
    {
        string manifest = string.Join(
            '\n',
            "path,word,speaker",
            $"{TestData.PathOf("stop")},\"<b>&\"\"\",<i>",
            $"{TestData.PathOf("play")},=1+1,x"
        );
        string data = _folder.Write("d.csv", manifest);
        ToolRun training = await ToolRun.Of("train", data, "-o", _folder["m.isw"]);
        training.ShowsSuccess();

        string evaluation = await Page("evaluate", _folder["m.isw"], data);
        string inspection = await Page("inspect", _folder["m.isw"], TestData.PathOf("stop"));

        foreach (string page in new[] { evaluation, inspection })
        {
            Assert.Contains(WebUtility.HtmlEncode(Markup), page, StringComparison.Ordinal);
            Assert.Contains("=1+1", page, StringComparison.Ordinal);
            Assert.DoesNotMatch("<b>|<i>|https?:", page);
        }

        Assert.Equal(3, evaluation.AsSpan().Count("<svg role"));
        Assert.Equal(5, inspection.AsSpan().Count("<svg role"));
    }

    [Fact]
    public async Task The_page_says_which_evidence_rejected_a_clip_and_where()
    {
        string model = _folder.Write("m.isw", TestData.Builder().Remove("lights off").Remove("next").Build().ToBytes());
        float[] whole = Scenes.Say("lights on");
        float[] changedEnd = [.. whole[..(whole.Length * 6 / 10)], .. Scenes.Say("next")];
        string clip = _folder.Write("a.wav", Scenes.Quiet(changedEnd).ToClip());

        Explanation explanation = Explanation.Of(Recognizer.Load(model), AudioClip.Load(clip));
        ToolRun run = await ToolRun.Of("inspect", model, clip);
        string page = await Page("inspect", model, clip);

        // The scene starts with a pause of 1.2 s, and the word changes six tenths of the way through.
        double change = 1.2 + 0.6 * whole.Length / 16_000;
        Assert.InRange(explanation.WorstStretch.End.TotalSeconds, change, change + 0.6);
        Assert.InRange(explanation.Findings[0].Effect, double.MinValue, -1);
        run.ShowsSuccess("rejected", "Most against", "least like the takes from");
        Assert.Contains(WebUtility.HtmlEncode(explanation.Findings[0].Topic), page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_page_shows_the_path_of_a_typed_phrase_and_its_worst_sound()
    {
        string model = _folder.Write(
            "m.isw",
            new RecognizerBuilder().EnrollIpa("lights <b>", "/laɪts ʌp/").Build().ToBytes()
        );
        string clip = TestData.PathOf("lights on");

        ToolRun run = await ToolRun.Of("inspect", model, clip);
        string page = await Page("inspect", model, clip);

        run.ShowsSuccess("Path:", "Its worst sound is the /");
        Assert.Contains("Its worst sound is the /", page, StringComparison.Ordinal);
        Assert.DoesNotContain("lights <b>", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Silence_makes_a_page_too(double seconds)
    {
        string model = _folder.Write("m.isw", TestData.Recognizer.ToBytes());
        string clip = _folder.Write("data/stop/a.wav", Signals.Silence(seconds).ToClip());

        string inspection = await Page("inspect", model, clip);
        string evaluation = await Page("evaluate", model, _folder["data"]);
        ToolRun ontoFolder = await ToolRun.Of("inspect", clip, "--report", _folder["data"]);

        Assert.Contains("no speech was found", inspection, StringComparison.Ordinal);
        Assert.Contains("no-speech", evaluation, StringComparison.Ordinal);
        ontoFolder.ShowsFailure("could not be written");
    }

    private async Task<string> Page(params string[] command)
    {
        ToolRun run = await ToolRun.Of([.. command, "--report", _folder["page.html"]]);
        run.ShowsSuccess();

        string page = File.ReadAllText(_folder["page.html"]);
        Assert.DoesNotMatch("[\" ,>](NaN|-?Infinity)", page);
        return page;
    }
}
