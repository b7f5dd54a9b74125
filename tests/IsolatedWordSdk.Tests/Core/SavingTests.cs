using System.Runtime.Versioning;

namespace IsolatedWordSdk.Tests.Core;

public sealed class SavingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public static bool IsUnix => !OperatingSystem.IsWindows();

    public void Dispose() => _folder.Dispose();

    [Theory(SkipUnless = nameof(IsUnix), Skip = "It needs Unix's modes.")]
    [InlineData("600")]
    [InlineData("666")]
    [InlineData("440")]
    [UnsupportedOSPlatform("windows")]
    public async Task A_file_keeps_its_permissions(string octal)
    {
        var mode = (UnixFileMode)Convert.ToInt32(octal, 8);
        string[] paths = Array.ConvertAll(["m.isw", "a.wav", "a.html"], name => _folder.Write(name, "old"));
        Array.ForEach(paths, path => File.SetUnixFileMode(path, mode));

        TestData.Recognizer.Save(paths[0]);
        TestData.Clip("stop").Save(paths[1]);
        ToolRun run = await ToolRun.Of("inspect", paths[0], paths[1], "--report", paths[2]);

        run.ShowsSuccess();
        Assert.All(paths, path => Assert.Equal(mode, File.GetUnixFileMode(path)));
        Assert.Contains("<svg", File.ReadAllText(paths[2]), StringComparison.Ordinal);
    }

    /// <summary>
    /// As a deployment has it: a link to the current release, in which a link leads up to shared files.
    /// </summary>
    [Theory(SkipUnless = nameof(IsUnix), Skip = "Windows makes links only for administrators.")]
    [InlineData(true)]
    [InlineData(false)]
    public void A_link_stays_a_link_and_its_target_is_written(bool targetExists)
    {
        string target = targetExists ? _folder.Write("shared/m.isw", "old") : _folder["shared/m.isw"];
        FileSystemInfo link = File.CreateSymbolicLink(_folder["releases/5/m.isw"], "../../shared/m.isw");
        Directory.CreateSymbolicLink(_folder["current"], "releases/5");
        using FileStream reader = targetExists ? File.OpenRead(target) : null;

        TestData.Recognizer.Save(_folder["current/m.isw"]);

        Assert.Equal("../../shared/m.isw", new FileInfo(link.FullName).LinkTarget);
        Assert.Equal(TestData.Recognizer.ToBytes(), File.ReadAllBytes(target));
        Assert.Equal(targetExists ? 3 : null, reader?.Length);
    }

    [Fact(SkipUnless = nameof(IsUnix), Skip = "Windows makes links only for administrators.")]
    public void A_link_to_itself_is_an_error()
    {
        File.CreateSymbolicLink(_folder["m.isw"], "m.isw");
        Check.Fails<IOException>(() => TestData.Recognizer.Save(_folder["m.isw"]), "m.isw could not be written");
    }

    [Fact]
    public async Task A_pipe_is_written_to_and_not_replaced()
    {
        string pipe = _folder["pipe"];
        Assert.NotNull(External.Run("mkfifo", pipe));
        Task<byte[]> received = Task.Run(() => External.Run("timeout", "120", "cat", pipe));

        TestData.Recognizer.Save(pipe);

        Assert.Equal(0, new FileInfo(pipe).Length);
        Assert.Equal(TestData.Recognizer.ToBytes(), await received);
    }

    [Fact]
    public void A_file_is_replaced_while_a_server_reads_it()
    {
        string path = _folder.Write("m.isw", "old");
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using (var server = new StreamReader(file))
        {
            TestData.Recognizer.Save(path);
            Assert.Equal("old", server.ReadToEnd());
        }

        Assert.Equal(TestData.Recognizer.ToBytes(), File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Fact(SkipWhen = nameof(IsUnix), Skip = "Only Windows lets a reader forbid a rename.")]
    public void A_reader_that_never_lets_go_is_named_as_the_cause()
    {
        string path = _folder.Write("m.isw", "old");
        using (File.OpenRead(path))
        {
            Check.Fails<IOException>(() => TestData.Recognizer.Save(path), "m.isw", "Another program has it open");
        }

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }
}
