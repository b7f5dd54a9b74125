using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Makes the trials from which an <see cref="ITrainableDecisionRule"/> learns.</summary>
internal static class RuleTrials
{
    public static IEnumerable<DecisionTrial> Of(CrossValidation.Fold fold, Model model)
    {
        MeanTakes? means = model.Enrolled.Where(fold.Keeps).ToMeans(model.Pipeline);
        WordScorer scorer = model.Scorer with { Models = fold.Models, Means = means };
        foreach ((int word, int index) in fold.Tests)
        {
            Take take = model.Takes[word][index];
            var duration = TimeSpan.FromSeconds(take.Seconds);
            if (!fold.Keeps(word, index))
            {
                yield return new DecisionTrial(word, scorer, Score(take.Features, ruledOut: null), duration);
            }

            if (scorer.Words > 1)
            {
                yield return new DecisionTrial(word: null, scorer, Score(take.Features, ruledOut: word), duration);
            }
        }

        Scores Score(FeatureSequence features, int? ruledOut) =>
            scorer.Score(
                features,
                new float[scorer.Costs],
                [.. Enumerable.Range(0, scorer.Words).Select(word => word == ruledOut)]
            );
    }
}
