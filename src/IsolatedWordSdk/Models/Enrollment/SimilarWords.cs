using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Finds the words that are likely to be confused.</summary>
internal static class SimilarWords
{
    /// <summary>The report lists so many pairs, or one for each word if that is more.</summary>
    private const int MostPairs = 20;

    /// <summary>
    /// Spelled words are alike if no stretch of them lies further apart than this, as in "go" and "no".
    /// </summary>
    private const float AlikeThroughout = 0.33f;

    /// <summary>
    /// A pronunciation has no second take to show how far it may stray, so two of them are held to a fixed measure.
    /// </summary>
    public static IEnumerable<(int First, int Second)> Find(CrossValidation trials, WordScorer scorer)
    {
        bool AreSpelled((int One, int Other) pair) =>
            scorer.Means is { } means && means.IsOnlySpelled(pair.One) && means.IsOnlySpelled(pair.Other);

        IEnumerable<(int, int)> spelled = trials
            .FindNearestRivals()
            .Where(AreSpelled)
            .Select(pair => (Math.Min(pair.Word, pair.Rival), Math.Max(pair.Word, pair.Rival)))
            .Distinct()
            .Where(pair => AreAlike(pair, scorer.Means!));
        IEnumerable<(int, int)> recorded = trials.FindSimilarWords(scorer.Calibration).Where(pair => !AreSpelled(pair));
        return recorded.Concat(spelled).Take(Math.Max(MostPairs, scorer.Words));
    }

    private static bool AreAlike((int One, int Other) pair, MeanTakes means) =>
        means.Words[pair.One].Any(way => means.Fit(way.Frames, pair.Other).WorstStretch < AlikeThroughout);
}
