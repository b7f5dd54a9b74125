using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Analysis;

/// <summary>What a model keeps of a take: enough to train again, but not the audio.</summary>
internal sealed record Take(TakeName Name, string? Speaker, FeatureSequence Features)
{
    private readonly Lazy<StoredFrames> _features = new(new StoredFrames(Features));
    private readonly StoredFrames _inNoise;

    /// <summary>The word's frames. Those of a phonetic encoder are made from their bytes at each call.</summary>
    public FeatureSequence Features
    {
        get => _features.Value.Restore();
        init => _features = new(new StoredFrames(value));
    }

    /// <summary>What makes the frames, if they are ever asked for. It takes the place of <see cref="Features"/>.</summary>
    public Func<FeatureSequence> FeaturesOnDemand
    {
        init => _features = new(() => new StoredFrames(value()));
    }

    /// <summary>The band powers that the features were made from, if the model is retrained in noise.</summary>
    public float[] Powers { get; init; } = [];

    /// <summary>
    /// The same more coarsely, and with some of the audio around the word, if the encoder is phonetic.
    /// </summary>
    public BandLevels Levels { get; init; }

    /// <summary>
    /// The features as they would have been in <see cref="EnrollmentNoise"/>. Most models have no frames here.
    /// </summary>
    public FeatureSequence InNoise
    {
        get => _inNoise.Restore();
        init => _inNoise = new StoredFrames(value);
    }

    /// <summary>How long the word lasts.</summary>
    public float Seconds { get; init; }

    /// <summary>How loud and voiced a phone was in its sentence. A word has no such context.</summary>
    public SoundProfile? Profile { get; init; }

    /// <summary>The noise around the word, as a share of its power.</summary>
    public float Noise { get; init; }

    /// <summary>The word's mean takes, if this stands in for takes that a compact model did not keep.</summary>
    public MeanTake[] Means { get; init; } = [];

    public bool IsTyped => Name.Origin == TakeOrigin.Typed;

    /// <summary>Whether another encoder could make the take again.</summary>
    public bool CanBeMadeAgain => IsTyped || Powers.Length > 0 || !Levels.IsEmpty;
}

/// <summary>How long a word's shortest and longest takes are, in seconds.</summary>
internal readonly record struct Durations(float Shortest, float Longest)
{
    public static Durations Of(Take[] takes) => new(takes.Min(take => take.Seconds), takes.Max(take => take.Seconds));
}
