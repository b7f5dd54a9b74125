using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Enrollment;

/// <summary>A take that waits in a builder: either audio to load, or one that an earlier model kept.</summary>
internal sealed record TakeSource(string Name, string? Speaker, Func<AudioClip>? Load, Take? Kept = null)
{
    public static TakeSource Of(Take kept) => new(kept.Name.ToString(), kept.Speaker, Load: null, kept);

    public static TakeSource Of(AudioClip clip, string? speaker = null) => new(clip.Name, speaker, () => clip);

    public static TakeSource Of(Recording recording) => new(recording.Name, recording.Speaker, recording.Load);

    /// <summary>The first of some takes by its name, and how many more there are.</summary>
    public static string Describe(IReadOnlyList<TakeSource> sources) =>
        sources.Count == 1 ? sources[0].Name : $"{sources[0].Name} and {sources.Count - 1} more";
}
