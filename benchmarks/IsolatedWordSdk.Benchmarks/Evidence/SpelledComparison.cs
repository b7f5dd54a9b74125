using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Real commands and digits, among more and more words of the dictionary. All are only spelled.</summary>
internal static class SpelledComparison
{
    /// <summary>Where Debian's pocketsphinx-en-us puts the CMU dictionary.</summary>
    private const string Dictionary = "/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict";

    private const int TestClips = 300;
    private const int TimedClips = 30;

    private static readonly int[] WordCounts = [10, 100, 1000, 10_000];
    private static readonly string[] CorpusNames = ["commands", "digits"];

    public static void Run(string corpora)
    {
        Table.Begin(
            "Among spelled words",
            "Corpus",
            "Words",
            "Best word, %",
            "In the best five, %",
            "ms a clip",
            "Build, s"
        );
        foreach (string name in CorpusNames)
        {
            Recording[] tests = Corpora.Read(name, corpora).Spread(TestClips);
            string[] said = [.. tests.Select(test => test.Word!).Distinct()];
            string[] others = [.. DrawOthers(said).Take(WordCounts[^1])];
            foreach (int count in WordCounts)
            {
                Measure(name, [.. said.Concat(others).Take(count)], tests);
            }
        }
    }

    /// <summary>
    /// The dictionary's plain words in a fixed random order, without those that sound just like one that is said.
    /// </summary>
    private static IEnumerable<string> DrawOthers(string[] said)
    {
        string[] words =
        [
            .. File.ReadLines(Dictionary)
                .Select(line => line.Split(' ')[0])
                .Where(word => word.All(char.IsAsciiLetterLower)),
        ];
        new Random(1).Shuffle(words);
        HashSet<string> taken = [.. said.SelectMany(word => EnglishSpelling.Pronounce(word))];
        return words.Where(word => !taken.Overlaps(EnglishSpelling.Pronounce(word)));
    }

    private static void Measure(string corpus, string[] words, Recording[] tests)
    {
        AudioClip[] clips = Array.ConvertAll(tests, test => test.Load());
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
        double time = Clock.Milliseconds(() => Array.ForEach(timed, clip => recognizer.Recognize(clip))) / timed.Length;
        Table.Row(corpus, words.Length, ShareWithin(1), ShareWithin(5), time, building / 1000);
    }
}
