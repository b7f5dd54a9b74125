using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Real commands and digits, among more and more words of the dictionary. All are only typed.</summary>
internal static class TypedComparison
{
    private const int TimedClips = 30;

    private static readonly int[] WordCounts = [10, 100, 1000, 10_000];
    private static readonly string[] CorpusNames = ["commands", "digits"];

    public static void Run(string corpora)
    {
        if (!File.Exists(PocketSphinx.Dictionary))
        {
            Console.Error.WriteLine("Skipped: the topic 'typed' needs the dictionary in pocketsphinx-en-us.");
            return;
        }

        Table.Begin(
            "Among typed words",
            "Corpus",
            "Words",
            "Best word, %",
            "In the best five, %",
            "Time, × ten words",
            "Build, s"
        );
        foreach (string name in CorpusNames)
        {
            Fold everybody = new Splits(corpora, name).Everybody()[0];
            string[] said = everybody.Words;
            string[] others = [.. DrawOthers(said).Take(WordCounts[^1])];
            Action? withTen = null;
            foreach (int count in WordCounts)
            {
                Figures figures = Measure([.. said.Concat(others).Take(count)], everybody.Test);
                withTen ??= figures.TimedWork;
                double[] times = Clock.WarmedInTurns(figures.TimedWork, withTen);
                Table.Row(name, count, figures.Best, figures.InBestFive, times[0] / times[1], figures.SecondsToBuild);
            }
        }
    }

    /// <summary>
    /// The dictionary's plain words in a fixed random order, without those that sound just like one that is said.
    /// </summary>
    private static IEnumerable<string> DrawOthers(string[] said)
    {
        HashSet<string> taken = [.. said.SelectMany(word => EnglishSpelling.Pronounce(word))];
        return PocketSphinx.DrawWords().Where(word => !taken.Overlaps(EnglishSpelling.Pronounce(word)));
    }

    private static Figures Measure(string[] words, Said[] tests)
    {
        AudioClip[] clips = Array.ConvertAll(tests, test => test.Clip);
        Recognizer recognizer = null!;
        double building = Clock.Milliseconds(
            () => recognizer = new RecognizerBuilder().EnrollSpelling(words).Build(),
            rounds: 1
        );

        ImmutableArray<RecognitionResult> results = recognizer.RecognizeAll(clips);
        double ShareWithin(int ranks) =>
            100.0
            * results
                .Zip(tests)
                .Count(pair => pair.First.Alternatives.Take(ranks).Any(each => each.Word == pair.Second.Word))
            / tests.Length;

        AudioClip[] timed = clips.Spread(TimedClips);
        void RecognizeSome() => Array.ForEach(timed, clip => recognizer.Recognize(clip));
        return new Figures(ShareWithin(1), ShareWithin(5), RecognizeSome, building / 1000);
    }

    private readonly record struct Figures(double Best, double InBestFive, Action TimedWork, double SecondsToBuild);
}
