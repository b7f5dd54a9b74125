using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Decision;

/// <summary>Scores takes on models that were trained without them, to learn what right and wrong answers cost.</summary>
/// <remarks>
/// With up to three takes a word this is leave-one-out. A word with three or more speakers leaves out whole speakers, since
/// such a model is meant for strangers. The count of trials is capped, so the time grows linearly with the vocabulary.
/// </remarks>
internal sealed class CrossValidation
{
    public const int Folds = 3;

    private const int NeverLeftOut = -1;

    private readonly TrainingSet _takes;
    private readonly ILookup<int, Trial> _trials;

    /// <summary>Trains on the takes that pass a test on their word and their index within it.</summary>
    public delegate IWordModels PartTrainer(Func<int, int, bool> keep);

    /// <summary>A word has a take for each of its <paramref name="speakers"/>. Any more in the set are copies, and are not tested.</summary>
    public CrossValidation(TrainingSet takes, IWordModels models, PartTrainer trainOnPart, string?[][] speakers, int mostTrials, Action? onFold = null, CancellationToken cancellationToken = default)
    {
        _takes = takes.Where((word, take) => take < speakers[word].Length);
        int[][] folds = Array.ConvertAll(speakers, AssignFolds);
        (int Word, int Take)[] chosen = folds
            .SelectMany((own, word) => Enumerable.Range(0, own.Length).Select(take => (word, take)).ToArray().Spread(Math.Max(1, mostTrials / takes.Words)))
            .ToArray().Spread(mostTrials);
        bool[] all = [.. folds.Select(_ => true)];
        var trials = new List<Trial>();
        for (int fold = NeverLeftOut; fold < Folds; fold++)
        {
            (int Word, int Take)[] tests = [.. chosen.Where(test => folds[test.Word][test.Take] == fold)];
            IWordModels others = fold == NeverLeftOut || tests.Length == 0 ? models : trainOnPart((word, take) => folds[word][take] != fold);
            trials.AddRange(Parallelism.Map(tests.Length, Run, cancellationToken));
            onFold?.Invoke();

            Trial Run(int i)
            {
                float[] costs = new float[takes.Words];
                others.Score(takes.Takes[tests[i].Word][tests[i].Take], all, costs);
                float own = fold == NeverLeftOut ? float.NaN : costs[tests[i].Word];
                costs[tests[i].Word] = float.PositiveInfinity;
                return new Trial(tests[i].Word, own, costs);
            }
        }

        _trials = trials.ToLookup(trial => trial.Word);
    }

    public Calibration Calibrate()
    {
        // Takes that are copies of each other cost nothing, and say nothing about the next one.
        float rival = _trials.SelectMany(word => word).Select(trial => trial.Others.Min()).Median(Calibration.Unknown);
        float own = _trials.SelectMany(word => word).Select(trial => trial.Own).Median(Calibration.Unknown);
        own = _takes.Takes.Count(HasOnlyCopies) * 2 > _takes.Words ? Calibration.Unknown : own;

        // A few takes give a rough median, so each word is drawn halfway to that of all words.
        return new Calibration(
            [.. Words.Select(word => own < 0 ? own : MathF.Sqrt(own * Math.Max(own / 4, _trials[word].Select(trial => trial.Own).Median(own))))],
            [.. Words.Select(word => _trials[word].Select(trial => trial.Others.Min()).Median(rival))],
            IsNorm());
    }

    /// <summary>Pairs of words whose takes fit the other word almost as well as their own, the closest first.</summary>
    public IEnumerable<(int First, int Second)> FindSimilarWords(Calibration calibration)
    {
        float closeness = calibration.Squared ? 1.05f : 1.1f, guess = calibration.Rival.Median() / (calibration.Squared ? 1.35f : 1.8f);
        return _trials
            .SelectMany(word => Words.Select(other => (
                Pair: (Math.Min(word.Key, other), Math.Max(word.Key, other)),
                Ratio: word.Select(trial => trial.Others[other] / (trial.Own > 0 ? trial.Own : guess)).Median())))
            .Where(candidate => candidate.Ratio < closeness)
            .OrderBy(candidate => candidate.Ratio)
            .Select(candidate => candidate.Pair)
            .Distinct();
    }

    private IEnumerable<int> Words => Enumerable.Range(0, _takes.Words);

    private static int[] AssignFolds(string?[] speakers)
    {
        List<string?> distinct = [.. speakers.Distinct()];
        return [.. speakers.Select((speaker, take) => speakers.Length == 1 ? NeverLeftOut : (distinct.Count >= Folds ? distinct.IndexOf(speaker) : take) % Folds)];
    }

    private static bool HasOnlyCopies(ImmutableArray<FeatureSequence> takes) =>
        takes.Length > 1 && takes.All(take => take.Values.Span.SequenceEqual(takes[0].Values.Span));

    /// <summary>Going halfway to another frame covers half of a norm, but only a quarter of a quadratic distance.</summary>
    private bool IsNorm()
    {
        FeatureSequence frames = _takes.SampleFrames(64);
        return Enumerable.Range(1, frames.Count - 1).Select(t =>
        {
            float[] halfway = [.. frames[t].ToArray().Zip(frames[t - 1].ToArray(), (a, b) => (a + b) / 2)];
            return Math.Abs(_takes.Distance.Measure(frames[t], halfway) / _takes.Distance.Measure(frames[t], frames[t - 1]) - 0.5f);
        }).Median() < 0.02f;
    }

    private sealed record Trial(int Word, float Own, float[] Others);
}
