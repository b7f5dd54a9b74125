using System.Runtime.InteropServices;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The tool as a whole process, against PocketSphinx and against a .NET program that does nothing.</summary>
internal sealed class ToolComparison
{
    private const int OwnTakes = 3;
    private const int Rounds = 3;
    private const int RoundsOfOneClip = 15;

    private readonly TemporaryFolder _work;
    private readonly string _corpora;
    private readonly string _manifest;
    private readonly Recording[] _digits;

    private ToolComparison(string corpora, TemporaryFolder work)
    {
        _work = work;
        _corpora = corpora;
        _manifest = Path.Combine(corpora, "digits", "index.csv");
        _digits = Corpora.Read("digits", corpora);

        IEnumerable<Recording> own = _digits.Where(take =>
            take.Speaker == _digits[0].Speaker && take.TakeNumber() < OwnTakes
        );
        new RecognizerBuilder().Enroll(own).Build().Save(Model);

        float[] talk = Sound.Load(Path.Combine(corpora, "speech/read-speech.ogg"));
        short[] rounded = Array.ConvertAll(talk, sample => short.CreateSaturating(sample * short.MaxValue));
        File.WriteAllBytes(Talk, MemoryMarshal.AsBytes<short>(rounded));
    }

    private static string Project => Path.Combine(Checkout.Root, "src", "IsolatedWordSdk.Cli");

    private string Model => _work["digits.isw"];

    private string Talk => _work["talk.raw"];

    public static void Run(string corpora)
    {
        using var work = new TemporaryFolder();
        new ToolComparison(corpora, work).Run();
    }

    private void Run()
    {
        string[] tools = [Install(), FindReadyToRun()];
        Command empty = BuildEmptyProgram();
        Table.Begin("The tool", "A whole process", "As installed", "Ready-to-run");
        if (PocketSphinx.IsInstalled)
        {
            using var peer = new PocketSphinx([.. _digits.SortedWords().OfType<string>()]);
            Command batch = peer.PrepareBatch(Array.ConvertAll(_digits, take => take.Load()));
            double[] ofBatch = TimesAsFast(batch, [.. tools.Select(RecognizeAll)]);
            AddRow("3,000 digits, times as fast as `pocketsphinx_batch`", ofBatch);

            AddRow("Coffee orders under their grammar, the same in processor time", CompareOrders(tools));

            double[] ofTalk = TimesAsFast(peer.Spot(Talk), [.. tools.Select(Listen), .. tools.Select(Spot)]);
            AddRow(
                "Listening to talk for ten words, times as fast as `pocketsphinx_continuous -kws`",
                ofTalk[..tools.Length]
            );
            AddRow("Spotting in it, the same", ofTalk[tools.Length..]);
        }

        double[] ofOneClip = TimesAsFast(empty, [.. tools.Select(RecognizeOne)], RoundsOfOneClip);
        AddRow("One clip, times the time of an empty .NET program", ofOneClip.Select(ratio => 1 / ratio));
        AddRow("3,000 digits, times as fast as on one core", tools.Select(RecognizeAll).Select(GainFromCores));
        AddRow("Training on them, the same", tools.Select(Train).Select(GainFromCores));
    }

    private static void AddRow(string name, IEnumerable<double> figures) => Table.Row([name, .. figures]);

    private static double[] TimesAsFast(Command baseline, Command[] commands, int rounds = Rounds)
    {
        double[] times = Clock.MediansInTurns(rounds, [baseline, .. commands]);
        return [.. times.Skip(1).Select(time => times[0] / time)];
    }

    private static double GainFromCores(Command command) =>
        TimesAsFast(command.With("DOTNET_PROCESSOR_COUNT", "1"), [command])[0];

    private IEnumerable<double> CompareOrders(string[] tools)
    {
        AudioClip[] orders = Array.ConvertAll(Line.ReadAll(_corpora, "orders"), order => order.Clip);
        string folder = Directory.CreateDirectory(_work["orders"]).FullName;
        foreach ((int index, AudioClip order) in orders.Index())
        {
            order.Resample(PocketSphinx.Rate).Save(Path.Combine(folder, $"{index}.wav"));
        }

        Menu.Whole.Type().Save(_work["menu.isw"]);
        using PocketSphinx peer = Menu.Whole.GiveToPocketSphinx();
        Command[] commands =
        [
            peer.PrepareBatch(orders),
            .. tools.Select(tool => new Command(tool, "recognize", _work["menu.isw"], folder)),
        ];
        double[] times = Clock.MediansInTurns(Rounds, commands, command => command.MeasureProcessorSeconds());
        return times.Skip(1).Select(time => times[0] / time);
    }

    private Command Train(string tool) => new(tool, "train", _manifest, "-o", _work["all.isw"]);

    private Command RecognizeAll(string tool) => new(tool, "recognize", Model, _manifest);

    private Command RecognizeOne(string tool) => new(tool, "recognize", Model, _digits[^1].Path);

    private Command Listen(string tool) => new(tool, "listen", Model, Talk, "--rate", $"{Sound.Rate}");

    private Command Spot(string tool) => new(tool, [.. Listen(tool).Arguments, "--spot"]);

    private string Install()
    {
        string thisPlatform = $"-p:ToolPlatforms={RuntimeInformation.RuntimeIdentifier}";
        new Command("dotnet", "pack", Project, "-o", _work["feed"], thisPlatform).Run();

        string[] fromFeed = ["--tool-path", _work["installed"], "--source", _work["feed"]];
        new Command("dotnet", ["tool", "install", "IsolatedWordSdk.Cli", .. fromFeed]).Run();
        return _work["installed/isoword"];
    }

    /// <summary>The installed package's program that needs .NET. Most platforms have no other.</summary>
    private string FindReadyToRun()
    {
        string library = Directory.GetFiles(_work["installed"], "isoword.dll", SearchOption.AllDirectories).Single();
        return Path.ChangeExtension(library, extension: null);
    }

    private Command BuildEmptyProgram()
    {
        new Command("dotnet", "new", "console", "-o", _work["empty"]).Run();
        File.WriteAllText(_work["empty/Program.cs"], "return;");
        new Command("dotnet", "build", _work["empty"], "-c", "Release", "-o", _work["empty/out"]).Run();
        return new Command(_work["empty/out/empty"]);
    }
}
