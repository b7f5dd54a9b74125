using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Trains and calibrates one word again, and keeps what the others have learned.</summary>
internal static class WordTrainer
{
    private const int MostTrials = 12;

    /// <summary>Whether one word can be trained alone. That needs the fitted rule and the whole takes.</summary>
    /// <remarks>The other rules lean on the whole calibration.</remarks>
    public static bool CanRetrainOneWord(Model model) =>
        model is { HasMatcher: true, Analyzer: PhoneticAnalyzer }
        && model.Pipeline is { DecisionRule: FittedDecision, Matcher.Keeps: TakeKeeping.Whole };

    /// <summary>Brings a model up to date with its takes, of which only one word's have changed.</summary>
    public static Model Run(Model model, int word, CancellationToken cancellationToken)
    {
        Enrolled enrolled = model.Enrolled;
        Pipeline pipeline = model.Pipeline;
        WordScorer earlier = model.Scorer;
        TrainingSet set = enrolled.ToTrainingSet(pipeline);
        IWordModels models = Retrain(set);
        MeanTakes means = earlier.Means!.With(word, enrolled.Average(word, pipeline));

        var plan = new CrossValidation.Plan(set, enrolled.Deal(Folds.BySpeaker), models, TrainOnPart, MostTrials)
        {
            Words = model.Words.Length,
            OnlyWord = word,
            Outlines = means.Outlines,
        };
        Calibration ofWord = CrossValidation
            .Run(plan, onFold: null, cancellationToken)
            .Calibrate(earlier.Calibration.Squared);

        WordScorer scorer = earlier with
        {
            Models = models,
            Calibration = earlier.Calibration.WithWord(word, ofWord),
            Means = means,
        };
        return new Model(model.Analyzer, enrolled, new(scorer), model.Acceptance, model.Report)
        {
            Grammar = model.Grammar,
            TypedCounterExamples = model.TypedCounterExamples,
        };

        IWordModels Retrain(TrainingSet takes) =>
            pipeline.Matcher.Retrain(earlier.Models, takes, word, cancellationToken);

        IWordModels TrainOnPart(Func<int, int, bool> keep)
        {
            TrainingSet part = enrolled
                .Where((other, take) => other != word || keep(word, take))
                .ToTrainingSet(pipeline);
            return Retrain(set.With(part.Takes.Select(own => own.AsEnumerable())));
        }
    }
}
