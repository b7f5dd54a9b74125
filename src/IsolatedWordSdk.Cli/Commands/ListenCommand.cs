using System.CommandLine;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Cli.Reports;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class ListenCommand : ToolCommand
{
    private const string StandardInput = "-";

    /// <summary>The reader never waits to fill a buffer, so a large one adds no delay to live input.</summary>
    private const int BufferSamples = 1 << 15;
    private const int ShortChunksASecond = 10;

    private const string SilenceAdvice =
        "The input has been exact zeros for 3 seconds. If it is a microphone, check that it is not muted.";

    private static readonly TimeSpan BetweenOutputChecks = TimeSpan.FromMilliseconds(100);

    private readonly Argument<string?> _model = new("MODEL")
    {
        Description = "A model file made by 'train'. It may be left out where words are typed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Argument<string?> _file = new("FILE")
    {
        Description = "An audio file of any length, or - for standard input. Without it, the microphone.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly WrittenArguments _written = new();
    private readonly Option<bool> _json = SharedOptions.Json();
    private readonly Option<double?> _sensitivity = SharedOptions.Sensitivity();
    private readonly Option<string> _device = SharedOptions.Device();
    private readonly Option<bool> _listDevices = new("--list-devices") { Description = "List the microphones." };
    private readonly NumberOption<int> _rate = new("--rate", least: 4000, most: 384_000)
    {
        Description = "The input is raw 16-bit little-endian samples at this rate.",
        HelpName = "HZ",
    };
    private readonly NumberOption<int> _channels = new("--channels", least: 1, most: 32)
    {
        Description = "How many channels raw input has. The default is 1.",
        HelpName = "N",
    };
    private readonly Option<string[]> _words = new("--word")
    {
        Description = "Listen only for this word. Repeat it for more.",
        HelpName = "WORD",
    };
    private readonly Option<bool> _spot = new("--spot")
    {
        Description = "Also find words inside running speech, as for a wake word.",
    };

    private readonly Option<string> _wake = new("--wake")
    {
        Description = "The other words count only for 5 seconds after this one.",
        HelpName = "WORD",
    };
    private readonly NumberOption<double> _pause = new("--pause", least: 0.1, most: 2)
    {
        Description = "The pause that ends a word or sentence. The default is 0.24, or 0.5 under a grammar.",
        HelpName = "SECONDS",
    };

    public ListenCommand(Terminal terminal)
        : base("listen", "Print each word heard from the microphone, a long file or standard input.", terminal)
    {
        AddAll(
            _model,
            _file,
            _json,
            _sensitivity,
            _device,
            _listDevices,
            _rate,
            _channels,
            _words,
            _spot,
            _wake,
            _pause
        );
        AddAll(_written.All);
    }

    public override string[] Examples =>
        [
            "listen words.isw",
            "listen --spell play stop next",
            "listen --grammar \"set volume (0..10){level}\" --wake computer",
            "listen words.isw meeting.mp3 --json",
            "listen words.isw - --rate 16000 < samples.raw",
            "listen words.isw --spot --word computer",
            "listen --list-devices",
        ];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        if (arguments.GetValue(_listDevices))
        {
            ListDevices();
        }
        else
        {
            ListenWhileOutputIsRead(arguments, cancellationToken);
        }

        return Tool.Done;
    }

    private static async IAsyncEnumerable<ReadOnlyMemory<float>> Read(
        AudioReader reader,
        InputMonitor monitor,
        int chunkSamples,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        float[] heard = new float[chunkSamples];
        float[] filling = new float[chunkSamples];
        Task<int> reading = Fill(filling);

        // A read from a pipe cannot be cancelled, but the wait for it can.
        while (await reading.WaitAsync(cancellationToken) is > 0 and int count)
        {
            // The next chunk is decoded while this one is heard.
            (heard, filling) = (filling, heard);
            reading = Fill(filling);

            monitor.Watch(heard.AsSpan(0, count));
            yield return heard.AsMemory(0, count);
        }

        Task<int> Fill(float[] buffer) => Task.Run(() => reader.Read(buffer), cancellationToken);
    }

    private void ListDevices()
    {
        var rows = new List<string[]>();
        foreach (MicrophoneDevice device in Microphone.List())
        {
            rows.Add([$"{device.Number}", device.IsDefault ? $"{device.Name} (default)" : device.Name]);
        }

        Terminal.Table(["Number", "Microphone"], rows);
    }

    /// <summary>The next word may be hours away, so a reader that has gone is noticed without writing to it.</summary>
    private void ListenWhileOutputIsRead(ParseResult arguments, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Task listening = Task.Factory.StartNew(
            () => Listen(arguments, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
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
        catch (OperationCanceledException)
            when (stop.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            // The reader has all that it wanted.
        }
    }

    private void Listen(ParseResult arguments, CancellationToken cancellationToken)
    {
        (string? model, string? file) = ReadPaths(arguments);
        RefuseStrayOptions(arguments, hasFile: file is not null);

        Recognizer recognizer = WithSensitivity(
            Open(model, arguments, cancellationToken),
            arguments.GetValue(_sensitivity)
        );
        if (arguments.GetValue(_words) is { Length: > 0 } words)
        {
            recognizer = recognizer.WithActiveWords(words);
        }

        if (file is not null)
        {
            ListenToFile(file, recognizer, arguments, cancellationToken);
        }
        else
        {
            ListenToMicrophone(recognizer, arguments, cancellationToken);
        }
    }

    /// <summary>Where words are typed, one path alone may be either a model or the audio.</summary>
    private (string? Model, string? File) ReadPaths(ParseResult arguments)
    {
        string? first = arguments.GetValue(_model);
        string? second = arguments.GetValue(_file);
        bool isAudioAlone =
            first is not null && second is null && _written.IsGiven(arguments) && !InputFile.LooksLikeModel(first);
        return isAudioAlone ? (null, first) : (first, second);
    }

    private Recognizer Open(string? model, ParseResult arguments, CancellationToken cancellationToken)
    {
        Recognizer? loaded = model is null ? null : Recognizer.Load(model);
        if (_written.IsGiven(arguments))
        {
            return _written.Extend(loaded, arguments, arguments.GetValue(_wake), Terminal.Note, cancellationToken);
        }

        return loaded ?? throw new UsageException("Name a MODEL, or give the words with --spell.");
    }

    private void RefuseStrayOptions(ParseResult arguments, bool hasFile)
    {
        bool hasRate = arguments.GetValue(_rate) is not null;
        bool hasDevice = arguments.GetValue(_device) is not null;
        bool hasChannels = arguments.GetValue(_channels) is not null;
        if ((hasDevice && hasFile) || (hasRate && !hasFile) || (hasChannels && !hasRate))
        {
            throw new UsageException(
                "--device goes with the microphone, --rate with a FILE or -, and --channels with --rate."
            );
        }
    }

    private void ListenToMicrophone(Recognizer recognizer, ParseResult arguments, CancellationToken stop)
    {
        using var meter = new LevelMeter(Terminal);
        using var microphone = Microphone.Open(arguments.GetValue(_device));
        string silenceAdvice =
            $"'{microphone.Name}' gives only zeros. Check that it is not muted and that this program may use it, "
            + "or choose another with --device.";
        var monitor = new InputMonitor(microphone.SampleRate, channels: 1, silenceAdvice, message =>
            Warn(message, meter)
        );
        var printer = new HeardPrinter(Terminal, meter, arguments.GetValue(_json), recognizer);
        var listener = new Listener(recognizer, microphone.SampleRate, channels: 1, ReadOptions(arguments, printer));

        // Ctrl+C is the usual way to end, so it ends the audio instead of failing.
        using CancellationTokenRegistration ending = stop.Register(microphone.Dispose);
        Terminal.Note($"Listening to '{microphone.Name}'. Press Ctrl+C to stop.");
        var source = new MeteredSource(microphone, meter, monitor);
        printer.PrintAll(listener.ListenAsync(source, CancellationToken.None));
    }

    private void ListenToFile(
        string file,
        Recognizer recognizer,
        ParseResult arguments,
        CancellationToken cancellationToken
    )
    {
        using var meter = new LevelMeter(Terminal);
        using Stream? input = OpenStream(file, isRaw: arguments.GetValue(_rate) is not null);
        using AudioReader reader = OpenReader(file, input, arguments);

        int sampleRate = reader.WaveFormat.SampleRate;
        int channels = reader.WaveFormat.Channels;
        var monitor = new InputMonitor(sampleRate, channels, SilenceAdvice, message => Warn(message, meter));
        var printer = new HeardPrinter(Terminal, meter, arguments.GetValue(_json), recognizer);
        var listener = new Listener(recognizer, sampleRate, channels, ReadOptions(arguments, printer));

        // Waking is told before the words of its chunk, so short chunks keep the lines in order.
        int chunkSamples = arguments.GetValue(_wake) is null
            ? BufferSamples
            : sampleRate / ShortChunksASecond * channels;
        printer.PrintAll(
            listener.ListenAsync(Read(reader, monitor, chunkSamples, cancellationToken), cancellationToken)
        );
    }

    /// <summary>Null for an audio file, which is opened by its path so that ffmpeg can convert it.</summary>
    private Stream? OpenStream(string file, bool isRaw)
    {
        if (file == StandardInput)
        {
            return Terminal.OpenInput();
        }

        return isRaw ? Files.OpenRead(file) : null;
    }

    private AudioReader OpenReader(string file, Stream? input, ParseResult arguments)
    {
        if (input is null)
        {
            return AudioReader.Open(file, Ffmpeg.Convert);
        }

        if (arguments.GetValue(_rate) is { } rate)
        {
            return AudioReader.OpenRaw(input, rate, arguments.GetValue(_channels) ?? 1);
        }

        return AudioReader.Open(input, "Standard input (give --rate if it is raw samples)");
    }

    private ListenerOptions ReadOptions(ParseResult arguments, HeardPrinter printer)
    {
        bool spots = arguments.GetValue(_spot);
        var options = new ListenerOptions
        {
            Spotting = spots,
            ReportRejections = !spots,
            WakeWord = arguments.GetValue(_wake),
            OnWoken = time => printer.PrintEvent("awake", time),
            OnWakeTimedOut = time => printer.PrintEvent("asleep", time),
        };
        return arguments.GetValue(_pause) is { } seconds
            ? options with
            {
                Pause = TimeSpan.FromSeconds(seconds),
            }
            : options;
    }

    private void Warn(string message, LevelMeter meter)
    {
        meter.Erase();
        Terminal.Error(message);
    }
}
