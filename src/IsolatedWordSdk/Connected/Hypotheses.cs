namespace IsolatedWordSdk.Connected;

/// <summary>A unit over the frames from <paramref name="Start"/> up to <paramref name="End"/>, and the sum of its distances.</summary>
internal readonly record struct Stretch(int Unit, int Start, int End, float Cost);

/// <summary>A string of units and its total cost.</summary>
internal sealed record UnitString(Stretch[] Units, float Cost);

/// <summary>The cheapest few different strings that reach one point of a search. Every decoder and the lexicon build on it. Not thread-safe.</summary>
internal sealed class Hypotheses(int most)
{
    private (float Cost, ulong Identity, Link? Last)[] _items = [];
    private int _count;

    public float Best => _count == 0 ? float.PositiveInfinity : _items[0].Cost;

    /// <summary>One for each state of a grammar, at each of so many points.</summary>
    public static Hypotheses[][] Chart(int points, int states, int most) =>
        [.. Enumerable.Range(0, points).Select(_ => Enumerable.Range(0, states).Select(_ => new Hypotheses(most)).ToArray())];

    /// <summary>Moves the strings at one point of a chart on: over a pause to its next point, and by each stretch that the grammar allows to that stretch's end in <paramref name="into"/>.</summary>
    public static void Advance(Hypotheses[][] chart, int point, float pause, Stretch[] stretches, float penalty, Automaton grammar, Hypotheses[][] into)
    {
        for (int state = 0; state < grammar.States; state++)
        {
            chart[point + 1][state].Carry(chart[point][state], pause);
            foreach (Stretch stretch in stretches)
            {
                if (grammar.Next[state][stretch.Unit] is >= 0 and int to)
                {
                    into[stretch.End][to].Extend(chart[point][state], stretch, penalty);
                }
            }
        }
    }

    public void Start() => Insert(0, 0, null);

    /// <summary>Offers each string of <paramref name="from"/> at an added cost, as over a pause.</summary>
    public void Carry(Hypotheses from, float cost)
    {
        for (int i = 0; i < from._count && HasRoomFor(from._items[i].Cost + cost); i++)
        {
            Insert(from._items[i].Cost + cost, from._items[i].Identity, from._items[i].Last);
        }
    }

    /// <summary>Offers each string of <paramref name="from"/> with one more unit.</summary>
    public void Extend(Hypotheses from, Stretch stretch, float penalty)
    {
        for (int i = 0; i < from._count && from._items[i].Cost + stretch.Cost + penalty is float cost && HasRoomFor(cost); i++)
        {
            Insert(cost, from._items[i].Identity * 0x9E3779B97F4A7C15 + (ulong)stretch.Unit + 1, new Link(stretch, from._items[i].Last));
        }
    }

    /// <summary>Gathers the strings that end in a final state.</summary>
    public Hypotheses AddFinal(Hypotheses[] states, Automaton grammar)
    {
        for (int state = 0; state < states.Length; state++)
        {
            Carry(states[state], grammar.IsFinal[state] ? 0 : float.PositiveInfinity);
        }

        return this;
    }

    public UnitString[] ToStrings() => [.. _items.Take(_count).Select(item => new UnitString([.. Unwind(item.Last).Reverse()], item.Cost))];

    private static IEnumerable<Stretch> Unwind(Link? link)
    {
        for (; link is not null; link = link.Before)
        {
            yield return link.Stretch;
        }
    }

    private bool HasRoomFor(float cost) => cost < (_count < most ? float.PositiveInfinity : _items[^1].Cost);

    /// <summary>The same units with other times are one string, which keeps its cheaper times.</summary>
    private void Insert(float cost, ulong identity, Link? last)
    {
        _items = _items.Length == 0 ? new (float, ulong, Link?)[most] : _items;
        int at = 0;
        while (at < _count && _items[at].Identity != identity)
        {
            at++;
        }

        if (at < _count && _items[at].Cost <= cost)
        {
            return;
        }

        (at, _count) = (Math.Min(at, most - 1), Math.Min(Math.Max(_count, at + 1), most));
        for (; at > 0 && _items[at - 1].Cost > cost; at--)
        {
            _items[at] = _items[at - 1];
        }

        _items[at] = (cost, identity, last);
    }

    private sealed class Link(Stretch stretch, Link? before)
    {
        public Stretch Stretch => stretch;

        public Link? Before => before;
    }
}
