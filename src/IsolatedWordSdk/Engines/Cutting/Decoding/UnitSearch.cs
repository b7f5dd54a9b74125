using System.Collections.Immutable;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>Everything that a <see cref="ConnectedDecoder"/> is given for one utterance. Immutable.</summary>
public sealed class UnitSearch
{
    internal UnitSearch(Inventory inventory, Automaton grammar, FeatureSequence frames)
    {
        Inventory = inventory;
        Grammar = grammar;
        Frames = frames;
    }

    /// <summary>The utterance: one frame or more.</summary>
    public FeatureSequence Frames { get; }

    /// <summary>The takes of every unit.</summary>
    public ImmutableArray<UnitTemplate> Templates => Inventory.Templates;

    /// <summary>The distance between frames.</summary>
    public IFrameDistance Distance => Inventory.Metric.Distance;

    /// <summary>For each frame, the cost of leaving it between two units.</summary>
    public ImmutableArray<float> Pauses { get; internal init; }

    /// <summary>For each frame, whether it is silence.</summary>
    public ImmutableArray<bool> IsSilent { get; internal init; }

    /// <summary>The cost of each unit.</summary>
    public float Penalty { get; internal init; }

    /// <summary>How many different strings are wanted.</summary>
    public int Count { get; internal init; }

    internal Inventory Inventory { get; }

    internal Automaton Grammar { get; }

    internal SoundProfile[] Profiles { get; init; } = [];

    /// <summary>
    /// Returns the state of the grammar after a unit, or null if that may not come next. A string starts in state 0.
    /// </summary>
    public int? Follow(int state, int unit) => Grammar.Follow(state, unit);

    /// <summary>Tells whether a string may end in a state of the grammar.</summary>
    public bool IsFinal(int state) => Grammar.IsFinal(state);

    /// <summary>The same search in only some of the frames.</summary>
    internal UnitSearch Within(int[] frames) =>
        new(Inventory, Grammar, Frames.Pick(frames))
        {
            Pauses = [.. frames.Select(t => Pauses[t])],
            IsSilent = [.. frames.Select(t => IsSilent[t])],
            Penalty = Penalty,
            Count = Count,
        };

    /// <summary>Whether a string obeys the grammar, and its units lie in order within the frames.</summary>
    internal bool Allows(UnitString found)
    {
        if (found.Units.IsDefault || float.IsNaN(found.Cost))
        {
            return false;
        }

        int end = 0;
        foreach (Stretch unit in found.Units)
        {
            bool isInPlace = unit.Start >= end && unit.End > unit.Start && unit.End <= Frames.Count;
            if (!isInPlace || unit.Unit < 0 || unit.Unit >= Grammar.Units)
            {
                return false;
            }

            end = unit.End;
        }

        return Grammar.Accepts(found.Units.Select(unit => unit.Unit));
    }
}
