using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Enrollment;

/// <summary>What a model keeps of a take: enough to train again, but not the audio.</summary>
internal sealed record Take(string Name, string? Speaker, FeatureSequence Features)
{
    /// <summary>The band powers that the features were made from, if the model adapts to noise.</summary>
    public float[] Powers { get; init; } = [];

    /// <summary>How long the word lasts.</summary>
    public float Seconds { get; init; }

    /// <summary>The noise around the word, as a share of its power.</summary>
    public float Noise { get; init; }

    public static Take Of(Utterance utterance, string name, string? speaker) =>
        new(name, speaker, utterance.Features.Copy()) { Powers = utterance.Powers!.Span.ToArray(), Seconds = (float)(utterance.End - utterance.Start).TotalSeconds, Noise = utterance.Noise };

    /// <summary>The takes that a compact model makes up from its codebooks, with the lengths that the real ones had.</summary>
    public static Take[] Recall(FeatureSequence[] features, (float Shortest, float Longest) seconds) =>
        [.. features.Select((own, i) => new Take("(quantised)", null, own) { Seconds = features.Length == 1 ? (seconds.Shortest + seconds.Longest) / 2 : i == 0 ? seconds.Shortest : seconds.Longest })];

    public static string?[][] SpeakersOf(Take[][] takes) => Array.ConvertAll(takes, own => Array.ConvertAll(own, take => take.Speaker));
}

/// <summary>A take that waits in a builder: either audio to load, or one that an earlier model kept.</summary>
internal sealed record TakeSource(string Name, string? Speaker, Func<AudioClip>? Load, Take? Kept = null);
