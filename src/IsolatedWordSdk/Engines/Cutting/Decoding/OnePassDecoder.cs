using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// The usual decoder: one dynamic programme through all templates at once, in time proportional to the audio's length.
/// </summary>
/// <remarks>
/// Its best string is exactly <see cref="TwoLevelDecoder"/>'s. The runners-up are approximate, since each template
/// keeps only its best start.
/// </remarks>
public sealed record OnePassDecoder : ConnectedDecoder
{
    /// <summary>So many frames have their distances computed together.</summary>
    private const int Batch = 32;

    /// <inheritdoc/>
    protected internal override IEnumerable<UnitString> Decode(UnitSearch search)
    {
        List<Track> tracks = LayTracks(search);
        var chart = new Chart(search.Frames.Count, search.Grammar, search.Count, search.Penalty);
        chart.Start();
        for (int first = 0; first < search.Frames.Count; first += Batch)
        {
            FeatureSequence batch = search.Frames.Slice(first, Math.Min(Batch, search.Frames.Count - first));
            using DistanceTable table = search.Inventory.AllFrames.Tabulate(batch);
            for (int row = 0; row < table.Frames; row++)
            {
                int t = first + row;
                chart.Pause(t, search.Pauses[t]);
                Advance(tracks, chart, t, table[row]);
            }
        }

        return chart.Finish();
    }

    private static List<Track> LayTracks(UnitSearch search)
    {
        List<Track> tracks = [];
        int offset = 0;
        foreach (UnitTemplate template in search.Templates)
        {
            for (int state = 0; state < search.Grammar.States; state++)
            {
                if (search.Follow(state, template.Unit) is not null)
                {
                    tracks.Add(new Track(template.Unit, state, offset, template.Frames.Count));
                }
            }

            offset += template.Frames.Count;
        }

        return tracks;
    }

    private static void Advance(List<Track> tracks, Chart chart, int t, ReadOnlySpan<float> distances)
    {
        foreach (Track track in tracks)
        {
            var entry = new Token(chart[t, track.State].Best, Start: t);
            Token ended = track.Advance(distances, entry);
            if (float.IsFinite(ended.Cost))
            {
                float ownCost = ended.Cost - chart[ended.Start, track.State].Best;
                chart.Extend(track.State, new Stretch(track.Unit, ended.Start, t + 1, ownCost), into: chart);
            }
        }
    }

    /// <summary>The best path into a cell, and the frame at which it entered the template.</summary>
    private readonly record struct Token(float Cost, int Start)
    {
        public static Token None => new(float.PositiveInfinity, 0);

        public Token Plus(float distance) => this with { Cost = Cost + distance };
    }

    /// <summary>
    /// One template after one state of the grammar. A path may stay on a frame once, so those that have just moved are
    /// kept apart.
    /// </summary>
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
                bool skips = j > 1 && _best[j - 2].Cost < _best[j - 1].Cost;
                Token moved = skips ? _best[j - 2] : _best[j - 1];
                Token stayed = _moved[j];
                _moved[j] = moved.Plus(distances[j]);
                _best[j] = stayed.Cost < moved.Cost ? stayed.Plus(distances[j]) : _moved[j];
            }

            _best[0] = entry.Plus(distances[0]);
            return _best[^1];
        }
    }
}
