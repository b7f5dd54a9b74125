using System.Diagnostics;
using IsolatedWordSdk.Cli.Devices;

namespace IsolatedWordSdk.Tests.Cli;

/// <summary>The tool among other programs: in pipes, and with ffmpeg.</summary>
public sealed class PipeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public PipeTests()
    {
        _folder.Write("m.isw", TestData.Recognizer.ToBytes());
        _folder.Write("a.wav", Track.Of(["stop"]).ToClip());
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>The input stays open with no more words, so no failed write can tell the tool.</summary>
    [Fact]
    public async Task Listening_ends_when_its_reader_has_gone()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using Process tool = ToolRun.Start("listen", _folder["m.isw"], "-", "--rate", "16000");
        try
        {
            byte[] wave = File.ReadAllBytes(_folder["a.wav"]);
            await tool.StandardInput.BaseStream.WriteAsync(wave.AsMemory(wave.AsSpan().IndexOf("data"u8) + 8));
            await tool.StandardInput.BaseStream.FlushAsync();
            Assert.Contains("stop", await tool.StandardOutput.ReadLineAsync(patience.Token), StringComparison.Ordinal);

            tool.StandardOutput.Close();

            await tool.WaitForExitAsync(patience.Token);
            Assert.Equal(0, tool.ExitCode);
        }
        finally
        {
            tool.Kill();
        }
    }

    [Fact]
    public void Recognising_ends_when_its_reader_has_gone()
    {
        _folder.Write("list.csv", $"path\n{string.Concat(Enumerable.Repeat("a.wav\n", 300))}never-reached.wav");
        string output = Shell.Run(_folder, "isoword recognize m.isw list.csv | true; echo status ${PIPESTATUS[0]}");
        Assert.Equal("status 0\n", output);
    }

    [Theory]
    [InlineData("a.wav")]
    [InlineData("m.isw")]
    public async Task Inspect_reads_a_pipe_as_it_does_a_file(string name)
    {
        ToolRun ofFile = await ToolRun.Of("inspect", _folder[name]);
        string piped = Shell.Run(_folder, $"cat {name} | isoword inspect /dev/stdin");

        ofFile.ShowsSuccess();
        Assert.Equal(ofFile.Output.Replace(_folder[name], "/dev/stdin", StringComparison.Ordinal), piped);
    }

    [Theory]
    [InlineData("inspect", "gone.wav", "gone.wav does not exist")]
    [InlineData("inspect", "", "is a folder")]
    [InlineData("listen", "gone.raw", "gone.raw does not exist")]
    public async Task A_file_that_cannot_be_opened_is_named(string command, string name, string message)
    {
        string[] raw = command == "listen" ? [_folder["m.isw"], "--rate", "8000"] : [];

        ToolRun run = await ToolRun.Of([command, .. raw, _folder[name]]);

        run.ShowsFailure(message);
    }

    [Fact]
    public void An_ffmpeg_in_the_current_folder_is_never_run()
    {
        External.Ffmpeg(_folder["a.wav"], _folder["a.m4a"]);
        string output = Shell.Run(
            _folder,
            """
            printf '#!/bin/sh\n: >ran\n' >ffmpeg; chmod +x ffmpeg
            PATH=.::$PATH isoword recognize m.isw a.m4a
            PATH=. isoword recognize m.isw a.m4a
            """
        );
        Assert.Matches(@"^a.m4a\tstop .*\nisoword: a.m4a is M4A .* Convert it with", output);
        Assert.False(File.Exists(_folder["ran"]));
    }

    [Theory]
    [InlineData("b.ts", "")]
    [InlineData("b.ts", "-c:a libmp3lame -ar 16000 -b:a 8k")]
    [InlineData("b.ac3", "")]
    [InlineData("b.wv", "")]
    public async Task A_format_that_the_library_does_not_know_reaches_ffmpeg(string name, string options)
    {
        string audio = External.Ffmpeg(_folder["a.wav"], _folder[name], options);

        (await ToolRun.Of("recognize", _folder["m.isw"], audio)).ShowsSuccess("stop");
    }

    [Theory]
    [InlineData("b.sw", "These bytes would pass for raw samples.")]
    [InlineData("b.wav", "ffconcat version 1.0\nfile a.wav\n")]
    public async Task What_does_not_name_itself_as_audio_is_still_refused(string name, string text) =>
        (await ToolRun.Of("recognize", _folder["m.isw"], _folder.Write(name, text))).ShowsFailure(
            "not audio in a known format"
        );

    [Fact]
    public async Task The_complaint_of_ffmpeg_is_passed_on()
    {
        byte[] whole = File.ReadAllBytes(External.Ffmpeg(_folder["a.wav"], _folder["a.m4a"]));
        ToolRun run = await ToolRun.Of("recognize", _folder["m.isw"], _folder.Write("cut.m4a", whole[..900]));
        run.ShowsFailure("ffmpeg could not convert", "cut.m4a", "moov atom not found");
    }

    [Theory]
    [InlineData("lights on", true, true)]
    [InlineData("console", true, true)]
    [InlineData("com10", true, true)]
    [InlineData("con", true, false)]
    [InlineData("NUL", true, false)]
    [InlineData("aux .b", true, false)]
    [InlineData("lpt1", true, false)]
    [InlineData("etc.", true, false)]
    [InlineData("go ", true, false)]
    [InlineData("why?", true, false)]
    [InlineData(".up", false, false)]
    [InlineData("a\\b", false, false)]
    [InlineData(" ", false, false)]
    public void A_recorded_word_must_be_able_to_name_a_folder(string word, bool onUnix, bool onWindows)
    {
        Assert.Equal(onUnix, FolderName.IsUsable(word, onWindows: false));
        Assert.Equal(onWindows, FolderName.IsUsable(word, onWindows: true));
    }
}
