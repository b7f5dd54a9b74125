using System.Globalization;
using System.Text;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Tests.Hardening;

public sealed class InterruptionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// At a limit on the size of files, the system kills the writer in mid-save, or refuses the write as a full disk
    /// does if that signal is ignored.
    /// </summary>
    [Theory]
    [InlineData("", "status 153")]
    [InlineData("trap '' XFSZ;", "could not be written")]
    public void The_old_model_survives_a_save_that_is_cut_off(string prelude, string expected)
    {
        string model = _folder.Write("m.isw", "old");
        string tool = TestData.Built("src/IsolatedWordSdk.Cli", "isoword.dll");
        string[] train = ["dotnet", tool, "train", TestData.Enroll, "-o", model];
        string limited = $"{prelude} ulimit -c 0 -f 50; DOTNET_EnableWriteXorExecute=0 \"$@\"";

        byte[] output = External.Run("bash", ["-c", $"({limited}) 2>&1; echo status $?", "-", .. train]);

        Assert.Contains(expected, Encoding.UTF8.GetString(output), StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(model));

        // A writer that is killed cannot remove its temporary file.
        bool wasKilled = prelude == "";
        Assert.Equal(wasKilled ? 2 : 1, Directory.GetFiles(_folder.Root).Length);
    }

    [Fact]
    public async Task Cancelling_leaves_no_file()
    {
        var cancelled = new CancellationToken(canceled: true);

        ToolRun run = await ToolRun.Of(["train", TestData.Enroll, "-o", _folder["m.isw"]], input: [], cancelled);

        run.Shows(status: 130);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    public void A_culture_changes_no_model_and_no_answer(string culture)
    {
        string[] rows =
        [
            "PATH,WORD,START,END",
            $"{TestData.PathOf("stop")},IŞIK,0.01,0.75",
            $"{TestData.PathOf("play")},istanbul,,",
        ];
        string manifest = _folder.Write("I.CSV", string.Join('\n', rows));

        Outcome invariant = TrainAndRecognize(manifest, CultureInfo.InvariantCulture);
        Outcome local = TrainAndRecognize(manifest, new CultureInfo(culture));

        Assert.Equal(invariant.Model, local.Model);
        Assert.Equal(invariant.Answer, local.Answer);
    }

    private static Outcome TrainAndRecognize(string manifest, CultureInfo culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            var pipeline = Pipeline.FromJson(Preset.Named("LPC-SPLIT").Pipeline.ToJson());
            RecognizerBuilder builder = new RecognizerBuilder()
                .UsePipeline(pipeline)
                .Enroll(Recordings.Labeled(manifest));
            byte[] model = builder.Build().WithSensitivity(0.25).ToBytes();
            Recognizer loaded = Recognizer.Load(new MemoryStream(model));
            return new Outcome(model, loaded.Recognize(TestData.Clip("stop")));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private sealed record Outcome(byte[] Model, RecognitionResult Answer);
}
