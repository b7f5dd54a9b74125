using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// Agbago's fast two-level DP (4.1). With all four of its savings off, it is <see cref="TwoLevelDecoder"/>.
/// </summary>
public sealed record FastTwoLevelDecoder : ConnectedDecoder
{
    /// <summary>
    /// How many clusters the templates form, or 1 for none. The default, null, is one for every 20 templates.
    /// </summary>
    public int? Clusters
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    }

    /// <summary>How many of the nearest clusters are searched at each frame. The default is 1.</summary>
    public int ClustersSearched
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 1;

    /// <summary>
    /// Whether each level starts at the first frame that the level before reached. It never changes the answer. The
    /// default is true.
    /// </summary>
    public bool Jump { get; init; } = true;

    /// <summary>
    /// After how many string lengths with no improvement the search stops, or null for never. The default is 3.
    /// </summary>
    public int? SlopeMargin
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 3;

    /// <summary>Whether pauses are cut out first. The times in the result stay true. The default is true.</summary>
    public bool RemoveSilence { get; init; } = true;

    /// <inheritdoc/>
    protected internal override IEnumerable<UnitString> Decode(UnitSearch search)
    {
        bool IsRemoved(int t) => RemoveSilence && SilenceRuns.IsInPause(search.IsSilent, t);

        int[] kept = [.. Enumerable.Range(0, search.Frames.Count).Where(t => !IsRemoved(t))];
        float costOfRemoved = search.Pauses.Where((_, t) => IsRemoved(t)).Sum();
        UnitString InWholeClip(UnitString found) =>
            new([.. found.Units.Select(unit => Restore(unit, kept))], found.Cost + costOfRemoved);

        UnitSearch shorter = search.Within(kept);
        return JoinLevels(shorter, FindStretches(shorter)).Select(InWholeClip);
    }

    /// <summary>
    /// A unit in the frames of the whole clip. Its margin may have matched the far side of a pause, and is then cut.
    /// </summary>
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

        return unit with
        {
            Start = frames[first],
            End = frames[last] + 1,
        };
    }

    /// <summary>The cheapest units for each length, from costs that lie as [length][unit] and are used up.</summary>
    private static Stretch[] TakeCheapest(Span<float> best, int start, UnitSearch search)
    {
        // A grammar that only counts units needs only the best few units.
        int units = search.Grammar.Units;
        int mostOfLength = search.Grammar.IsBlind ? search.Count : units;
        List<Stretch> cheapest = [];
        for (int length = 1; length * units < best.Length; length++)
        {
            Span<float> costs = best.Slice(length * units, units);
            for (int taken = 0; taken < mostOfLength; taken++)
            {
                float least = Elementwise.Least(costs);
                if (!float.IsFinite(least))
                {
                    break;
                }

                int unit = Elementwise.IndexOf(costs, least);
                cheapest.Add(new Stretch(unit, start, start + length, least));
                costs[unit] = float.PositiveInfinity;
            }
        }

        return [.. cheapest];
    }

    /// <summary>Level 1: for each start, the best template of each unit and length.</summary>
    private Stretch[][] FindStretches(UnitSearch search)
    {
        using var scanner = new StretchScanner(search, search.Inventory.InClusters(Clusters), ClustersSearched);
        int units = search.Grammar.Units;
        int longest = 2 * search.Templates.Max(template => template.Frames.Count);
        float[] best = new float[longest * units];
        List<Stretch> scanned = [];

        var stretches = new Stretch[search.Frames.Count][];
        for (int start = 0; start < stretches.Length; start++)
        {
            scanned.Clear();
            scanner.Scan(start, scanned);
            Array.Fill(best, float.PositiveInfinity);
            foreach (Stretch ofTemplate in scanned)
            {
                int at = (ofTemplate.End - start) * units + search.Templates[ofTemplate.Unit].Unit;
                best[at] = Math.Min(best[at], ofTemplate.Cost);
            }

            stretches[start] = TakeCheapest(best, start, search);
        }

        return stretches;
    }

    /// <summary>Level 2: the strings of one unit, then of two, and so on.</summary>
    private UnitString[] JoinLevels(UnitSearch search, Stretch[][] stretches)
    {
        Chart NewLevel() => new(search.Frames.Count, search.Grammar, search.Count, search.Penalty);

        var finished = new Hypotheses(search.Count);
        Chart level = NewLevel();
        level.Start();
        int levelsWithoutGain = 0;
        while (level.FindFirstReached() is { } first && levelsWithoutGain < (SlopeMargin ?? int.MaxValue))
        {
            Chart next = NewLevel();
            for (int t = Jump ? first : 0; t < search.Frames.Count; t++)
            {
                level.Pause(t, search.Pauses[t]);
                level.Extend(stretches[t], into: next);
            }

            float before = finished.Best;
            level.AddFinal(finished);
            bool hasGained = finished.Best < before || float.IsInfinity(before);
            levelsWithoutGain = hasGained ? 0 : levelsWithoutGain + 1;
            level = next;
        }

        return finished.ToStrings();
    }
}
