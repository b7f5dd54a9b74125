using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Enrollment;

/// <summary>What a model keeps of a take: enough to train again, but not the audio.</summary>
internal sealed record Take(string Name, string? Speaker, FeatureSequence Features)
{
    private const string ConfirmedName = "(confirmed)";
    private const int MostConfirmed = 5;

    /// <summary>The band powers that the features were made from, if the model adapts to noise.</summary>
    public float[] Powers { get; init; } = [];

    /// <summary>The same more coarsely, and with some of the audio around the word, if the encoder is phonetic.</summary>
    public BandLevels Levels { get; init; }

    /// <summary>The features as they would have been in <see cref="EnrollmentNoise"/>. Most models have no frames here.</summary>
    public FeatureSequence InNoise { get; init; }

    /// <summary>How long the word lasts.</summary>
    public float Seconds { get; init; }

    /// <summary>How loud and voiced a phone was in its sentence. A word has no such context.</summary>
    public SoundProfile? Profile { get; init; }

    /// <summary>The noise around the word, as a share of its power.</summary>
    public float Noise { get; init; }

    /// <summary>Whether the take could be encoded again.</summary>
    public bool HasBands => Powers.Length > 0 || !Levels.IsEmpty;

    public static Take Of(Utterance utterance, TakeSource source, Analyzer analyzer)
    {
        var take = new Take(Path.GetFileName(source.Name), source.Speaker, utterance.Features.Copy())
        {
            Seconds = (float)(utterance.End - utterance.Start).TotalSeconds,
            Noise = utterance.Noise,
        };
        ReadOnlySpan<float> powers = utterance.Powers!.Span;
        return analyzer.Phonetic is null ? take with { Powers = powers.ToArray() } : take with { Levels = BandLevels.Of(powers) };
    }

    public static (float Shortest, float Longest) RangeOfSeconds(Take[] takes) =>
        (takes.Min(take => take.Seconds), takes.Max(take => take.Seconds));

    /// <summary>The takes that a compact model makes up from its codebooks, with the lengths that the real ones had.</summary>
    public static Take[] Recall(FeatureSequence[] features, (float Shortest, float Longest) seconds) =>
        [.. features.Select((own, i) => new Take("(quantised)", null, own) { Seconds = features.Length == 1 ? (seconds.Shortest + seconds.Longest) / 2 : i == 0 ? seconds.Shortest : seconds.Longest })];

    /// <summary>A word's takes with one more confirmed, in place of the oldest such if there are enough.</summary>
    public static Take[] Confirm(Take[] takes, Take confirmed, int most)
    {
        Take[] latest = [.. takes.Where(take => take.Name == ConfirmedName).Append(confirmed with { Name = ConfirmedName }).TakeLast(Math.Min(most, MostConfirmed))];
        return [.. takes.Where(take => take.Name != ConfirmedName).ToArray().Spread(most - latest.Length), .. latest];
    }

    /// <summary>What a matcher learns from: each word's takes, and then the noisy copies of those that have one.</summary>
    public static TrainingSet ToTrainingSet(IEnumerable<IEnumerable<Take>> takes, Pipeline pipeline) => new(
        takes.Select(own => own.Select(take => take.Features).Concat(NoisyCopies(own, pipeline))),
        pipeline.Distance);

    /// <summary>Each word's mean takes and those of its noisy copies, or null if the encoder is not phonetic.</summary>
    public static MeanTakes? ToMeans(Take[][] takes, Pipeline pipeline)
    {
        MeanTake[] Average(int word)
        {
            FeatureSequence[] clean = Array.ConvertAll(takes[word], take => take.Features);
            return [.. MeanTake.Of(clean), .. MeanTake.Of([.. NoisyCopies(takes[word], pipeline)])];
        }

        return pipeline.PhoneticFrontEnd?.Encoder.Network is PhoneticNetwork network
            ? new MeanTakes([.. Parallelism.Map(takes.Length, Average)], network)
            : null;
    }

    /// <summary>The takes that pass a test on their word and their index within it.</summary>
    public static Take[][] Where(Take[][] takes, Func<int, int, bool> keep) =>
        [.. takes.Select((own, word) => own.Where((_, take) => keep(word, take)).ToArray())];

    private static IEnumerable<FeatureSequence> NoisyCopies(IEnumerable<Take> takes, Pipeline pipeline) =>
        takes.Select(take => take.InNoise).Where(copy => pipeline.AdaptToNoise && copy.Count > 0);
}

/// <summary>A take that waits in a builder: either audio to load, or one that an earlier model kept.</summary>
internal sealed record TakeSource(string Name, string? Speaker, Func<AudioClip>? Load, Take? Kept = null)
{
    public static TakeSource Of(Take kept) => new(kept.Name, kept.Speaker, Load: null, kept);
}
