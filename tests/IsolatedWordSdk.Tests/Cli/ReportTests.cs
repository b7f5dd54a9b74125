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
        string data = _folder.Write("d.csv", $"path,word,speaker\n{TestData.PathOf("stop")},\"<b>&\"\"\",<i>\n{TestData.PathOf("play")},=1+1,x");
        (await ToolRun.Of("train", data, "-o", _folder["m.isw"])).Shows(0);
        string[] pages = [await Page("evaluate", _folder["m.isw"], data), await Page("inspect", _folder["m.isw"], TestData.PathOf("stop"))];
        Assert.All(pages, page =>
        {
            Assert.Contains(System.Net.WebUtility.HtmlEncode(Markup), page, StringComparison.Ordinal);
            Assert.Contains("=1+1", page, StringComparison.Ordinal);
            Assert.DoesNotMatch("<b>|<i>|https?:", page);
        });
        Assert.Equal([3, 5], pages.Select(page => page.AsSpan().Count("<svg role")));
    }

    [Fact]
    public async Task The_page_says_which_evidence_rejected_a_clip_and_where()
    {
        string model = _folder.Write("m.isw", TestData.Builder().Remove("lights off").Build().ToBytes());
        float[] whole = Scenes.Say("lights on");
        float[] changedEnd = [.. whole[..(whole.Length * 6 / 10)], .. Scenes.Say("stop")];
        string clip = _folder.Write("a.wav", Scenes.Quiet(changedEnd).ToClip());

        Explanation explanation = Explanation.Of(Recognizer.Load(model), AudioClip.Load(clip));

        double change = 1.2 + 0.6 * whole.Length / 16_000;
        Assert.InRange(explanation.WorstStretch.End.TotalSeconds, change, change + 0.6);
        Assert.True(explanation.Findings[0].Effect < -1);
        (await ToolRun.Of("inspect", model, clip)).Shows(0, "rejected", "Most against", "least like the takes from");
        Assert.Contains(System.Net.WebUtility.HtmlEncode(explanation.Findings[0].Topic), await Page("inspect", model, clip), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Silence_makes_a_page_too(double seconds)
    {
        (string model, string clip) = (_folder.Write("m.isw", TestData.Recognizer.ToBytes()), _folder.Write("data/stop/a.wav", Signals.Silence(seconds).ToClip()));
        Assert.Contains("no speech was found", await Page("inspect", model, clip), StringComparison.Ordinal);
        Assert.Contains("no-speech", await Page("evaluate", model, _folder["data"]), StringComparison.Ordinal);
        (await ToolRun.Of("inspect", clip, "--report", _folder["data"])).Shows(1, "could not be written");
    }

    private async Task<string> Page(params string[] command)
    {
        (await ToolRun.Of([.. command, "--report", _folder["page.html"]])).Shows(0);
        string page = File.ReadAllText(_folder["page.html"]);
        Assert.DoesNotMatch("[\" ,>](NaN|-?Infinity)", page);
        return page;
    }
}
