namespace IsolatedWordSdk.Connected;

/// <summary>Whether a sentence may have other speech right before it, and right after it.</summary>
internal readonly record struct OpenEnds(bool Before, bool After)
{
    public bool Any => Before || After;
}

/// <summary>A deterministic automaton over so many units, which starts in state 0. Immutable.</summary>
/// <remarks>
/// An arc may name a unit beyond those, which "any other" does not cover. A gap is other speech. It may always be left
/// out, so a string of units alone tells whether a sentence is accepted.
/// </remarks>
internal sealed class Automaton(Automaton.State[] states, int units)
{
    public const int Start = 0;
    public const int Nowhere = -1;

    public int States => states.Length;

    public int Units => units;

    /// <summary>Whether only the number of units matters, and not which they are.</summary>
    public bool IsBlind { get; } = states.All(state => state.Named.Length == 0);

    /// <summary>The ends at which any of its sentences is open.</summary>
    public OpenEnds MayBeOpen { get; } =
        new(
            Before: states[Start].AfterGap != Nowhere,
            After: states.Any(state => state.AfterGap != Nowhere && states[state.AfterGap].IsFinal)
        );

    public bool HasGaps { get; } = states.Any(state => state.AfterGap != Nowhere);

    public static Automaton AnyString(int units) => new([new State([], [], AfterOthers: Start, IsFinal: true)], units);

    public static Automaton AnyOne(int units) =>
        new([new State([], [], AfterOthers: 1, IsFinal: false), State.End], units);

    /// <summary>The automaton of just one of its strings, with the gaps that this allows there.</summary>
    public Automaton Along(IReadOnlyList<int> text)
    {
        OpenEnds open = FindOpenEnds(text);
        var steps = new State[text.Count + 1];
        int state = Start;
        for (int place = 0; place < text.Count; place++)
        {
            bool hasGap = place == 0 ? open.Before : FollowGap(state) is not null;
            steps[place] = new State([text[place]], [place + 1], Nowhere, IsFinal: false, hasGap ? place : Nowhere);
            state = Follow(state, text[place])!.Value;
        }

        steps[^1] = State.End with { AfterGap = open.After ? text.Count : Nowhere };
        return new Automaton(steps, units);
    }

    /// <summary>The ends at which one of its strings is open.</summary>
    public OpenEnds FindOpenEnds(IReadOnlyList<int> text) =>
        HasGaps
            ? new(Before: IsEnd(Follow(FollowGap(Start), text)), After: IsEnd(FollowGap(Follow(Start, text))))
            : default;

    /// <summary>The state after other speech, or null if none may come.</summary>
    public int? FollowGap(int? state) =>
        state is { } from && states[from].AfterGap is not Nowhere and var next ? next : null;

    public bool IsFinal(int state) => states[state].IsFinal;

    /// <summary>The state after a unit, or null if that may not come.</summary>
    public int? Follow(int state, int unit)
    {
        State from = states[state];
        int named = Array.BinarySearch(from.Named, unit);
        int afterOthers = unit < units ? from.AfterOthers : Nowhere;
        int next = named >= 0 ? from.AfterNamed[named] : afterOthers;
        return next == Nowhere ? null : next;
    }

    /// <summary>The units that may come in a state, in rising order.</summary>
    public IEnumerable<int> ChoicesIn(int state) =>
        states[state].AfterOthers == Nowhere
            ? states[state].Named
            : Enumerable.Range(0, units).Concat(states[state].Named.Where(unit => unit >= units));

    public bool Accepts(IEnumerable<int> text) => IsEnd(Follow(Start, text));

    private int? Follow(int? from, IEnumerable<int> text) =>
        text.Aggregate(from, (state, unit) => state is null ? null : Follow(state.Value, unit));

    private bool IsEnd(int? state) => state is not null && IsFinal(state.Value);

    /// <summary>Where a state leads.</summary>
    /// <param name="Named">The units that have an arc of their own, in rising order.</param>
    /// <param name="AfterNamed">The state after each of them.</param>
    /// <param name="AfterOthers">The state after any other unit, or <see cref="Nowhere"/>.</param>
    /// <param name="IsFinal">Whether a string may end here.</param>
    /// <param name="AfterGap">The state after other speech, or <see cref="Nowhere"/>.</param>
    public readonly record struct State(
        int[] Named,
        int[] AfterNamed,
        int AfterOthers,
        bool IsFinal,
        int AfterGap = Nowhere
    )
    {
        public static State End => new([], [], Nowhere, IsFinal: true);
    }
}
