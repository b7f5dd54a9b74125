using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Enrollment;

/// <summary>All that a builder has collected.</summary>
/// <param name="Pipeline">The stages.</param>
/// <param name="Words">The words.</param>
/// <param name="Takes">Each word's takes.</param>
/// <param name="CounterExamples">What must never be an answer.</param>
/// <param name="Origin">The model that the builder was made from, if any.</param>
internal sealed record TrainingOrder(
    Pipeline Pipeline,
    ImmutableArray<string> Words,
    IReadOnlyList<TakeSource>[] Takes,
    IReadOnlyList<CounterSource> CounterExamples,
    Model? Origin
)
{
    /// <summary>The sentences that may be said, if not single words.</summary>
    public Grammar? Grammar { get; init; }

    public ImmutableArray<TypedCounterExample> TypedCounterExamples { get; init; } = [];
}

/// <summary>
/// Makes a model: reads the takes, trains the matcher, and calibrates it on takes that it leaves out.
/// </summary>
internal sealed class Trainer
{
    // Each step's share of the time.
    private const double ShareOfReading = 0.3;
    private const double ShareOfMatcher = 0.65;

    private readonly TrainingOrder _order;
    private readonly IProgress<TrainingProgress>? _progress;
    private readonly CancellationToken _cancellationToken;
    private readonly Lock _reporting = new();
    private double _done;

    private Trainer(TrainingOrder order, IProgress<TrainingProgress>? progress, CancellationToken cancellationToken)
    {
        _order = order;
        _progress = progress;
        _cancellationToken = cancellationToken;
    }

    private ImmutableArray<string> Words => _order.Words;

    public static Model Run(
        TrainingOrder order,
        IProgress<TrainingProgress>? progress,
        CancellationToken cancellationToken
    ) => new Trainer(order, progress, cancellationToken).Run();

    private Model Run()
    {
        Pipeline wanted = _order.Pipeline;
        TakeSource[] used = [.. _order.Takes.SelectMany(takes => takes.Spread(wanted.MaxTakesPerWord))];
        var kept = KeptTakes.Among(used.Concat(_order.CounterExamples.Select(each => each.Source)), _order.Origin);
        int sampleRate = wanted.SampleRate
            ?? kept?.SampleRate
            ?? SampleRates.Choose(used, wanted.Endpointer, _cancellationToken);
        Problems.ThrowIfAny(FindProblems(kept, sampleRate));

        Pipeline pipeline = kept?.Limit(wanted) ?? wanted;
        Analyzer analyzer = Model.AnalyzerFor(pipeline, sampleRate);
        var gatherer = new TakeGatherer(analyzer, kept?.MustBeEncodedAgain(pipeline) ?? false, _cancellationToken);
        Take[][] takes = gatherer.GatherWords(Words, _order.Takes, share =>
            Report("Reading takes", ShareOfReading * share)
        );
        var enrolled = new Enrolled(takes, gatherer.GatherCounterExamples(_order.CounterExamples));

        if (_order is { Grammar: null, TypedCounterExamples.IsEmpty: false })
        {
            Problems.ThrowIfAny(TypedCounterExample.FindClashes(_order.TypedCounterExamples, Words, takes).Take(1));
        }

        Model model = Learn(analyzer, enrolled, gatherer.Notes) with
        {
            Grammar = _order.Grammar,
            TypedCounterExamples = _order.TypedCounterExamples,
        };
        Report("Done", 1);
        return model;
    }

    private IEnumerable<string> FindProblems(KeptTakes? kept, int sampleRate)
    {
        IEnumerable<string> problems = _order.Pipeline.FindProblems(sampleRate);
        if (Words.IsEmpty)
        {
            problems = problems.Append("No words are enrolled. Call Enroll or EnrollFolder before Build.");
        }

        bool isOnlyTyped =
            _order.CounterExamples.Count == 0 && _order.Takes.All(own => own.All(source => source.IsTyped));
        if (Model.NeedsMatcher(_order.Pipeline, isOnlyTyped))
        {
            problems = problems.Concat(VocabularyLimits.FindProblemsWithMatcher(Words.Length));
        }

        if (_order.Takes.Any(own => own.Any(source => source.IsTyped)))
        {
            problems = problems.Concat(TypedTakes.FindProblems(_order.Pipeline));
        }

        return problems.Concat(kept?.FindProblems(_order.Pipeline, sampleRate) ?? []);
    }

    private Model Learn(Analyzer analyzer, Enrolled enrolled, List<TakeNote> notes)
    {
        Report("Training", 0);
        Pipeline pipeline = analyzer.Pipeline;
        AcceptancePolicy acceptance = MakeAcceptance(pipeline.DecisionRule);
        if (!Model.NeedsMatcher(pipeline, enrolled.IsOnlyTyped))
        {
            return new Model(
                analyzer,
                enrolled,
                MatcherTrainer.OnDemand(pipeline, enrolled),
                acceptance,
                MakeReport(recorded: [])
            );
        }

        void OnProgress(string step, double share) => Report(step, ShareOfMatcher * share);

        TrainedMatcher trained = MatcherTrainer.Run(pipeline, enrolled, OnProgress, _cancellationToken);
        EnrollmentReport report = MakeReport(trained.Trials.FindSimilarWords(trained.Scorer.Calibration));
        var model = new Model(analyzer, enrolled, new(trained.Scorer), acceptance, report);
        return pipeline.DecisionRule is ITrainableDecisionRule rule
            ? model.WithLearnedRule(rule.Train([.. trained.Folds.SelectMany(fold => RuleTrials.Of(fold, model))]))
            : model;

        EnrollmentReport MakeReport(IEnumerable<(int, int)> recorded) =>
            new([.. notes], [.. new SimilarWords(Words, enrolled.Words, analyzer).Find(recorded, _order.Grammar)]);
    }

    /// <summary>An earlier model's sensitivities are kept.</summary>
    private AcceptancePolicy MakeAcceptance(IDecisionRule rule)
    {
        var acceptance = new AcceptancePolicy(Words, rule);
        if (_order.Origin?.Acceptance is not { } earlier)
        {
            return acceptance;
        }

        return acceptance with
        {
            Sensitivity = earlier.Sensitivity,
            WordSensitivities = earlier
                .WordSensitivities.Where(pair => Words.Contains(pair.Key))
                .ToImmutableDictionary(),
        };
    }

    private void Report(string step, double more)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        lock (_reporting)
        {
            _done = Math.Min(1, _done + more);
            _progress?.Report(new TrainingProgress(step, _done));
        }
    }
}
