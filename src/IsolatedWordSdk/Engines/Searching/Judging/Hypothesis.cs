using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Searching;

/// <summary>What is known of a stretch whatever was said in it, and what a result for it should hold.</summary>
/// <param name="Start">When it begins.</param>
/// <param name="End">When it ends.</param>
/// <param name="Alternatives">How many ranked answers the result holds at most.</param>
internal readonly record struct Setting(TimeSpan Start, TimeSpan End, int Alternatives)
{
    public Surroundings Surroundings { get; init; }

    public bool IsSpotting { get; init; }

    /// <summary>The surroundings without the speech that a sentence's open ends allow.</summary>
    public Surroundings Excusing(OpenEnds open)
    {
        Surroundings around = open.Any ? Surroundings with { Unexplained = 0 } : Surroundings;
        around = open.Before ? around with { SpeechBefore = 0, SpeechEarlier = 0, Talk = 0 } : around;
        return open.After ? around with { SpeechAfter = 0 } : around;
    }

    public Evidence ToEvidence() =>
        new()
        {
            Start = Start,
            Duration = End - Start,
            Surroundings = Surroundings,
            IsSpotting = IsSpotting,
        };
}

/// <summary>What a stretch of speech may be, with the evidence that takes time to gather. Immutable.</summary>
internal abstract class Hypothesis(FrameSpan span)
{
    public FrameSpan Span => span;

    /// <summary>The words that fit best, whether or not they are active.</summary>
    public abstract int[] Words { get; }

    public abstract Verdict Decide(Setting setting);
}
