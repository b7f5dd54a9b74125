using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>Pan, Soong and Rabiner's first pass: keeps the words whose codebooks encode the utterance almost as well as the best.</summary>
/// <remarks>
/// Rule 1 keeps the best word alone if its distortion is at most d₁ and the next is d₂ higher. Otherwise rule 2 keeps every
/// word within d₃ of the best. A threshold that is not set comes from takes left out of the enrolment. Thread-safe.
/// </remarks>
public sealed record CodebookPreselector : IPreselector, IStoredPreselector
{
    private const int MostTrials = 400;

    /// <summary>Each word's codebook. The default has 16 codewords.</summary>
    public CodebookDesign Codebook { get; init => field = Guard.NotNull(value); } = new();

    /// <summary>d₁. The default, null, is what 95% of left-out takes stay under.</summary>
    public double? MaxDistortion { get; init => field = Guard.InRange(value, 0, 1e12); }

    /// <summary>d₂. The default, null, is d₃.</summary>
    public double? MinLead { get; init => field = Guard.InRange(value, 0, 1e12); }

    /// <summary>d₃. The default, null, is what keeps the right word for 99% of left-out takes.</summary>
    public double? CandidateMargin { get; init => field = Guard.InRange(value, 0, 1e12); }

    /// <summary>If set, exactly this many of the best words are kept instead, which bounds the response time.</summary>
    public int? Candidates { get; init => field = Guard.InRange(value, 1, 100_000); }

    /// <inheritdoc/>
    public IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default) => TrainFilter(Guard.NotNull(takes, nameof(takes)), cancellationToken);

    IWordFilter IStoredPreselector.Read(ModelReader reader, TrainingSet takes) => ReadFilter(reader, takes);

    internal CodebookFilter TrainFilter(TrainingSet takes, CancellationToken cancellationToken)
    {
        (float most, float margin) = Candidates is not null || (MaxDistortion is not null && CandidateMargin is not null) ? (0, 0) : Calibrate(takes, cancellationToken);
        margin = (float)(CandidateMargin ?? margin);
        return new CodebookFilter(WordCodebooks.Train(takes, Codebook, shared: null, cancellationToken), [(float)(MaxDistortion ?? most), (float)(MinLead ?? margin), margin], Candidates);
    }

    internal CodebookFilter ReadFilter(ModelReader reader, TrainingSet takes) => new(WordCodebooks.Read(reader, takes, isShared: false), reader.ReadFloats(3, 1), Candidates);

    private static FeatureSequence[] Halve(FeatureSequence take) => [take.Slice(0, (take.Count + 1) / 2), take.Slice(take.Count / 2, (take.Count + 1) / 2)];

    /// <summary>Each half of the takes is encoded by codebooks of the other half. A word's only take is halved in time.</summary>
    private (float MaxDistortion, float Margin) Calibrate(TrainingSet takes, CancellationToken cancellationToken)
    {
        TrainingSet split = takes.With(takes.Takes.Select(own => own is [var only] ? Halve(only) : own.ToArray()));
        bool[] all = [.. takes.Takes.Select(_ => true)];
        var trials = new List<(float Best, float Own)>();
        foreach (int half in (int[])[0, 1])
        {
            var codebooks = WordCodebooks.Train(split.Where((_, take) => take % 2 != half), Codebook, shared: null, cancellationToken);
            trials.AddRange(split.Takes.SelectMany((own, word) => own.Where((_, take) => take % 2 == half).Select(take => (word, take))).ToArray().Spread(MostTrials / 2).Select(trial =>
            {
                float[] costs = new float[takes.Words];
                codebooks.Score(trial.take, all, costs);
                return (costs.Min(), costs[trial.word]);
            }));
        }

        float[] best = [.. trials.Select(trial => trial.Best).Order()], behind = [.. trials.Select(trial => trial.Own - trial.Best).Order()];
        return (best[(int)(0.95 * best.Length)], Math.Max(behind[(int)(0.99 * behind.Length)], 0.1f * best[best.Length / 2]));
    }
}
