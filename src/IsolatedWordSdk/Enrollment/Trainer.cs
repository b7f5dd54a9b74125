using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>One run of <see cref="IRecognizerBuilder.Build"/>. <paramref name="origin"/> is the model that the builder was made from, if any.</summary>
internal sealed class Trainer(Pipeline pipeline, Model? origin, IProgress<TrainingProgress>? progress, CancellationToken cancellationToken)
{
    private const int Narrowband = 8000;
    private const int Wideband = 16_000;
    private const int TakesProbedForRate = 64;
    private const int MostTrials = 300;

    /// <summary>The report lists so many pairs of similar words, or one for each word if that is more.</summary>
    private const int MostSimilarPairs = 20;

    // Each step's share of the time.
    private const double Reading = 0.3;
    private const double Training = 0.2;
    private const double Calibrating = 0.45;

    private readonly Lock _reporting = new();
    private double _done;

    public Model Train(ImmutableArray<string> words, IReadOnlyList<TakeSource>[] offered, IReadOnlyList<CounterSource> counterExamples)
    {
        TakeSource[][] sources = Array.ConvertAll(offered, takes => takes.Spread(pipeline.MaxTakesPerWord));
        IEnumerable<TakeSource> all = sources.SelectMany(takes => takes).Concat(counterExamples.Select(each => each.Source));
        Take[] kept = origin is null ? [] : [.. all.Select(source => source.Kept).OfType<Take>()];
        bool keepsTakes = kept.Length > 0;
        int sampleRate = pipeline.SampleRate ?? (keepsTakes ? origin!.Analyzer.SampleRate : ChooseSampleRate(sources));
        Problems.ThrowIfAny(pipeline.FindProblems(sampleRate).Concat(FindOtherProblems(words, kept, sampleRate)));

        if (keepsTakes)
        {
            pipeline = WithoutWhatKeptTakesLack(pipeline, origin!.Pipeline);
        }

        var analyzer = new Analyzer(pipeline, sampleRate);
        bool encodesAgain = keepsTakes && !pipeline.FrontEnd.Equals(origin!.Pipeline.FrontEnd);
        var gatherer = new TakeGatherer(pipeline, analyzer, encodesAgain, cancellationToken);
        Take[][] takes = gatherer.GatherWords(words, sources, share => Report("Reading takes", Reading * share));
        var enrolled = new Enrolled(takes, gatherer.GatherCounterExamples(counterExamples));
        Model model = Learn(words, analyzer, enrolled, gatherer.Notes);
        Report("Done", 1);
        return model;
    }

    private Model Learn(ImmutableArray<string> words, Analyzer analyzer, Enrolled enrolled, List<TakeNote> notes)
    {
        Report("Training", 0);
        TrainingSet set = enrolled.ToTrainingSet(pipeline);
        IWordModels models = pipeline.Matcher.Train(set, cancellationToken);

        Report("Calibrating", Training);
        var plan = new CrossValidation.Plan(set, enrolled.Deal(Folds.BySpeaker), models, TrainOnPart, MostTrials)
        {
            Words = words.Length,
        };
        var folds = new List<CrossValidation.Fold>();
        var trials = CrossValidation.Run(plan, OnFold, cancellationToken);
        Calibration calibration = trials.Calibrate(squared: pipeline.Matcher.UsesDistance && Calibration.IsNorm(set));
        var scorer = new Scorer(models, calibration)
        {
            Means = Take.ToMeans(enrolled.Words, pipeline),
            CounterGroups = enrolled.CounterGroups.Length,
        };

        IEnumerable<WordPair> similar = trials.FindSimilarWords(calibration)
            .Take(Math.Max(MostSimilarPairs, words.Length))
            .Select(pair => new WordPair(words[pair.First], words[pair.Second]));
        var report = new EnrollmentReport([.. notes], [.. similar]);
        var model = new Model(pipeline, analyzer, enrolled, scorer, MakeJudge(words), report);
        return pipeline.DecisionRule is ITrainableDecisionRule rule
            ? model.WithLearnedRule(rule.Train([.. folds.SelectMany(fold => RuleTrials.Of(fold, model))]))
            : model;

        // A take's noisy copy is left out with it.
        IWordModels TrainOnPart(Func<int, int, bool> keep)
        {
            TrainingSet part = Take.ToTrainingSet(Take.Where(enrolled.All, keep), pipeline);
            return pipeline.Matcher.Train(set.With(part.Takes.Select(own => own.AsEnumerable())), cancellationToken);
        }

        void OnFold(CrossValidation.Fold fold)
        {
            Report("Calibrating", Calibrating / (Folds.Count + 1));
            if (pipeline.DecisionRule is ITrainableDecisionRule)
            {
                folds.Add(fold);
            }
        }
    }

