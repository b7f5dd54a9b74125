using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The three tasks on which methods are compared: two on the digits, and one on the commands.</summary>
internal sealed class WordCorpus
{
    private const int DigitRate = 8000;
    private const int TakesUsed = 10;
    private const int TestTakes = 5;
    private const int TakesOfStranger = 2;
    private const int SampleStep = 7;
    private const double TimingMilliseconds = 400;

    private readonly Dictionary<Recording, AudioClip> _clips;

    public WordCorpus(string corpora)
    {
        Recording[] corpus = Corpora.Read("digits", corpora);
        Commands = new Splits(corpora, "commands").NewSpeakers();
        Recording[][] groups = [.. corpus.BySpeakerAndWord().Select(FirstByNumber)];
        Recording[] early = [.. groups.SelectMany(takes => takes.Take(TestTakes))];
        Recording[] late = [.. groups.SelectMany(takes => takes.Skip(TestTakes))];

        _clips = early.Concat(late).ToDictionary(recording => recording, recording => recording.Load());
        Known = new Split(Enrollment: [.. late], Test: [.. early]);
        Strangers = [.. Split.LeaveSpeakersOut(early).Select(ThinEnrollment)];
        Sample = [.. early.Where((_, i) => i % SampleStep == 0)];
        WarmUp();
    }

    /// <summary>Everyone's takes 5 to 9 against their takes 0 to 4.</summary>
    public Split Known { get; }

    /// <summary>Each speaker's takes 0 to 4 against two takes of each of the others.</summary>
    public Split[] Strangers { get; }

    /// <summary>Wideband words by many speakers, each third of whom is tested on the takes of the others.</summary>
    public Fold[] Commands { get; }

    /// <summary>Some of the test takes, for what would take too long on all of them.</summary>
    public Recording[] Sample { get; }

    public AudioClip this[Recording recording] => _clips[recording];

    /// <summary>Trains on digits at their own rate. A paper's higher one would only add an empty band.</summary>
    public Recognizer Train(Pipeline pipeline, Split split)
    {
        RecognizerBuilder builder = new RecognizerBuilder().UsePipeline(pipeline).UseSampleRate(DigitRate);
        foreach (Recording take in split.Enrollment)
        {
            builder.Enroll(take.Word!, this[take], take.Speaker);
        }

        return builder.Build();
    }

    public Figures Measure(Pipeline pipeline)
    {
        Recognizer known = Train(pipeline, Known);
        double knownAccuracy = 100.0 * CountRight(known, Known) / Known.Test.Length;
        double milliseconds = Time(known);

        int strangersRight = Strangers.Sum(split => CountRight(Train(pipeline, split), split));
        double strangersAccuracy = 100.0 * strangersRight / Strangers.Sum(split => split.Test.Length);
        return new Figures(knownAccuracy, strangersAccuracy, known.SavedSize(), milliseconds);
    }

    /// <summary>
    /// Milliseconds for one whole recognition on one thread: the best of rounds that last long enough for the code to
    /// be optimised.
    /// </summary>
    public double Time(Recognizer recognizer)
    {
        double firstRound = Clock.Milliseconds(Round, rounds: 1);
        int rounds = 1 + (int)(TimingMilliseconds / firstRound);
        return Clock.Milliseconds(Round, rounds) / Sample.Length;

        void Round()
        {
            foreach (Recording recording in Sample)
            {
                recognizer.Recognize(this[recording]);
            }
        }
    }

    /// <summary>A table of the accuracy of some pipelines on all three tasks.</summary>
    public void Compare(string title, IEnumerable<Variant> variants)
    {
        Table.Begin(title, "Variant", "Known voices, %", "An unheard voice, %", "Commands, %", "ms a word");
        foreach (Variant variant in variants)
        {
            Figures figures = Measure(variant.Pipeline);
            double commands = Commands.BestWordRight(variant.Pipeline);
            Table.Row(variant.Name, figures.Known, figures.Strangers, commands, $"{figures.Milliseconds:0.00}");
        }
    }

    /// <summary>Paths differ only in the take's number, so a shorter one is earlier.</summary>
    private static Recording[] FirstByNumber(IEnumerable<Recording> takes)
    {
        var ordered = takes.OrderBy(take => take.Path.Length).ThenBy(take => take.Path, StringComparer.Ordinal);
        return [.. ordered.Take(TakesUsed)];
    }

    private static Split ThinEnrollment(Split split) =>
        split with
        {
            Enrollment = [.. split.Enrollment.FirstOfEach(TakesOfStranger)],
        };

    /// <summary>Otherwise the first row of a table would be timed on code that is not yet optimised.</summary>
    private void WarmUp()
    {
        string[] presets = ["default", "lpc-dtw", "default", "lpc-dtw"];
        foreach (string preset in presets)
        {
            Time(Train(Preset.Named(preset).Pipeline, Known));
        }
    }

    private int CountRight(Recognizer recognizer, Split split)
    {
        IEnumerable<AudioClip> clips = split.Test.Select(recording => this[recording]);
        ImmutableArray<RecognitionResult> results = recognizer.RecognizeAll(clips);
        return results.Zip(split.Test).Count(pair => pair.First.BestWord() == pair.Second.Word);
    }

    /// <summary>The accuracy on each task in percent, and the size and speed of the known speakers' model.</summary>
    internal readonly record struct Figures(double Known, double Strangers, long Bytes, double Milliseconds);
}
