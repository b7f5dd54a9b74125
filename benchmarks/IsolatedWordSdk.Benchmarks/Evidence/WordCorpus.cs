using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The two tasks on which methods are compared, from a corpus with ten or more takes of each word by each speaker.</summary>
internal sealed class WordCorpus
{
    private readonly Dictionary<Recording, AudioClip> _clips;

    public WordCorpus(string data)
    {
        Recording[][] groups = [.. Recordings.Labeled(data).GroupBy(recording => (recording.Speaker, recording.Word))
            .Select(takes => takes.OrderBy(take => take.Path.Length).ThenBy(take => take.Path, StringComparer.Ordinal).Take(10).ToArray())];
        _clips = groups.SelectMany(takes => takes).ToDictionary(recording => recording, recording => recording.Load());
        Known = new Split([.. groups.SelectMany(takes => takes.Skip(5))], [.. groups.SelectMany(takes => takes.Take(5))]);
        Strangers = [.. Split.LeaveSpeakersOut(groups.SelectMany(takes => takes.Take(5)))
            .Select(split => split with { Enrollment = [.. split.Enrollment.GroupBy(recording => (recording.Speaker, recording.Word)).SelectMany(takes => takes.Take(2))] })];

        // Otherwise the first row of a table would be timed on code that is not yet optimised.
        Array.ForEach(["default", "lpc-dtw", "default", "lpc-dtw"], preset => Time(Train(Preset.Named(preset).Pipeline, Known)));
    }

    /// <summary>Everyone's takes 5 to 9 against their takes 0 to 4.</summary>
    public Split Known { get; }

    /// <summary>Each speaker's takes 0 to 4 against two takes of each of the others.</summary>
    public Split[] Strangers { get; }

    public AudioClip this[Recording recording] => _clips[recording];

    public Recognizer Train(Pipeline pipeline, Split split) =>
        split.Enrollment.Aggregate(new RecognizerBuilder().UsePipeline(pipeline), (builder, take) => builder.Enroll(take.Word!, this[take], take.Speaker)).Build();

    public Figures Measure(Pipeline pipeline)
    {
        Recognizer known = Train(pipeline, Known);
        double accuracy = 100.0 * CountRight(known, Known) / Known.Test.Length;
        double milliseconds = Time(known);

        using var file = new MemoryStream();
        known.Save(file);
        return new Figures(accuracy, 100.0 * Strangers.Sum(split => CountRight(Train(pipeline, split), split)) / Strangers.Sum(split => split.Test.Length), file.Length, milliseconds);
    }

    /// <summary>Milliseconds for one whole recognition on one thread: the best of rounds that last long enough for the code to be optimised.</summary>
    public double Time(Recognizer recognizer)
    {
        Recording[] timed = [.. Known.Test.Where((_, i) => i % 7 == 0)];
        void Round() => Array.ForEach(timed, recording => recognizer.Recognize(this[recording]));
        return Clock.Milliseconds(Round, rounds: 1 + (int)(400 / Clock.Milliseconds(Round, rounds: 1))) / timed.Length;
    }

    /// <summary>A table of the accuracy of some pipelines on both tasks.</summary>
    public void Compare(string title, IEnumerable<(string Name, Pipeline Pipeline)> variants)
    {
        Table.Begin(title, "Variant", "Known speakers, %", "New speakers, %", "ms a word");
        foreach ((string name, Pipeline pipeline) in variants)
        {
            Figures figures = Measure(pipeline);
            Table.Row(name, figures.Known, figures.Strangers, $"{figures.Milliseconds:0.00}");
        }
    }

    private int CountRight(Recognizer recognizer, Split split) => split.Test
        .Zip(recognizer.RecognizeAll(split.Test.Select(recording => this[recording])))
        .Count(pair => pair.Second.Alternatives.FirstOrDefault().Word == pair.First.Word);

    internal readonly record struct Figures(double Known, double Strangers, long Bytes, double Milliseconds);
}
