using System.Collections.Immutable;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Everything that a recogniser is. <paramref name="Takes"/> lists each word's takes, in the order of the words.</summary>
internal sealed record Model(Pipeline Pipeline, Analyzer Analyzer, Take[][] Takes, Judge Judge, EnrollmentReport Report)
{
    public ImmutableArray<string> Words => Judge.Words;
}

/// <summary>What a model keeps of a take: enough to train again, but not the audio.</summary>
internal sealed record Take(string Name, string? Speaker, FeatureSequence Features)
{
    /// <summary>The name of a take that a compact model made up from its codebooks.</summary>
    public const string RecalledName = "(quantised)";
}

/// <summary>A take that waits in a builder: either audio to load, or one that an earlier model kept.</summary>
internal sealed record TakeSource(string Name, string? Speaker, Func<AudioClip>? Load, Take? Kept = null);
