using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Connected;

/// <summary>Agbago's fast two-level DP (4.1). With all four of its savings off, it is <see cref="TwoLevelDecoder"/>.</summary>
public sealed record FastTwoLevelDecoder : ConnectedDecoder
{
    /// <summary>How many clusters the templates form, or 1 for none. The default, null, is one for every 20 templates.</summary>
    public int? Clusters { get; init => field = Guard.InRange(value, 1, 1000); }

    /// <summary>How many of the nearest clusters are searched at each frame. The default is 1.</summary>
    public int ClustersSearched { get; init => field = Guard.InRange(value, 1, 1000); } = 1;

    /// <summary>Whether each level starts at the first frame that the level before reached. It never changes the answer. The default is true.</summary>
    public bool Jump { get; init; } = true;

    /// <summary>After how many string lengths with no improvement the search stops, or null for never. The default is 3.</summary>
    public int? SlopeMargin { get; init => field = Guard.InRange(value, 1, 1000); } = 3;

    /// <summary>Whether pauses are cut out first. The times in the result stay true. The default is true.</summary>
    public bool RemoveSilence { get; init; } = true;

    internal static ClusteredTemplates Cluster(Inventory inventory, int? clusters) => inventory.InClusters(clusters ?? Math.Max(1, inventory.Templates.Length / 20));

    internal override UnitString[] Decode(Search search)
    {
        int[] kept = [.. Enumerable.Range(0, search.Frames.Count).Where(t => !RemoveSilence || !SilenceRuns.IsInPause(search.IsSilent, t))];
        Search shorter = search with { Frames = search.Frames.Pick(kept), Pauses = [.. kept.Select(t => search.Pauses[t])] };
        float removed = search.Pauses.Where((_, t) => Array.BinarySearch(kept, t) < 0).Sum();
        return Array.ConvertAll(JoinLevels(shorter, FindStretches(shorter)), found =>
            new UnitString([.. found.Units.Select(unit => Restore(unit, kept))], found.Cost + removed));
    }

    /// <summary>A unit in the frames of the whole clip. Its margin may have matched the far side of a pause, and is then cut.</summary>
    private static Stretch Restore(Stretch unit, int[] kept)
    {
        ReadOnlySpan<int> frames = kept.AsSpan(unit.Start..unit.End);
        int margin = frames.Length / 4;
        int first = margin;
        while (first > 0 && frames[first - 1] + 1 == frames[first])
        {
            first--;
        }

        int last = frames.Length - 1 - margin;
        while (last + 1 < frames.Length && frames[last] + 1 == frames[last + 1])
        {
            last++;
        }

        return unit with { Start = frames[first], End = frames[last] + 1 };
    }

    /// <summary>Level 1: for each start, the best template of each unit and length. A grammar that only counts units needs only the best few units.</summary>
    private Stretch[][] FindStretches(Search search)
    {
        using var scanner = new StretchScanner(search, Cluster(search.Inventory, Clusters), ClustersSearched);
        (Template[] templates, int units) = (search.Inventory.Templates, search.Grammar.Next[0].Length);
        float[] best = new float[2 * templates.Max(template => template.Frames.Count) * units];
        List<Stretch> scanned = [];
        return [.. Enumerable.Range(0, search.Frames.Count).Select(start =>
        {
            scanned.Clear();
            scanner.Scan(start, scanned);
            Array.Fill(best, float.PositiveInfinity);
            foreach (Stretch stretch in scanned)
            {
                ref float cost = ref best[(stretch.End - start) * units + templates[stretch.Unit].Unit];
                cost = Math.Min(cost, stretch.Cost);
            }

            scanned.Clear();
            for (int length = 1; length * units < best.Length; length++)
            {
                Span<float> costs = best.AsSpan(length * units, units);
                for (int left = search.Grammar.IsBlind ? search.Count : units; left > 0 && Elementwise.Least(costs) is < float.PositiveInfinity and float least; left--)
                {
                    scanned.Add(new Stretch(Elementwise.IndexOf(costs, least), start, start + length, least));
                    costs[scanned[^1].Unit] = float.PositiveInfinity;
                }
            }

            return scanned.ToArray();
        })];
    }

    /// <summary>Level 2: the strings of one unit, then of two, and so on.</summary>
    private UnitString[] JoinLevels(Search search, Stretch[][] stretches)
    {
        (Automaton grammar, int frames) = (search.Grammar, search.Frames.Count);
        var finished = new Hypotheses(search.Count);
        Hypotheses[][] level = Hypotheses.Chart(frames + 1, grammar.States, search.Count);
        level[0][0].Start();
        for (int first = 0, stale = 0; first >= 0 && !(stale >= SlopeMargin); first = Array.FindIndex(level, states => Array.Exists(states, state => float.IsFinite(state.Best))))
        {
            Hypotheses[][] next = Hypotheses.Chart(frames + 1, grammar.States, search.Count);
            for (int t = Jump ? first : 0; t < frames; t++)
            {
                Hypotheses.Advance(level, t, search.Pauses[t], stretches[t], search.Penalty, grammar, into: next);
            }

            float before = finished.Best;
            stale = finished.AddFinal(level[^1], grammar).Best < before || float.IsInfinity(before) ? 0 : stale + 1;
            level = next;
        }

        return finished.ToStrings();
    }
}
