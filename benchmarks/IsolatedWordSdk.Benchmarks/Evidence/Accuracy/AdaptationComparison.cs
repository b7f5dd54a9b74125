using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>What a model of five voices gains when a sixth speaker confirms some of their takes.</summary>
internal static class AdaptationComparison
{
    private const int MostConfirmed = 3;

    private static readonly string[] CorpusNames = ["digits", "mandarin"];
    private static readonly int[] ConfirmedTakes = [0, 1, MostConfirmed];

    public static void Run(string corpora)
    {
        Table.Begin(
            "Confirmed takes",
            "Corpus",
            "Best word, % after none",
            "one",
            "three",
            "Accepted and right, % after none",
            "one",
            "three"
        );
        foreach (string corpus in CorpusNames)
        {
            // Both splits have a fold for each speaker, in the same order.
            var splits = new Splits(corpora, corpus);
            Recognizer[] models = Array.ConvertAll(splits.FiveVoices(), fold => fold.Train());
            Fold[] speakers = splits.OwnTakes(MostConfirmed);

            Answer[] After(int count) =>
                [.. speakers.Zip(models).SelectMany(pair => Try(pair.First, pair.Second, count))];

            Answer[][] answers = Array.ConvertAll(ConfirmedTakes, After);
            Table.Row([corpus, .. answers.Select(Shares.BestWordRight), .. answers.Select(Shares.AcceptedRight)]);
        }
    }

    private static IEnumerable<Answer> Try(Fold speaker, Recognizer model, int confirmed)
    {
        foreach (Recording take in speaker.Enrollment.Where(take => take.TakeNumber() < confirmed))
        {
            model = model.Confirm(take.Word!, take.Load());
        }

        return speaker.Try(model);
    }
}
