namespace IsolatedWordSdk.Connected;

/// <summary>
/// The cheapest few different strings that reach one point of a search, cheapest first. Not thread-safe.
/// </summary>
internal sealed class Hypotheses(int most)
{
    /// <summary>2⁶⁴ over the golden ratio, which spreads the hashes of similar strings.</summary>
    private const ulong HashFactor = 0x9E3779B97F4A7C15;

    /// <summary>Most points are never reached, so the room is made when it is first needed.</summary>
    private Hypothesis[] _items = [];
    private int _count;

    public float Best => _count == 0 ? float.PositiveInfinity : _items[0].Cost;

    private ReadOnlySpan<Hypothesis> Items => _items.AsSpan(0, _count);

    public void Start() => Insert(default);

    /// <summary>Offers each string of <paramref name="from"/> at an added cost, as over a pause.</summary>
    public void Carry(Hypotheses from, float cost)
    {
        foreach (Hypothesis item in from.Items)
        {
            float total = item.Cost + cost;
            if (!HasRoomFor(total))
            {
                return;
            }

            Insert(item with { Cost = total });
        }
    }

    /// <summary>Offers each string of <paramref name="from"/> with one more unit.</summary>
    public void Extend(Hypotheses from, Stretch stretch, float penalty)
    {
        foreach (Hypothesis item in from.Items)
        {
            float total = item.Cost + stretch.Cost + penalty;
            if (!HasRoomFor(total))
            {
                return;
            }

            ulong identity = item.Identity * HashFactor + (ulong)stretch.Unit + 1;
            Insert(new Hypothesis(total, identity, new Link(stretch, item.Last)));
        }
    }

    public UnitString[] ToStrings() =>
        [.. _items.Take(_count).Select(item => new UnitString([.. Unwind(item.Last).Reverse()], item.Cost))];

    private static IEnumerable<Stretch> Unwind(Link? last)
    {
        for (Link? link = last; link is not null; link = link.Before)
        {
            yield return link.Stretch;
        }
    }

    private bool HasRoomFor(float cost) => cost < (_count < most ? float.PositiveInfinity : _items[^1].Cost);

    /// <summary>The same units with other times are one string, which keeps its cheaper times.</summary>
    private void Insert(Hypothesis item)
    {
        if (_items.Length == 0)
        {
            _items = new Hypothesis[most];
        }

        // It takes the place of its twin, or else a free one, or else the dearest's.
        int at = 0;
        while (at < _count && _items[at].Identity != item.Identity)
        {
            at++;
        }

        bool hasTwin = at < _count;
        if (hasTwin && _items[at].Cost <= item.Cost)
        {
            return;
        }

        if (!hasTwin)
        {
            _count = Math.Min(_count + 1, most);
            at = _count - 1;
        }

        while (at > 0 && _items[at - 1].Cost > item.Cost)
        {
            _items[at] = _items[at - 1];
            at--;
        }

        _items[at] = item;
    }

    /// <summary>A string: its cost, a hash of its units, and the last of them.</summary>
    private readonly record struct Hypothesis(float Cost, ulong Identity, Link? Last);

    private sealed class Link(Stretch stretch, Link? before)
    {
        public Stretch Stretch => stretch;

        public Link? Before => before;
    }
}
