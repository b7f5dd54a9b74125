using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Cutting;

/// <summary>
/// Word models for noisy rooms and telephone lines: trained and calibrated afresh on the takes as they would have
/// sounded there.
/// </summary>
/// <remarks>
/// Each is a pure function of its conditions, so the cache changes the time that an answer takes and nothing else.
/// Thread-safe.
/// </remarks>
internal sealed class NoiseAdapter
{
    /// <summary>Noise more than 35 dB under the speech lies near the features' own floor.</summary>
    private const float LeastNoise = 3e-4f;

    /// <summary>Models cope with so many times the noise that their takes had.</summary>
    private const float TimesKnownNoise = 3;

    /// <summary>
    /// Real noise and endpoints differ from the simulated ones, so a right word costs this much more than a left-out
    /// take.
    /// </summary>
    private const float Allowance = 1.26f;

    // These bound the time that one training takes.
    private const int MostTakes = 240;
    private const int LeastTakesOfWord = 3;
    private const int MostTrials = 90;

    // These bound the cache.
    private const int MostCachedTakes = 1000;
    private const int FewestCachedModels = 2;
    private const int MostCachedModels = 16;

    private readonly SpectralAnalyzer _analyzer;
    private readonly Enrolled _enrolled;
    private readonly Calibration _whenClean;
    private readonly RecentResults<Conditions, WordScorer> _scorers;

    public NoiseAdapter(SpectralAnalyzer analyzer, Enrolled enrolled, Calibration whenClean)
    {
        _analyzer = analyzer;
        _whenClean = whenClean;
        int mostOfWord = Math.Max(LeastTakesOfWord, MostTakes / enrolled.Words.Length);
        _enrolled = enrolled.With(Array.ConvertAll(enrolled.All, own => own.Spread(mostOfWord)));

        float[] noises = [.. _enrolled.Words.SelectMany(own => own).Select(take => take.Noise).Order()];
        int capacity = Math.Clamp(MostCachedTakes / noises.Length, FewestCachedModels, MostCachedModels);
        _scorers = new(capacity, Train);

        float upperQuartile = noises[3 * (noises.Length - 1) / 4];
        ForWordsAlone = analyzer.Adapting(_scorers.For, Math.Max(LeastNoise, TimesKnownNoise * upperQuartile));
        ForWordsInSpeech = analyzer.Adapting(_scorers.For, tolerance: float.MaxValue);
    }

    /// <summary>Takes what lies around a word for noise.</summary>
    public Analyzer ForWordsAlone { get; }

    /// <summary>Notices only a telephone line, since what lies around the word is other speech.</summary>
    public Analyzer ForWordsInSpeech { get; }

    private WordScorer Train(Conditions conditions)
    {
        IMatcher matcher = _analyzer.Pipeline.Matcher;
        TrainingSet set = Simulate(conditions).ToTrainingSet(_analyzer.Pipeline);
        IWordModels models = matcher.Train(set);

        int[][] folds = _enrolled.Deal(_whenClean.DealsByWord ? Folds.ByWord : Folds.BySpeaker);
        var plan = new CrossValidation.Plan(set, folds, models, keep => matcher.Train(set.Where(keep)), MostTrials)
        {
            Words = _enrolled.Words.Length,
        };
        Calibration calibration = CrossValidation.Run(plan).Calibrate(_whenClean.Squared);
        if (conditions.IsNoisy)
        {
            calibration = calibration with
            {
                Own = Array.ConvertAll(calibration.Own, cost => cost < 0 ? cost : cost * Allowance),
            };
        }

        return new WordScorer(models, calibration) { CounterGroups = _enrolled.CounterGroups.Length };
    }

    private Enrolled Simulate(Conditions conditions)
    {
        ConditionsSimulator simulator = _analyzer.SimulatorFor(conditions);
        Take[][] clean = _enrolled.All;

        Take[] SimulateWord(int word)
        {
            var random = new Random(word);
            return Array.ConvertAll(clean[word], take =>
                _analyzer.WithFeaturesOf(simulator.Simulate(take.Powers, random), take)
            );
        }

        return _enrolled.With(Parallelism.Map(clean.Length, SimulateWord));
    }
}
