using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Connected;

/// <summary>The default: one dynamic programme through all templates at once, in time proportional to the audio's length.</summary>
/// <remarks>Its best string is exactly <see cref="TwoLevelDecoder"/>'s. The runners-up are approximate, since each template keeps only its best start.</remarks>
public sealed record OnePassDecoder : ConnectedDecoder
{
    private const int Batch = 32;

    internal override UnitString[] Decode(Search search)
    {
        (Automaton grammar, Inventory inventory) = (search.Grammar, search.Inventory);
        List<Track> tracks = [];
        int offset = 0;
        foreach ((int unit, int length) in inventory.Templates.Select(template => (template.Unit, template.Frames.Count)))
        {
            tracks.AddRange(Enumerable.Range(0, grammar.States).Where(state => grammar.Next[state][unit] >= 0).Select(state => new Track(unit, state, offset, length)));
            offset += length;
        }

        Hypotheses[][] chart = Hypotheses.Chart(search.Frames.Count + 1, grammar.States, search.Count);
        chart[0][0].Start();
        for (int first = 0; first < search.Frames.Count; first += Batch)
        {
            int count = Math.Min(Batch, search.Frames.Count - first);
            using Scratch table = inventory.AllFrames.Tabulate(search.Frames.Slice(first, count));
            for (int t = first; t < first + count; t++)
            {
                Advance(t, table.Span[((t - first) * inventory.AllFrames.Slots)..]);
            }
        }

        return new Hypotheses(search.Count).AddFinal(chart[^1], grammar).ToStrings();

        void Advance(int t, ReadOnlySpan<float> distances)
        {
            for (int state = 0; state < grammar.States; state++)
            {
                chart[t + 1][state].Carry(chart[t][state], search.Pauses[t]);
            }

            foreach (Track track in tracks)
            {
                if (track.Advance(distances, new Token(chart[t][track.State].Best, t)) is ( < float.PositiveInfinity and float cost, int start))
                {
                    Hypotheses before = chart[start][track.State];
                    chart[t + 1][grammar.Next[track.State][track.Unit]].Extend(before, new Stretch(track.Unit, start, t + 1, cost - before.Best), search.Penalty);
                }
            }
        }
    }

    /// <summary>The best path into a cell, and the frame at which it entered the template.</summary>
    private readonly record struct Token(float Cost, int Start)
    {
        public static Token None => new(float.PositiveInfinity, 0);
    }

    /// <summary>One template after one state of the grammar. A path may stay on a frame once, so those that have just moved are kept apart.</summary>
    private sealed class Track(int unit, int state, int offset, int length)
    {
        private readonly Token[] _moved = [.. Enumerable.Repeat(Token.None, length)];
        private readonly Token[] _best = [.. Enumerable.Repeat(Token.None, length)];

        public int Unit => unit;

        public int State => state;

        /// <summary>Takes one frame, and returns the best path that has reached the template's end.</summary>
        public Token Advance(ReadOnlySpan<float> all, Token entry)
        {
            ReadOnlySpan<float> distances = all.Slice(offset, length);
            for (int j = length - 1; j > 0; j--)
            {
                (Token stayed, Token moved) = (_moved[j], j > 1 && _best[j - 2].Cost < _best[j - 1].Cost ? _best[j - 2] : _best[j - 1]);
                _moved[j] = moved with { Cost = moved.Cost + distances[j] };
                _best[j] = stayed.Cost < moved.Cost ? stayed with { Cost = stayed.Cost + distances[j] } : _moved[j];
            }

            _best[0] = entry with { Cost = entry.Cost + distances[0] };
            return _best[^1];
        }
    }
}
