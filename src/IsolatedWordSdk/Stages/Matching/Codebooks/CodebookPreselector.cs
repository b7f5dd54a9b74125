using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Pan, Soong and Rabiner's first pass: keeps the words whose codebooks encode the utterance almost as well as the
/// best.
/// </summary>
/// <remarks>
/// Rule 1 keeps the best word alone if its distortion is at most d₁ and the next is d₂ higher. Otherwise rule 2 keeps
/// every word within d₃ of the best. A threshold that is not set comes from takes left out of the enrolment.
/// Thread-safe.
/// </remarks>
public sealed record CodebookPreselector : IPreselector
{
    private const int MostTrials = 400;
    private const int Halves = 2;

    // The shares of left-out takes that the thresholds are set to serve.
    private const double ShareUnderMaxDistortion = 0.95;
    private const double ShareKept = 0.99;

    /// <summary>Even if no left-out take was ever behind, the margin is this share of a usual distortion.</summary>
    private const float LeastMarginShare = 0.1f;

    /// <summary>Each word's codebook. The default has 16 codewords.</summary>
    public CodebookDesign Codebook
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>
    /// The most distortion that the best word may have to be decided alone: the paper's d₁. The default, null, is what
    /// 95% of left-out takes stay under.
    /// </summary>
    public double? MaxDistortion
    {
        get;
        init => field = Guard.InRange(value, 0, 1e12);
    }

    /// <summary>
    /// The lead over the next word that decides the best alone: the paper's d₂. The default, null, is d₃.
    /// </summary>
    public double? MinLead
    {
        get;
        init => field = Guard.InRange(value, 0, 1e12);
    }

    /// <summary>
    /// How far behind the best a word may be to stay a candidate: the paper's d₃. The default, null, is what keeps the
    /// right word for 99% of left-out takes.
    /// </summary>
    public double? CandidateMargin
    {
        get;
        init => field = Guard.InRange(value, 0, 1e12);
    }

    /// <summary>If set, exactly this many of the best words are kept instead, which bounds the response time.</summary>
    public int? Candidates
    {
        get;
        init => field = Guard.InRange(value, 1, 100_000);
    }

    /// <inheritdoc/>
    public IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default) =>
        TrainFilter(Guard.NotNull(takes, nameof(takes)), cancellationToken);

    IWordFilter IPreselector.Restore(ModelReader reader, TrainingSet takes) => ReadFilter(reader, takes);

    internal CodebookFilter TrainFilter(TrainingSet takes, CancellationToken cancellationToken)
    {
        bool isAllSet = Candidates is not null || (MaxDistortion is not null && CandidateMargin is not null);
        Thresholds measured = isAllSet ? default : Calibrate(takes, cancellationToken);
        float margin = (float)(CandidateMargin ?? measured.CandidateMargin);
        var thresholds = new Thresholds(
            (float)(MaxDistortion ?? measured.MaxDistortion),
            (float)(MinLead ?? margin),
            margin
        );

        var codebooks = WordCodebooks.Train(takes, Codebook, shared: null, cancellationToken);
        return new CodebookFilter(codebooks, thresholds, Candidates);
    }

    internal CodebookFilter ReadFilter(ModelReader reader, TrainingSet takes)
    {
        var codebooks = WordCodebooks.Read(reader, takes, isShared: false);
        return new CodebookFilter(codebooks, Thresholds.Read(reader), Candidates);
    }

    /// <summary>A word's only take is halved in time.</summary>
    private static IEnumerable<FeatureSequence> AtLeastTwo(ImmutableArray<FeatureSequence> takes)
    {
        if (takes is not [var only])
        {
            return takes;
        }

        int half = (only.Count + 1) / 2;
        return [only.Slice(0, half), only.Slice(only.Count - half, half)];
    }

    private Thresholds Calibrate(TrainingSet takes, CancellationToken cancellationToken)
    {
        TrainingSet split = takes.With(takes.Takes.Select(AtLeastTwo));
        Trial[] trials = [.. Enumerable.Range(0, Halves).SelectMany(half => TryHalf(split, half, cancellationToken))];
        float[] best = [.. trials.Select(trial => trial.Best).Order()];
        float[] behind = [.. trials.Select(trial => trial.Own - trial.Best).Order()];

        float maxDistortion = best[(int)(ShareUnderMaxDistortion * best.Length)];
        float leastMargin = LeastMarginShare * best[best.Length / 2];
        float margin = Math.Max(behind[(int)(ShareKept * behind.Length)], leastMargin);
        return new Thresholds(maxDistortion, MinLead: margin, margin);
    }

    /// <summary>Encodes one half of the takes by codebooks of the other.</summary>
    private IEnumerable<Trial> TryHalf(TrainingSet takes, int half, CancellationToken cancellationToken)
    {
        TrainingSet trained = takes.Where((_, take) => take % Halves != half);
        TrainingSet tried = takes.Where((_, take) => take % Halves == half);
        var codebooks = WordCodebooks.Train(trained, Codebook, shared: null, cancellationToken);

        (int Word, FeatureSequence Take)[] tests =
        [
            .. tried.Takes.SelectMany((own, word) => own.Select(take => (word, take))),
        ];
        bool[] all = takes.ForEachWord(_ => true);
        float[] costs = new float[takes.Words];
        foreach ((int word, FeatureSequence take) in tests.Spread(MostTrials / Halves))
        {
            codebooks.Score(take, all, costs);
            yield return new Trial(costs.Min(), costs[word]);
        }
    }

    /// <summary>A left-out take's distortion by the best word, and by its own.</summary>
    private readonly record struct Trial(float Best, float Own);
}
