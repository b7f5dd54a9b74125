namespace IsolatedWordSdk.Connected;

/// <summary>A deterministic automaton over so many units, which starts in state 0. Immutable.</summary>
internal sealed class Automaton(Automaton.State[] states, int units)
{
    public const int Start = 0;
    public const int Nowhere = -1;

    public int States => states.Length;

    public int Units => units;

    /// <summary>Whether only the number of units matters, and not which they are.</summary>
    public bool IsBlind { get; } = states.All(state => state.Named.Length == 0);

    public static Automaton AnyString(int units) => new([new State([], [], AfterOthers: Start, IsFinal: true)], units);

    public static Automaton AnyOne(int units) =>
        new([new State([], [], AfterOthers: 1, IsFinal: false), State.End], units);

    /// <summary>The automaton that accepts just one string.</summary>
    public static Automaton Only(IEnumerable<int> text, int units)
    {
        IEnumerable<State> steps = text.Select(
            (unit, place) => new State([unit], [place + 1], Nowhere, IsFinal: false)
        );
        return new Automaton([.. steps, State.End], units);
    }

    public bool IsFinal(int state) => states[state].IsFinal;

    /// <summary>The state after a unit, or null if that may not come.</summary>
    public int? Follow(int state, int unit)
    {
        State from = states[state];
        int named = Array.BinarySearch(from.Named, unit);
        int next = named >= 0 ? from.AfterNamed[named] : from.AfterOthers;
        return next == Nowhere ? null : next;
    }

    /// <summary>The units that may come in a state, in rising order.</summary>
    public IEnumerable<int> ChoicesIn(int state) =>
        states[state].AfterOthers == Nowhere ? states[state].Named : Enumerable.Range(0, units);

    public bool Accepts(IEnumerable<int> text)
    {
        int state = Start;
        foreach (int unit in text)
        {
            if (Follow(state, unit) is not { } next)
            {
                return false;
            }

            state = next;
        }

        return IsFinal(state);
    }

    /// <summary>Where a state leads.</summary>
    /// <param name="Named">The units that have an arc of their own, in rising order.</param>
    /// <param name="AfterNamed">The state after each of them.</param>
    /// <param name="AfterOthers">The state after any other unit, or <see cref="Nowhere"/>.</param>
    /// <param name="IsFinal">Whether a string may end here.</param>
    public readonly record struct State(int[] Named, int[] AfterNamed, int AfterOthers, bool IsFinal)
    {
        public static State End => new([], [], Nowhere, IsFinal: true);
    }
}
