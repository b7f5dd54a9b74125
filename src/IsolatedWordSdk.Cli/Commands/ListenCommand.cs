using System.CommandLine;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class ListenCommand : ToolCommand
{
    private const string SilenceAdvice = "The input has been exact zeros for 3 seconds. If it is a microphone, check that it is not muted.";

    private static readonly TimeSpan BetweenOutputChecks = TimeSpan.FromMilliseconds(100);

    private readonly Argument<string?> _model = new("MODEL") { Description = "A model file made by 'train'.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Argument<string?> _file = new("FILE") { Description = "An audio file of any length, or - for standard input. Without it, the microphone.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> _json = JsonOption();
    private readonly Option<double?> _sensitivity = SensitivityOption();
    private readonly Option<string> _device = DeviceOption();
    private readonly Option<bool> _listDevices = new("--list-devices") { Description = "List the microphones." };
    private readonly Option<int?> _rate = InRange(new Option<int?>("--rate") { Description = "The input is raw 16-bit little-endian samples at this rate.", HelpName = "HZ" }, 4000, 384_000);
    private readonly Option<int?> _channels = InRange(new Option<int?>("--channels") { Description = "How many channels raw input has. The default is 1.", HelpName = "N" }, 1, 32);
    private readonly Option<string[]> _words = new("--word") { Description = "Listen only for this word. Repeat it for more.", HelpName = "WORD" };
    private readonly Option<bool> _spot = new("--spot") { Description = "Also find words inside running speech, as for a wake word." };

    public ListenCommand(Terminal terminal)
        : base(
            "listen",
            "Print each word heard from the microphone, a long file or standard input.",
            terminal,
            "listen words.isw",
            "listen words.isw meeting.mp3 --json",
            "listen words.isw - --rate 16000 < samples.raw",
            "listen words.isw --spot --word computer",
            "listen --list-devices") =>
        AddAll(_model, _file, _json, _sensitivity, _device, _listDevices, _rate, _channels, _words, _spot);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        if (arguments.GetValue(_listDevices))
        {
            Terminal.Table(["Number", "Microphone"], Microphone.List().Select((device, i) => new[] { $"{i + 1}", device.Name + (device.IsDefault ? " (default)" : "") }));
            return Tool.Done;
        }

        // The next word may be hours away, so a reader that has gone is noticed without writing to it.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Task listening = Task.Factory.StartNew(
            () => Listen(arguments, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        while (Task.WaitAny([listening], BetweenOutputChecks) < 0)
        {
            if (Terminal.IsOutputClosed())
            {
                stop.Cancel();
            }
        }

        try
        {
            listening.GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            // The reader has all that it wanted.
        }

        return Tool.Done;
    }

    private void Listen(ParseResult arguments, CancellationToken cancellationToken)
    {
        (string? file, int? rate, int? channels) = (arguments.GetValue(_file), arguments.GetValue(_rate), arguments.GetValue(_channels));
        string model = arguments.GetValue(_model) ?? throw new UsageException("Name a MODEL.");
        if ((file is null ? rate is not null : arguments.GetValue(_device) is not null) || (channels is not null && rate is null))
        {
            throw new UsageException("--device goes with the microphone, --rate with a FILE or -, and --channels with --rate.");
        }

        Recognizer recognizer = WithSensitivity(Recognizer.Load(model), arguments.GetValue(_sensitivity));
        recognizer = arguments.GetValue(_words) is { Length: > 0 } words ? recognizer.WithActiveWords(words) : recognizer;
        var options = new ListenerOptions { Spotting = arguments.GetValue(_spot), ReportRejections = !arguments.GetValue(_spot) };
        using var meter = new LevelMeter(Terminal);
        if (file is null)
        {
            using var microphone = new Microphone(arguments.GetValue(_device));
            Terminal.Note($"Listening to '{microphone.Name}'. Press Ctrl+C to stop.");
            var monitor = new InputMonitor(Microphone.SampleRate, channels: 1, microphone.SilenceAdvice, Warn);
            var listener = new Listener(recognizer, Microphone.SampleRate, channels: 1, options);
            Print(listener.ListenAsync(Hear(microphone, meter, monitor, cancellationToken), CancellationToken.None));
        }
        else
        {
            using Stream? input = file == "-" ? Terminal.OpenInput() : rate is null ? null : InputFile.Open(file);
            using AudioReader reader = input is null ? AudioReader.Open(file, Ffmpeg.Convert)
                : rate is null ? AudioReader.Open(input, "Standard input (give --rate if it is raw samples)")
                : AudioReader.OpenRaw(input, rate.Value, channels ?? 1);
            var monitor = new InputMonitor(reader.WaveFormat.SampleRate, reader.WaveFormat.Channels, SilenceAdvice, Warn);
            var listener = new Listener(recognizer, reader.WaveFormat.SampleRate, reader.WaveFormat.Channels, options);
            Print(listener.ListenAsync(Read(reader, monitor, cancellationToken), cancellationToken));
        }

        void Warn(string message)
        {
            meter.Erase();
            Terminal.Error(message);
        }

        void Print(IAsyncEnumerable<RecognitionResult> results)
        {
            foreach (RecognitionResult result in results.ToBlockingEnumerable(CancellationToken.None))
            {
                meter.Erase();
                Terminal.Output.WriteLine(arguments.GetValue(_json)
                    ? JsonLines.Object(json => json.WriteResult(result))
                    : $"{result.Start.TotalSeconds:0.00}\t{result.End.TotalSeconds:0.00}\t{Terminal.Printable(Describe(result))}");
            }
        }
    }

    /// <summary>The reader never waits to fill a buffer, so a large one adds no delay to live input.</summary>
    private static async IAsyncEnumerable<ReadOnlyMemory<float>> Read(
        AudioReader reader,
        InputMonitor monitor,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        float[] buffer = new float[1 << 15];
        while (await Task.Run(() => reader.Read(buffer), cancellationToken).WaitAsync(cancellationToken) is > 0 and int count)
        {
            monitor.Watch(buffer.AsSpan(0, count));
            yield return buffer.AsMemory(0, count);
        }
    }

    /// <summary>Ctrl+C is the usual way to end, so it ends the audio instead of failing.</summary>
    private static async IAsyncEnumerable<ReadOnlyMemory<float>> Hear(
        Microphone microphone,
        LevelMeter meter,
        InputMonitor monitor,
        [EnumeratorCancellation] CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            float[] chunk = await microphone.ReadAsync(CancellationToken.None);
            monitor.Watch(chunk);
            meter.Show(chunk);
            yield return chunk;
        }
    }
}
