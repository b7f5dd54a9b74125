using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Streaming;
using MathNet.Numerics.Distributions;

namespace IsolatedWordSdk.Evaluation;

/// <summary>A word that a listener accepted where it was not said.</summary>
/// <param name="Path">The file.</param>
/// <param name="Result">The word and its times.</param>
public sealed record FalseAlarm(string Path, RecognitionResult Result);

/// <summary>What a listener made of long recordings with timed labels. Immutable.</summary>
/// <remarks>
/// A labelled word is found if it is accepted, and the result's middle lies within the label. A label at a point must
/// lie within half a second of the result. Every other accepted result is a false alarm, be it a wrong word or a repeat.
/// A label's case and punctuation do not matter.
/// </remarks>
public sealed class ListeningReport
{
    private const int ChunkLength = 1 << 15;
    private const double Tail = 0.025;

    private static readonly TimeSpan AroundPoint = TimeSpan.FromSeconds(0.5);

    private ListeningReport(FileOutcome[] files)
    {
        int labelled = files.Sum(file => file.Labelled);
        Duration = TimeSpan.FromTicks(files.Sum(file => file.Duration.Ticks));
        Missed = [.. files.SelectMany(file => file.Missed)];
        FalseAlarms = [.. files.SelectMany(file => file.FalseAlarms)];
        Found = new Rate(labelled - Missed.Length, labelled);
    }

    /// <summary>How much audio was heard.</summary>
    public TimeSpan Duration { get; }

    /// <summary>How often a labelled word was found, among those that are enrolled.</summary>
    public Rate Found { get; }

    /// <summary>The labels of enrolled words that were not found.</summary>
    public ImmutableArray<Recording> Missed { get; }

    /// <summary>The false alarms, in the order of the files and their times.</summary>
    public ImmutableArray<FalseAlarm> FalseAlarms { get; }

    /// <summary>False alarms in an hour of audio.</summary>
    public double FalseAlarmsPerHour => PerHour(FalseAlarms.Length);

    /// <summary>
    /// The exact 95% interval of <see cref="FalseAlarmsPerHour"/>, if false alarms come independently.
    /// </summary>
    public (double Low, double High) FalseAlarmInterval
    {
        get
        {
            int count = FalseAlarms.Length;
            double least = count == 0 ? 0 : Gamma.InvCDF(shape: count, rate: 1, Tail);
            return (PerHour(least), PerHour(Gamma.InvCDF(shape: count + 1, rate: 1, 1 - Tail)));
        }
    }

    /// <summary>Listens to the whole of each file that the labels name, several at a time.</summary>
    /// <param name="recognizer">The recogniser.</param>
    /// <param name="labels">
    /// Words with their start and end. A file in which none is said is listed with no word.
    /// </param>
    /// <param name="options">How to listen, or null for the default.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="IOException">A file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It cannot be decoded, or a label lies outside it.</exception>
    public static ListeningReport Of(
        Recognizer recognizer,
        IEnumerable<Recording> labels,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        Recording[][] files = [.. labels.GroupBy(label => label.Path).Select(file => file.ToArray())];
        FileOutcome Run(int file) => Listen(recognizer, files[file], options, cancellationToken);
        return new ListeningReport(Parallelism.Map(files.Length, Run, cancellationToken));
    }

    private static FileOutcome Listen(
        Recognizer recognizer,
        Recording[] labels,
        ListenerOptions? options,
        CancellationToken cancellationToken
    )
    {
        using var reader = AudioReader.Open(labels[0].Path, labels[0].Converter);
        var listener = new Listener(recognizer, reader.SampleRate, reader.Channels, options);
        var heard = new List<RecognitionResult>();
        float[] chunk = new float[ChunkLength];
        while (reader.Read(chunk) is > 0 and int count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            heard.AddRange(listener.Push(chunk.AsSpan(0, count)));
        }

        heard.AddRange(listener.Flush());
        if (Array.Find(labels, label => label.Start > listener.Position) is { } outside)
        {
            throw new InvalidDataException(
                $"{outside.Name} lies outside the audio. Check its start and end, which are in seconds."
            );
        }

        return Compare(
            labels[0].Path,
            [.. labels.Select(new Labels(listener.Recognizer.Engine).AsAnswer).OfType<Recording>()],
            heard,
            listener.Position
        );
    }

    private static FileOutcome Compare(
        string path,
        Recording[] labels,
        List<RecognitionResult> heard,
        TimeSpan duration
    )
    {
        List<Recording> missed = [.. labels];
        var alarms = new List<FalseAlarm>();
        foreach (RecognitionResult result in heard.Where(result => result.IsAccepted))
        {
            int found = missed.FindIndex(label => Matches(label, result));
            if (found < 0)
            {
                alarms.Add(new FalseAlarm(path, result));
            }
            else
            {
                missed.RemoveAt(found);
            }
        }

        return new FileOutcome(duration, labels.Length, missed, alarms);
    }

    private static bool Matches(Recording label, RecognitionResult result)
    {
        TimeSpan middle = (result.Start + result.End) / 2;
        bool isWithin =
            label.Start is { } point && point == label.End
                ? point >= result.Start - AroundPoint && point <= result.End + AroundPoint
                : middle >= (label.Start ?? TimeSpan.Zero) && middle <= (label.End ?? TimeSpan.MaxValue);
        return isWithin && WordComparer.Instance.Equals(label.Word, result.Word);
    }

    private double PerHour(double count) => Duration > TimeSpan.Zero ? count / Duration.TotalHours : 0;

    private sealed record FileOutcome(
        TimeSpan Duration,
        int Labelled,
        List<Recording> Missed,
        List<FalseAlarm> FalseAlarms
    );
}
