using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// Scores takes on models that were trained without them, to learn what right and wrong answers cost.
/// </summary>
/// <remarks>The count of trials is capped, so the time grows linearly with the vocabulary.</remarks>
internal sealed class CrossValidation
{
    /// <summary>Among many takes, a few bad ones should not make the counter-examples useless.</summary>
    private const int OneOverruledIn = 10;

    // A word is like another if it costs less than so many times the take's own.
    private const float SimilarNorm = 1.05f;
    private const float SimilarCost = 1.1f;

    // Where no take was left out, a rival is taken to cost so many times a word's own.
    private const float UsualRivalNorm = 1.35f;
    private const float UsualRivalCost = 1.8f;

    /// <summary>No word's own cost counts as less than this share of the usual one.</summary>
    private const float LeastShareOfUsual = 0.25f;

    private readonly Plan _plan;
    private readonly ILookup<int, Trial> _trials;

    private CrossValidation(Plan plan, IEnumerable<Trial> trials)
    {
        _plan = plan;
        _trials = trials.ToLookup(trial => trial.Word);
    }

    /// <summary>Trains on the takes that pass a test on their word and their index within it.</summary>
    public delegate IWordModels PartTrainer(Func<int, int, bool> keep);

    private IEnumerable<int> Words => Enumerable.Range(0, _plan.Words);

    private IEnumerable<Trial> AllTrials => _trials.SelectMany(word => word);

    /// <summary>
    /// Runs the trials, and shows each fold to <paramref name="onFold"/> while its models are at hand.
    /// </summary>
    public static CrossValidation Run(
        Plan plan,
        Action<Fold>? onFold = null,
        CancellationToken cancellationToken = default
    )
    {
        TakeIndex[] chosen = ChooseTests(plan);
        var trials = new List<Trial>();
        for (int number = Folds.NeverLeftOut; number < Folds.Count; number++)
        {
            Fold fold = TrainFold(plan, number, chosen);
            trials.AddRange(Parallelism.Map(fold.Tests.Length, i => Try(plan, fold, fold.Tests[i]), cancellationToken));
            onFold?.Invoke(fold);
        }

        return new CrossValidation(plan, trials);
    }

    public Calibration Calibrate(bool squared)
    {
        // Takes that are copies of each other cost nothing, and say nothing about the next one.
        bool hasMostlyCopies = Words.Count(HasOnlyCopies) * 2 > _plan.Words;
        float usualOwn = hasMostlyCopies
            ? Calibration.Unknown
            : AllTrials.Select(trial => trial.Own).Median(Calibration.Unknown);
        float usualRival = AllTrials.Select(trial => trial.Others.Min()).Median(Calibration.Unknown);

        // A few takes give a rough median, so each word is drawn halfway to that of all words.
        float OwnCost(int word)
        {
            float own = Math.Max(
                LeastShareOfUsual * usualOwn,
                _trials[word].Select(trial => trial.Own).Median(usualOwn)
            );
            return usualOwn < 0 ? Calibration.Unknown : MathF.Sqrt(usualOwn * own);
        }

        float RivalCost(int word) => _trials[word].Select(trial => trial.Others.Min()).Median(usualRival);

        return new Calibration([.. Words.Select(OwnCost)], [.. Words.Select(RivalCost)], squared)
        {
            CounterLimits = [.. Words.Select(FindCounterLimit)],
        };
    }

    /// <summary>Pairs of words whose takes fit the other word almost as well as their own, the closest first.</summary>
    public IEnumerable<(int First, int Second)> FindSimilarWords(Calibration calibration)
    {
        float closeness = calibration.Squared ? SimilarNorm : SimilarCost;
        float guessedOwn = calibration.Rival.Median() / (calibration.Squared ? UsualRivalNorm : UsualRivalCost);
        float RatioOf(IEnumerable<Trial> trials, int other) =>
            trials.Select(trial => trial.Others[other] / (trial.Own > 0 ? trial.Own : guessedOwn)).Median();

        return _trials
            .SelectMany(word => Words.Select(other => (Word: word.Key, Other: other, Ratio: RatioOf(word, other))))
            .Where(candidate => candidate.Ratio < closeness)
            .OrderBy(candidate => candidate.Ratio)
            .Select(candidate => (Math.Min(candidate.Word, candidate.Other), Math.Max(candidate.Word, candidate.Other)))
            .Distinct();
    }

