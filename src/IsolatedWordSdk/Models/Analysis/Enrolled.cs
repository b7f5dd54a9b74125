using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Analysis;

/// <summary>Recordings of one thing that must never be an answer. The matcher learns them as it does a word.</summary>
/// <param name="Label">What groups them, or null for one that stands alone.</param>
/// <param name="Takes">One or more.</param>
internal sealed record CounterGroup(string? Label, Take[] Takes);

/// <summary>All the takes that a model keeps.</summary>
/// <param name="Words">Each word's takes, in the order of the words.</param>
/// <param name="CounterGroups">The counter-examples.</param>
internal sealed record Enrolled(Take[][] Words, CounterGroup[] CounterGroups)
{
    /// <summary>The takes of all that the matcher tells apart: the words, and then the groups.</summary>
    public Take[][] All => [.. Words, .. CounterGroups.Select(group => group.Takes)];

    /// <summary>Whether nothing was recorded, so that every take is a pronunciation.</summary>
    public bool IsOnlyTyped => CounterGroups.Length == 0 && Words.All(takes => takes.All(take => take.IsTyped));

    /// <summary>
    /// The folds of <see cref="All"/>. Counter-examples are left out as the words' takes are, but have no say in
    /// theirs.
    /// </summary>
    public int[][] Deal(Func<string?[][], int[][]> intoFolds)
    {
        Take[][] all = All;
        string?[][] speakers = Array.ConvertAll(all, own => Array.ConvertAll(Recorded(own), take => take.Speaker));
        int[][] ofRecorded = [.. intoFolds(speakers[..Words.Length]), .. intoFolds(speakers)[Words.Length..]];
        return [.. all.Zip(ofRecorded, AddTyped)];

        // A pronunciation tells nothing about the next recording, so it is never left out.
        static int[] AddTyped(Take[] takes, int[] folds)
        {
            var waiting = new Queue<int>(folds);
            return Array.ConvertAll(takes, take => take.IsTyped ? Folds.NeverLeftOut : waiting.Dequeue());
        }
    }

    /// <summary>The same words and groups with other takes, which lie as those of <see cref="All"/> do.</summary>
    public Enrolled With(Take[][] all) =>
        new(
            all[..Words.Length],
            [.. CounterGroups.Zip(all[Words.Length..], (group, takes) => group with { Takes = takes })]
        );

    /// <summary>The takes that pass a test on their word or group, and their index within it.</summary>
    public Enrolled Where(Func<int, int, bool> keep) =>
        With([.. All.Select((own, word) => own.Where((_, take) => keep(word, take)).ToArray())]);

    /// <summary>
    /// What a matcher learns from: the takes of each of <see cref="All"/>, and then their noisy copies.
    /// </summary>
    /// <remarks>
    /// A matcher sizes its models by the words' takes alone, so that counter-examples do not change them.
    /// </remarks>
    public TrainingSet ToTrainingSet(Pipeline pipeline)
    {
        FeatureSequence[] WithCopies(Take[] own) => [.. Clean(own), .. NoisyCopies(own, pipeline), .. TypedCopies(own)];

        FeatureSequence[][] all = Array.ConvertAll(All, WithCopies);
        int typical = (int)all.Take(Words.Length).Select(takes => (float)takes.Length).Median();
        return new TrainingSet(all, pipeline.Distance)
        {
            TypicalTakes = typical,
            IsShortlisted = pipeline.Shortlists(Words.Length),
        };
    }

    /// <summary>Each word's mean takes and those of its noisy copies, or null if the encoder is not phonetic.</summary>
    public MeanTakes? ToMeans(Pipeline pipeline, CancellationToken cancellationToken = default)
    {
        if (pipeline.PhoneticFrontEnd?.Encoder.Network is not PhoneticNetwork network)
        {
            return null;
        }

        bool isCompact = pipeline.Matcher.Keeps != TakeKeeping.Whole;
        MeanTake[][] ofWords = Parallelism.Map(Words.Length, word => Average(word, pipeline), cancellationToken);
        var means = new MeanTakes([.. ofWords], network, isCompact);
        return pipeline.Shortlists(Words.Length)
            ? means.WithOutlines(Outlines.Train(means.Words, pipeline.ShortlistedWords, cancellationToken))
            : means;
    }

    /// <summary>One word's part of <see cref="ToMeans"/>.</summary>
    public MeanTake[] Average(int word, Pipeline pipeline)
    {
        Take[] takes = Words[word];
        Take[] typed = [.. takes.Where(take => take.IsTyped).Take(MeanTakes.MostTyped)];

        // A stand-in's frames may have lost their order, so it brings the means that were saved.
        Take[] said = Array.FindAll(Recorded(takes), take => take.Means.Length == 0);
        IEnumerable<MeanTake> saved = takes.SelectMany(take => take.Means).Distinct();
        IEnumerable<MeanTake> all =
        [
            .. MeanTake.Of(Clean(said)),
            .. MeanTake.Of(NoisyCopies(takes, pipeline)),
            .. saved.Where(mean => mean.Takes > 0 || typed.Length == 0),
            .. typed.Select(take => MeanTake.OfSpelling(take.Features)),
        ];
        return [.. all.Take(MeanTakes.MostOfWord)];
    }

    private static Take[] Recorded(Take[] takes) => Array.FindAll(takes, take => !take.IsTyped);

    /// <summary>
    /// A pronunciation is the mean of many voices, so beside takes the first one counts several times.
    /// </summary>
    private static IEnumerable<FeatureSequence> TypedCopies(Take[] takes)
    {
        const int Copies = 3;
        Take? usual = Array.Find(takes, take => take.IsTyped);
        return usual is not null && Recorded(takes).Length > 0 ? Enumerable.Repeat(usual.Features, Copies) : [];
    }

    private static FeatureSequence[] Clean(Take[] takes) => Array.ConvertAll(takes, take => take.Features);

    private static FeatureSequence[] NoisyCopies(Take[] takes, Pipeline pipeline) =>
        pipeline.AdaptToNoise ? [.. takes.Select(take => take.InNoise).Where(copy => copy.Count > 0)] : [];
}
