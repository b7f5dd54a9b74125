using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Word models for noisy rooms and telephone lines: trained and calibrated afresh on the takes as they would have sounded there.</summary>
/// <remarks>Each is a pure function of its conditions, so the cache changes the time that an answer takes and nothing else. Thread-safe.</remarks>
internal sealed class Adaptation
{
    /// <summary>Noise more than 35 dB under the speech lies near the features' own floor.</summary>
    private const float LeastNoise = 3e-4f;

    /// <summary>Real noise and endpoints differ from the simulated ones, so a right word costs this much more than a left-out take.</summary>
    private const float Allowance = 1.26f;
    private const int MostTakes = 240;
    private const int LeastTakesOfWord = 3;
    private const int MostCachedTakes = 1000;
    private const int MostTrials = 90;

    private readonly Pipeline _pipeline;
    private readonly Analyzer _analyzer;
    private readonly Enrolled _enrolled;
    private readonly Calibration _whenClean;
    private readonly int _capacity;
    private readonly List<(Conditions Key, Lazy<Scorer> Scorer)> _recent = [];

    public Adaptation(Pipeline pipeline, Analyzer analyzer, Enrolled enrolled, Calibration whenClean)
    {
        _pipeline = pipeline;
        _analyzer = analyzer;
        _whenClean = whenClean;
        int mostOfWord = Math.Max(LeastTakesOfWord, MostTakes / enrolled.Words.Length);
        _enrolled = enrolled.With(Array.ConvertAll(enrolled.All, own => own.Spread(mostOfWord)));
        Take[] all = [.. _enrolled.Words.SelectMany(own => own)];
        _capacity = Math.Clamp(MostCachedTakes / all.Length, 2, 16);

        // A model that was enrolled in noise has learned that much already.
        float known = all.Select(take => take.Noise).Order().ElementAt(3 * (all.Length - 1) / 4);
        Tolerance = analyzer.Bands is null ? null : Math.Max(LeastNoise, 3 * known);
    }

    /// <summary>The most noise that the model copes with as it is, as a share of the speech's power. Null if it cannot adapt.</summary>
    public float? Tolerance { get; }

    public Scorer For(Conditions conditions)
    {
        (Conditions Key, Lazy<Scorer> Scorer) entry;
        lock (_recent)
        {
            int index = _recent.Count - 1;
            while (index >= 0 && _recent[index].Key != conditions)
            {
                index--;
            }

            entry = index >= 0 ? _recent[index] : (conditions, Defer(conditions));
            if (index >= 0 || _recent.Count == _capacity)
            {
                _recent.RemoveAt(Math.Max(0, index));
            }

            _recent.Add(entry);
        }

        return entry.Scorer.Value;
    }

    private Lazy<Scorer> Defer(Conditions conditions) => new(() => Train(conditions));

    private Scorer Train(Conditions conditions)
    {
        Take[][] clean = _enrolled.All;
        TrainingSet set = _enrolled.With(Parallelism.Map(clean.Length, Simulate)).ToTrainingSet(_pipeline);
        IWordModels models = _pipeline.Matcher.Train(set);

        int[][] folds = _enrolled.Deal(_whenClean.DealsByWord ? Folds.ByWord : Folds.BySpeaker);
        var plan = new CrossValidation.Plan(set, folds, models, keep => _pipeline.Matcher.Train(set.Where(keep)), MostTrials)
        {
            Words = _enrolled.Words.Length,
        };
        Calibration calibration = CrossValidation.Run(plan).Calibrate(_whenClean.Squared);
        float[] own = Array.ConvertAll(calibration.Own, cost => cost < 0 || !conditions.IsNoisy ? cost : cost * Allowance);
        return new Scorer(models, calibration with { Own = own }) { CounterGroups = _enrolled.CounterGroups.Length };

        Take[] Simulate(int word)
        {
            var random = new Random(word);
            return Array.ConvertAll(clean[word], take =>
            {
                float[] powers = conditions.Simulate(take.Powers, _analyzer.Bands!.Centers, random);
                return take with { Features = _analyzer.ToFeatures(powers, take.Features.Voicing) };
            });
        }
    }
}
