using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>The place where a part of a grammar that bears on the meaning begins or ends.</summary>
internal readonly record struct Mark(Grammar Part, bool IsEnd);

/// <summary>The words of a sentence from <paramref name="First"/> to before <paramref name="End"/>, as a number.</summary>
internal readonly record struct SaidNumber(int First, int End, long Value);

/// <summary>What a sentence gives an app beside its words. Immutable.</summary>
internal sealed record Meaning
{
    public static Meaning None { get; } = new();

    public ImmutableArray<string> Tags { get; init; } = [];

    public ImmutableSortedDictionary<string, string> Slots { get; init; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    public ImmutableArray<SaidNumber> Numbers { get; init; } = [];

    /// <summary>Whether the grammar's author has said what it means, by tags or scripts, so that its words do not matter.</summary>
    public bool IsStated { get; init; }

    /// <summary>The logarithm of its weights, which is 0 for the likeliest sentences and less for others.</summary>
    public double LogWeight { get; init; }
}
