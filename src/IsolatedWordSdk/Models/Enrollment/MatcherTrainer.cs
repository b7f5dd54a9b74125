using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>A matcher's models with their calibration, and the trials that this came from.</summary>
/// <param name="Scorer">The models.</param>
/// <param name="Trials">What the takes that were left out cost.</param>
/// <param name="Folds">The models without those takes, if a rule is to be trained on them.</param>
internal sealed record TrainedMatcher(WordScorer Scorer, CrossValidation Trials, List<CrossValidation.Fold> Folds);

/// <summary>Trains a pipeline's matcher, and calibrates it on takes that it leaves out.</summary>
internal static class MatcherTrainer
{
    private const int MostTrials = 300;

    /// <summary>The rest of the time goes to calibrating.</summary>
    private const double ShareOfTraining = 0.3;

    public static Lazy<WordScorer> OnDemand(Pipeline pipeline, Enrolled enrolled) =>
        new(() => Run(pipeline, enrolled, onProgress: (_, _) => { }, CancellationToken.None).Scorer);

    /// <summary>Trains at once. <paramref name="onProgress"/> is told each step, and the share of the work just done.</summary>
    public static TrainedMatcher Run(
        Pipeline pipeline,
        Enrolled enrolled,
        Action<string, double> onProgress,
        CancellationToken cancellationToken
    )
    {
        TrainingSet set = enrolled.ToTrainingSet(pipeline);
        IWordModels models = pipeline.Matcher.Train(set, cancellationToken);
        MeanTakes? means = enrolled.ToMeans(pipeline, cancellationToken);

        onProgress("Calibrating", ShareOfTraining);
        var plan = new CrossValidation.Plan(set, enrolled.Deal(Folds.BySpeaker), models, TrainOnPart, MostTrials)
        {
            Words = enrolled.Words.Length,
            Outlines = means?.Outlines,
        };
        var folds = new List<CrossValidation.Fold>();
        var trials = CrossValidation.Run(plan, OnFold, cancellationToken);
        Calibration calibration = trials.Calibrate(squared: pipeline.Matcher.UsesDistance && Calibration.IsNorm(set));
        var scorer = new WordScorer(models, calibration)
        {
            Means = means,
            RescoredWords = pipeline.RescoredWords,
            CounterGroups = enrolled.CounterGroups.Length,
        };
        return new TrainedMatcher(scorer, trials, folds);

        // A take's noisy copy is left out with it.
        IWordModels TrainOnPart(Func<int, int, bool> keep)
        {
            TrainingSet part = enrolled.Where(keep).ToTrainingSet(pipeline);
            return pipeline.Matcher.Train(set.With(part.Takes.Select(own => own.AsEnumerable())), cancellationToken);
        }

        void OnFold(CrossValidation.Fold fold)
        {
            onProgress("Calibrating", (1 - ShareOfTraining) / (Folds.Count + 1));
            if (pipeline.DecisionRule is ITrainableDecisionRule)
            {
                folds.Add(fold);
            }
        }
    }
}
