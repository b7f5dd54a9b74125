using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The best word in a clip, by the default, by two textbook methods and by PocketSphinx.</summary>
internal static class AccuracyComparison
{
    private const string Digits = "digits";
    private const string Mandarin = "mandarin";
    private const string Commands = "commands";

    /// <summary>Twelve MFCCs and the energy with their deltas, at 8 kHz, and the nearest template under DTW.</summary>
    private static readonly Pipeline TextbookDtw = new()
    {
        FrontEnd = new MfccFrontEnd
        {
            Framing = new Framing(),
            Lifter = 22,
            MeanRemoval = 0,
            EnergyWeight = 1,
        },
        Distance = FrameDistances.Cosine,
        Matcher = new TemplateMatcher(new Dtw()) { Neighbors = 1, MaxTemplates = 300 },
        SampleRate = 8000,
        AdaptToNoise = false,
    };

    private static readonly Pipeline TextbookHmm = TextbookDtw with { Matcher = new GaussianHmmMatcher() };

    private static readonly string[] Methods = ["This SDK", "Textbook DTW", "Textbook HMM", "PocketSphinx"];

    public static void Run(string corpora)
    {
        var headlines = new List<object[]>();
        Table.Begin("The best word", ["Split", "Corpus", .. Methods]);
        foreach (Trial trial in ListTrials())
        {
            object[] figures = Measure(trial, trial.Divide(new Splits(corpora, trial.Corpus)));
            Table.Row([trial.Split, trial.Corpus, .. figures]);
            if (trial.Headline is not null)
            {
                headlines.Add([trial.Headline, .. figures]);
            }
        }

        Table.Begin("Headlines of the best word", ["Best word right in a clip, %", .. Methods]);
        headlines.ForEach(Table.Row);
    }

    private static IEnumerable<Trial> ListTrials()
    {
        const string InNoise = "Three own takes, in noise at 10 dB";
        const string Typed = "Typed";

        yield return new("The data set's own", Digits, splits => splits.Official());
        yield return new("One own take", Digits, splits => splits.OwnTakes(1));
        yield return new("One own take", Mandarin, splits => splits.OwnTakes(1));
        yield return new("Three own takes", Digits, splits => splits.OwnTakes(3))
        {
            Headline = "Digits, three own takes",
        };
        yield return new("Three own takes", Mandarin, splits => splits.OwnTakes(3));
        yield return new(InNoise, Digits, splits => splits.OwnTakesInNoise(10))
        {
            Headline = "The same in noise at 10 dB",
        };
        yield return new(InNoise, Mandarin, splits => splits.OwnTakesInNoise(10));
        yield return new("Five voices", Digits, splits => splits.FiveVoices());
        yield return new("Five voices", Mandarin, splits => splits.FiveVoices());
        yield return new("Five voices", Commands, splits => splits.FiveVoices()) { Headline = "Commands, five voices" };
        yield return new("New speakers", Digits, splits => splits.NewSpeakers());
        yield return new("New speakers", Mandarin, splits => splits.NewSpeakers());
        yield return new("New speakers", Commands, splits => splits.NewSpeakers());
        yield return new("Five voices, and typed too", Commands, splits => splits.FiveVoices())
        {
            Build = fold => new RecognizerBuilder().Enroll(fold.Enrollment).EnrollSpelling(fold.Words).Build(),
        };
        yield return new(Typed, Digits, splits => splits.Everybody()) { Build = Spell };
        yield return new(Typed, Commands, splits => splits.Everybody()) { Build = Spell, Headline = "Commands, typed" };

        static Recognizer Spell(Fold fold) => new RecognizerBuilder().EnrollSpelling(fold.Words).Build();
    }

    private static object[] Measure(Trial trial, Fold[] folds)
    {
        double Of(Func<Fold, Recognizer> build) => folds.SelectMany(fold => fold.Try(build(fold))).BestWordRight();

        object OfTextbook(Pipeline pipeline) => trial.Build is null ? Of(fold => fold.Train(pipeline)) : "";

        object peer = PocketSphinx.IsInstalled && trial.Corpus != Mandarin ? MeasurePeer(folds) : "";
        return [Of(trial.Build ?? (fold => fold.Train())), OfTextbook(TextbookDtw), OfTextbook(TextbookHmm), peer];
    }

    private static double MeasurePeer(Fold[] folds)
    {
        Said[] tests = [.. folds.SelectMany(fold => fold.Test)];
        using var peer = new PocketSphinx(folds[0].Words);
        string[] heard = peer.Recognize(Array.ConvertAll(tests, said => said.Clip));
        return tests.Index().Percent(test => heard[test.Index] == test.Item.Word);
    }

    private sealed record Trial(string Split, string Corpus, Func<Splits, Fold[]> Divide)
    {
        /// <summary>How the model is made, if not from the takes alone.</summary>
        public Func<Fold, Recognizer>? Build { get; init; }

        /// <summary>Its name in the README, if it stands there.</summary>
        public string? Headline { get; init; }
    }
}
