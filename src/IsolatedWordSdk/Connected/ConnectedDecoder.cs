using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>A search for the strings of units that best explain an utterance. A unit is a word or a phone. Immutable and thread-safe.</summary>
/// <remarks>All decoders minimise the same sum: the frames' distances under Itakura's constraint, a cost for each frame of pause, and a penalty for each unit.</remarks>
public abstract record ConnectedDecoder
{
    private protected ConnectedDecoder()
    {
    }

    /// <summary>The cost of each unit, in frames of a wrong sound. Raise it if words are inserted. The default, null, is 1 for words and 0.4 for phones.</summary>
    public double? InsertionPenalty { get; init => field = Guard.InRange(value, 0, 1000); }

    /// <summary>Whether the decoder reads <see cref="Search.Profiles"/>.</summary>
    internal virtual bool NeedsProfiles => false;

    /// <summary>The best strings, best first. There are none if the grammar fits no string into the audio.</summary>
    internal abstract UnitString[] Decode(Search search);
}

/// <summary>Everything that a decoder is given for one utterance.</summary>
/// <param name="Inventory">The templates.</param>
/// <param name="Grammar">The strings that are allowed.</param>
/// <param name="Frames">The utterance.</param>
/// <param name="Pauses">For each frame, the cost of leaving it between two units.</param>
/// <param name="Penalty">The cost of each unit.</param>
/// <param name="Count">How many strings are wanted.</param>
internal sealed record Search(Inventory Inventory, Automaton Grammar, FeatureSequence Frames, float[] Pauses, float Penalty, int Count)
{
    /// <summary>For each frame, whether it is silence.</summary>
    public bool[] IsSilent { get; init; } = [];

    public SoundProfile[] Profiles { get; init; } = [];
}
