namespace IsolatedWordSdk.Connected;

/// <summary>A deterministic automaton over units, which starts in state 0. Immutable.</summary>
/// <param name="Next">For each state and unit, the state that follows, or <see cref="Nowhere"/>.</param>
/// <param name="IsFinal">For each state, whether a string may end there.</param>
internal sealed record Automaton(int[][] Next, bool[] IsFinal)
{
    public const int Nowhere = -1;

    public int States => Next.Length;

    public int Units => Next[0].Length;

    /// <summary>Whether only the number of units matters, and not which they are.</summary>
    public bool IsBlind { get; } = Next.All(row => row.Distinct().Count() == 1);

    public static Automaton AnyString(int units) => new([new int[units]], [true]);

    /// <summary>The state after a unit, or null if that may not come.</summary>
    public int? Follow(int state, int unit) => Next[state][unit] == Nowhere ? null : Next[state][unit];

    /// <summary>Whether a unit may come anywhere.</summary>
    public bool Uses(int unit) => Next.Any(row => row[unit] != Nowhere);

    public bool Accepts(IEnumerable<int> units)
    {
        int state = 0;
        foreach (int unit in units)
        {
            if (Follow(state, unit) is not { } next)
            {
                return false;
            }

            state = next;
        }

        return IsFinal[state];
    }
}
