using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// A search for the strings of units that best explain an utterance. A unit is a word or a phone. Immutable and
/// thread-safe.
/// </summary>
/// <remarks>
/// All decoders minimise the same sum: the frames' distances under Itakura's constraint, a cost for each frame of
/// pause, and a penalty for each unit.
/// </remarks>
public abstract record ConnectedDecoder
{
    /// <summary>Creates a decoder with the default penalty.</summary>
    protected ConnectedDecoder() { }

    /// <summary>
    /// The cost of each unit, in frames of a wrong sound. Raise it if words are inserted. The default, null, is 1 for
    /// words and 0.4 for phones.
    /// </summary>
    public double? InsertionPenalty
    {
        get;
        init => field = Guard.InRange(value, 0, 1000);
    }

    /// <summary>Whether the decoder reads <see cref="UnitSearch.Profiles"/>.</summary>
    internal virtual bool NeedsProfiles => false;

    /// <summary>
    /// Finds the best strings, best first. There are none if the grammar fits no string into the audio.
    /// </summary>
    protected internal abstract IEnumerable<UnitString> Decode(UnitSearch search);
}

/// <summary>A word or a phone over some frames of an utterance.</summary>
/// <param name="Unit">Its index among the recogniser's words.</param>
/// <param name="Start">Its first frame.</param>
/// <param name="End">The frame after its last.</param>
/// <param name="Cost">The sum of its frames' distances.</param>
public readonly record struct Stretch(int Unit, int Start, int End, float Cost);

/// <summary>A string that a decoder has found. Immutable.</summary>
/// <param name="Units">Its words or phones, in order.</param>
/// <param name="Cost">The sum of their costs and penalties, and of the costs of the frames between them.</param>
public readonly record struct UnitString(ImmutableArray<Stretch> Units, float Cost);
