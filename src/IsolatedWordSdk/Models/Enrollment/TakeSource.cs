using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Enrollment;

/// <summary>A take that waits in a builder: audio to load, one that an earlier model kept, or phones.</summary>
internal sealed record TakeSource(string Name, string? Speaker, Func<AudioClip>? Load, Take? Kept = null)
{
    /// <summary>The pronunciation, if the take is to be made from that.</summary>
    public string[]? Phones { get; init; }

    public bool IsTyped => Phones is not null || Kept is { IsTyped: true };

    public static TakeSource Of(string[] phones) =>
        new(Ipa.Write(phones), Speaker: null, Load: null) { Phones = phones };

    public static TakeSource Of(Take kept) => new(kept.Name.ToString(), kept.Speaker, Load: null, kept);

    public static TakeSource Of(AudioClip clip, string? speaker = null) => new(clip.Name, speaker, () => clip);

    public static TakeSource Of(Recording recording) => new(recording.Name, recording.Speaker, recording.Load);

    /// <summary>The first of some takes by its name, and how many more there are.</summary>
    public static string Summarize(IReadOnlyList<TakeSource> sources) =>
        sources.Count == 1 ? sources[0].Name : $"{sources[0].Name} and {sources.Count - 1} more";
}
