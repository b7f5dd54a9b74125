using System.Globalization;
using System.Text;

namespace IsolatedWordSdk.Tests.Hardening;

public sealed class InterruptionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>At a limit on the size of files, the system kills the writer in mid-save, or refuses the write as a full disk does if that signal is ignored.</summary>
    [Theory]
    [InlineData("", "status 153")]
    [InlineData("trap '' XFSZ;", "could not be written")]
    public void The_old_model_survives_a_save_that_is_cut_off(string prelude, string expected)
    {
        Assert.Contains(expected, Train($"{prelude} ulimit -c 0 -f 50; DOTNET_EnableWriteXorExecute=0 \"$@\""), StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(_folder["m.isw"]));
        Assert.Equal(prelude == "" ? 2 : 1, Directory.GetFiles(_folder.Root).Length);
    }

    [Fact]
    public async Task Cancelling_leaves_no_file()
    {
        (await ToolRun.Of(["train", TestData.Enroll, "-o", _folder["m.isw"]], [], new CancellationToken(canceled: true))).Shows(130);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    public void A_culture_changes_no_model_and_no_answer(string culture)
    {
        string manifest = _folder.Write("I.CSV", $"PATH,WORD,START,END\n{TestData.PathOf("stop")},IŞIK,0.01,0.75\n{TestData.PathOf("play")},istanbul,,");
        Assert.Equal(Run(""), Run(culture));

        (string, RecognitionResult) Run(string name)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo(name);
            try
            {
                var pipeline = Pipeline.FromJson(Preset.Named("LPC-SPLIT").Pipeline.ToJson());
                byte[] model = new RecognizerBuilder().UsePipeline(pipeline).Enroll(IsolatedWordSdk.Audio.Recordings.Labeled(manifest)).Build().WithSensitivity(0.25).ToBytes();
                return (Convert.ToHexString(model), Recognizer.Load(new MemoryStream(model)).Recognize(TestData.Clip("stop")));
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    private string Train(string script) => Encoding.UTF8.GetString(External.Run(
        "bash", "-c", $"({script}) 2>&1; echo status $?", "-", "dotnet", TestData.Built("src/IsolatedWordSdk.Cli", "isoword.dll"), "train", TestData.Enroll, "-o", _folder.Write("m.isw", "old")));
}
