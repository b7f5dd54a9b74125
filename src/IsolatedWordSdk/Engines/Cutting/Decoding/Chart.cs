namespace IsolatedWordSdk.Connected;

/// <summary>
/// The cheapest strings that reach each state of a grammar, before each step of an utterance and after the last.
/// </summary>
/// <remarks>A step is a frame, or for a lexicon a phone. Not thread-safe.</remarks>
internal sealed class Chart
{
    private readonly Automaton _grammar;
    private readonly int _count;
    private readonly float _penalty;
    private readonly Hypotheses[][] _points;

    /// <summary>
    /// A chart that keeps <paramref name="count"/> strings in each place, and charges a penalty for each unit.
    /// </summary>
    public Chart(int steps, Automaton grammar, int count, float penalty)
    {
        _grammar = grammar;
        _count = count;
        _penalty = penalty;
        _points = new Hypotheses[steps + 1][];
        for (int point = 0; point <= steps; point++)
        {
            _points[point] = [.. Enumerable.Range(0, grammar.States).Select(_ => new Hypotheses(count))];
        }
    }

    public Hypotheses this[int point, int state] => _points[point][state];

    /// <summary>Puts the empty string at the beginning.</summary>
    public void Start() => this[0, 0].Start();

    /// <summary>The first point that any string has reached, or null.</summary>
    public int? FindFirstReached()
    {
        int point = Array.FindIndex(_points, states => Array.Exists(states, state => float.IsFinite(state.Best)));
        return point < 0 ? null : point;
    }

    /// <summary>Moves the strings at a point over its step, with no unit.</summary>
    public void Pause(int point, float cost)
    {
        for (int state = 0; state < _grammar.States; state++)
        {
            this[point + 1, state].Carry(this[point, state], cost);
        }
    }

    /// <summary>
    /// Adds each stretch to the strings at its start that the grammar allows, and puts them in a chart.
    /// </summary>
    public void Extend(Stretch[] stretches, Chart into)
    {
        for (int state = 0; state < _grammar.States; state++)
        {
            foreach (Stretch stretch in stretches)
            {
                Extend(state, stretch, into);
            }
        }
    }

    public void Extend(int state, Stretch stretch, Chart into)
    {
        if (_grammar.Follow(state, stretch.Unit) is { } next)
        {
            into[stretch.End, next].Extend(this[stretch.Start, state], stretch, _penalty);
        }
    }

    /// <summary>Gathers the strings that have reached the end in a final state.</summary>
    public void AddFinal(Hypotheses finished)
    {
        for (int state = 0; state < _grammar.States; state++)
        {
            if (_grammar.IsFinal(state))
            {
                finished.Carry(_points[^1][state], cost: 0);
            }
        }
    }

    public UnitString[] Finish()
    {
        var finished = new Hypotheses(_count);
        AddFinal(finished);
        return finished.ToStrings();
    }
}