    /// <summary>An earlier model's sensitivities are kept.</summary>
    private Judge MakeJudge(ImmutableArray<string> words)
    {
        var judge = new Judge(words, pipeline.DecisionRule);
        return origin?.Judge is not { } earlier ? judge : judge with
        {
            Sensitivity = earlier.Sensitivity,
            WordSensitivities = earlier.WordSensitivities.Where(pair => words.Contains(pair.Key)).ToImmutableDictionary(),
        };
    }

    private static Pipeline WithoutWhatKeptTakesLack(Pipeline wanted, Pipeline earlier)
    {
        // Takes that were kept as features cannot have noise added.
        if (wanted.RetrainsInNoise && !earlier.RetrainsInNoise)
        {
            return wanted with { AdaptToNoise = false };
        }

        // Takes that are encoded again from their bands have no pitch.
        if (wanted.PhoneticFrontEnd is { } frontEnd && !frontEnd.Equals(earlier.FrontEnd))
        {
            return wanted with { FrontEnd = frontEnd with { PitchWeight = 0 } };
        }

        return wanted;
    }

    /// <summary>A band that some takes lack would tell the takes apart, not the words.</summary>
    private int ChooseSampleRate(TakeSource[][] sources)
    {
        TakeSource[] probed = sources.SelectMany(takes => takes).ToArray().Spread(TakesProbedForRate);
        return Parallelism.Map(probed.Length, i => IsNarrowband(probed[i]), cancellationToken).Contains(true) ? Narrowband : Wideband;

        bool IsNarrowband(TakeSource source)
        {
            try
            {
                return source.Load?.Invoke() is { SampleRate: < Wideband } clip && pipeline.Endpointer.FindSpeech(clip.Samples.Span, clip.SampleRate) is not null;
            }
            catch (Exception error) when (Files.IsInputError(error))
            {
                // It is reported when the takes are read.
                return false;
            }
        }
    }

    private IEnumerable<string> FindOtherProblems(ImmutableArray<string> words, Take[] kept, int sampleRate)
    {
        if (words.IsEmpty)
        {
            yield return "No words are enrolled. Call Enroll or EnrollFolder before Build.";
        }

        if (kept.Length > 0 && !CanUse(kept, sampleRate))
        {
            yield return "A model keeps features, not audio, so its front end, voicing and sample rate cannot be changed. "
                + "Keep its pipeline, or enrol the recordings in a new builder.";
        }
    }

    /// <summary>All encoders hear the same bands, so takes that still have theirs can move to a phonetic one.</summary>
    private bool CanUse(Take[] kept, int sampleRate)
    {
        Pipeline earlier = origin!.Pipeline;
        bool canEncodeAgain = earlier.FrontEnd is EncoderFrontEnd
            && pipeline.PhoneticFrontEnd is not null
            && kept.All(take => take.HasBands);
        return (canEncodeAgain || pipeline.FrontEnd.Equals(earlier.FrontEnd))
            && Equals(pipeline.Voicing, earlier.Voicing)
            && sampleRate == origin.Analyzer.SampleRate;
    }

    private void Report(string step, double more)
    {
        cancellationToken.ThrowIfCancellationRequested();
        lock (_reporting)
        {
            _done = Math.Min(1, _done + more);
            progress?.Report(new TrainingProgress(step, _done));
        }
    }
}