    private static TakeIndex[] ChooseTests(Plan plan)
    {
        int mostOfWord = plan.OnlyWord is null ? Math.Max(1, plan.MostTrials / plan.Words) : plan.MostTrials;
        TakeIndex[] ChooseOf(int[] folds, int word) =>
            folds.Select((_, take) => new TakeIndex(word, take)).ToArray().Spread(mostOfWord);

        return plan.OnlyWord is { } only
            ? ChooseOf(plan.Folds[only], only)
            : plan.Folds.Take(plan.Words).SelectMany(ChooseOf).ToArray().Spread(plan.MostTrials);
    }

    private static Fold TrainFold(Plan plan, int number, TakeIndex[] chosen)
    {
        bool leavesOut = number != Folds.NeverLeftOut;
        bool Keeps(int word, int take) => !leavesOut || plan.Folds[word][take] != number;

        TakeIndex[] tests = Array.FindAll(chosen, test => plan.Folds[test.Word][test.Take] == number);
        return new Fold(leavesOut && tests.Length > 0 ? plan.TrainOnPart(Keeps) : plan.Models, Keeps, tests);
    }

    private static Trial Try(Plan plan, Fold fold, TakeIndex test)
    {
        float[] costs = new float[plan.Takes.Words];
        bool[] wanted = new bool[costs.Length];
        Array.Fill(wanted, true);
        Shortlist.Score(fold.Models, plan.Outlines, plan.Takes.Takes[test.Word][test.Take], wanted, costs);

        float own = fold.Keeps(test.Word, test.Take) ? float.NaN : costs[test.Word];
        float counter = costs[plan.Words..].DefaultIfEmpty(float.PositiveInfinity).Min();
        costs[test.Word] = float.PositiveInfinity;
        return new Trial(test.Word, own, costs[..plan.Words], counter);
    }

    private bool HasOnlyCopies(int word)
    {
        ImmutableArray<FeatureSequence> takes = _plan.Takes.Takes[word][.._plan.Folds[word].Length];
        return takes.Length > 1 && takes.All(take => take.Values.Span.SequenceEqual(takes[0].Values.Span));
    }

    /// <summary>
    /// So low that hardly any of the word's own left-out takes would have been overruled by a counter-example.
    /// </summary>
    private float FindCounterLimit(int word)
    {
        float[] ratios = [.. _trials[word].Select(trial => trial.Counter / trial.Own).Where(float.IsFinite).Order()];
        return ratios.Length == 0 ? 1 : Math.Min(1, ratios[ratios.Length / OneOverruledIn]);
    }

    /// <summary>What to cross-validate.</summary>
    /// <param name="Takes">
    /// The words' takes, then any groups of counter-examples. Takes that have no fold are copies.
    /// </param>
    /// <param name="Folds">For each word and group, the fold of each take.</param>
    /// <param name="Models">The models of all the takes.</param>
    /// <param name="TrainOnPart">Trains the models of some of them.</param>
    /// <param name="MostTrials">How many takes are scored at most.</param>
    public sealed record Plan(
        TrainingSet Takes,
        int[][] Folds,
        IWordModels Models,
        PartTrainer TrainOnPart,
        int MostTrials
    )
    {
        /// <summary>How many of the sets of takes are words. Only their takes are scored.</summary>
        public required int Words { get; init; }

        /// <summary>If set, no other word's takes are scored.</summary>
        public int? OnlyWord { get; init; }

        /// <summary>What chooses the words that a take is scored against, if there are many.</summary>
        public Outlines? Outlines { get; init; }
    }

    /// <summary>Models, the takes that they were trained on, and those that are tried on them.</summary>
    public sealed record Fold(IWordModels Models, Func<int, int, bool> Keeps, TakeIndex[] Tests);

    public readonly record struct TakeIndex(int Word, int Take);

    /// <summary>
    /// A take's cost against its own word, which is NaN if that has learned it, and against all else.
    /// </summary>
    private sealed record Trial(int Word, float Own, float[] Others, float Counter);
}
