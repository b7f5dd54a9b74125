using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Globalization;
using IsolatedWordSdk.Cli;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Tests.Cli;

/// <summary>A fault in the tool is not blamed on the user, and bad input is not blamed on the tool.</summary>
public sealed class FaultTests : IDisposable
{
    private const int Fault = 70;
    private const string Apology = "a fault in isoword, not in your input";
    private const string Offer = "ISOWORD_TRACE=1";

    private static readonly Dictionary<string, Action> Mistakes = new()
    {
        ["null"] = () => _ = ((string)null).Length,
        ["index"] = () => _ = Array.Empty<int>()[0],
        ["cast"] = () => _ = (string)new object(),
        ["missing key"] = () => _ = new Dictionary<int, int>()[0],
        ["runtime's argument"] = () =>
            new int[2]
                .AsSpan()
                .CopyTo(new int[1]),
        ["runtime's range"] = () => _ = new List<int>()[0],
        ["runtime's operation"] = () => _ = Array.Empty<int>().First(),
        ["runtime's format"] = () => _ = int.Parse("one", CultureInfo.InvariantCulture),
        ["null for the library"] = () => AudioClip.Load(stream: null),
        ["unasked cancellation"] = () => throw new OperationCanceledException(),
        ["missing assembly"] = () =>
            System.Reflection.Assembly.Load("Gone, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null"),
        ["fault among bad inputs"] = () =>
            throw new AggregateException(new IOException("Bad input."), new KeyNotFoundException()),
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> MistakeNames => [.. Mistakes.Keys];

    private string Model => _folder.Write("demo.isw", TestData.Recognizer.ToBytes());

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(MistakeNames))]
    public async Task A_mistake_on_the_listening_thread_is_a_fault(string mistake)
    {
        ToolRun run = await ListenWith(Mistakes[mistake]);

        run.Shows(Fault, Apology, Offer);
        Assert.DoesNotContain("One or more errors", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(MistakeNames))]
    public async Task A_mistake_on_one_of_many_files_is_not_blamed_on_the_file(string mistake)
    {
        string model = Model;
        using MeterListener saboteur = AtEachAnswer(Mistakes[mistake]);

        ToolRun run = await ToolRun.Of("recognize", model, TestData.Test, "--json");

        run.Shows(Fault, Apology, Offer);
        Assert.Empty(run.Output);
    }

    [Fact]
    public async Task A_fault_names_its_cause_and_not_its_wrapper()
    {
        ToolRun run = await ListenWith(() => Parallel.Invoke(Mistakes["null"], Mistakes["null"]));

        run.Shows(Fault, "NullReferenceException");
    }

    [Fact]
    public async Task The_trace_is_printed_on_request()
    {
        ToolRun run = await ListenWith(Mistakes["index"], showsTraces: true);

        Assert.Equal(Fault, run.Status);
        Assert.Contains(Apology, run.Errors, StringComparison.Ordinal);
        Assert.Contains("   at IsolatedWordSdk.Cli.", run.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain(Offer, run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("1", true)]
    public async Task A_mistake_on_a_thread_that_nothing_awaits_is_a_fault(string variable, bool showsTrace)
    {
        var command = new ProcessStartInfo(
            "dotnet",
            [typeof(Tool).Assembly.Location, "recognize", Model, TestData.PathOf("stop")]
        )
        {
            RedirectStandardError = true,
            Environment =
            {
                ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location,
                ["ISOWORD_TRACE"] = variable,
            },
        };
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The tests for Windows may run without a dotnet command.");

        using Process tool = Process.Start(command);
        string errors = await tool.StandardError.ReadToEndAsync();
        await tool.WaitForExitAsync();

        Assert.Equal(Fault, tool.ExitCode);
        Assert.Contains(Apology, errors, StringComparison.Ordinal);
        Assert.Equal(showsTrace, errors.Contains("   at ", StringComparison.Ordinal));
    }

    [Fact]
    public async Task What_the_library_refuses_is_bad_input()
    {
        string mismatched = _folder.Write("pipeline.json", """{ "frontEnd": "mfcc", "distance": "itakura" }""");

        ToolRun unknownWord = await ToolRun.Of("listen", Model, "-", "--word", "jump");
        ToolRun tooFewTakes = await ToolRun.Of("evaluate", TestData.Enroll, "--takes", "99");
        ToolRun wrongStages = await ToolRun.Of(
            "train",
            TestData.Enroll,
            "--pipeline",
            mismatched,
            "-o",
            _folder["a.isw"]
        );

        AssertBadInput(unknownWord, "'jump' is not an enrolled word");
        AssertBadInput(tooFewTakes, "nothing is left to test");
        AssertBadInput(wrongStages, "compares all-pole models");
    }

    [Fact]
    public async Task A_refusal_from_another_thread_is_still_bad_input()
    {
        ToolRun run = await ListenWith(() => Parallel.Invoke(() => _ = new Framing { PreEmphasis = 2 }));

        AssertBadInput(run, "PreEmphasis is 2");
    }

    [Fact]
    public async Task A_path_that_the_runtime_refuses_is_bad_input()
    {
        AssertBadInput(await ToolRun.Of("train", "--add-to", Model, "-o", ""), "path");
        AssertBadInput(await ToolRun.Of("inspect", TestData.PathOf("stop"), "--report", ""), "path");
        AssertBadInput(await ListenWith(() => throw new UnauthorizedAccessException("Access is denied.")), "denied");
    }

    [Fact]
    public async Task An_aiff_header_without_its_encoding_is_bad_input()
    {
        // The common chunk ends after 14 bytes, and an empty sound chunk follows.
        byte[] common = [.. "COMM"u8, 0, 0, 0, 14, .. new byte[14]];
        byte[] sound = [.. "SSND"u8, 0, 0, 0, 8, .. new byte[8]];
        byte[] file = [.. "FORM\0\0\0\0AIFC"u8, .. common, .. sound];

        AssertBadInput(await ToolRun.Of("inspect", _folder.Write("short.aifc", file)), "short.aifc is damaged");
    }

    /// <summary>Runs an action inside each recognition that the caller starts, and inside no other test's.</summary>
    internal static MeterListener AtEachAnswer(Action action)
    {
        var isCallers = new AsyncLocal<bool> { Value = true };
        var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == "isoword.results")
            {
                meters.EnableMeasurementEvents(instrument);
            }
        };
        meters.SetMeasurementEventCallback<long>(
            (_, _, _, _) =>
            {
                if (isCallers.Value)
                {
                    action();
                }
            }
        );
        meters.Start();
        return meters;
    }

    private static void AssertBadInput(ToolRun run, string message)
    {
        run.Shows(1, message);
        Assert.DoesNotContain(Apology, run.Errors, StringComparison.Ordinal);
    }

    /// <summary>Listens to standard input, whose opening runs an action.</summary>
    private async Task<ToolRun> ListenWith(Action action, bool showsTraces = false)
    {
        using var output = new StringWriter();
        using var errors = new StringWriter();
        var terminal = new Terminal(output, errors, isInteractive: false)
        {
            ShowsTraces = showsTraces,
            OpenInput = () =>
            {
                action();
                return Stream.Null;
            },
        };
        int status = await Tool.RunAsync(["listen", Model, "-"], terminal);
        return new ToolRun(status, output.ToString(), errors.ToString());
    }
}
