using IsolatedWordSdk.Core;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>Agbago's three orders of segments, each of which starts its chains in another place.</summary>
public enum SegmentOrder
{
    /// <summary>Order 3: from the segments with the least distortion, both ways.</summary>
    ByDistortion,

    /// <summary>Order 1: from the first frames, forwards.</summary>
    ByStart,

    /// <summary>Order 2: from the last frames, backwards.</summary>
    ByEnd,
}

/// <summary>Agbago's ParallelRecognizer (4.2): at each frame every template picks its own length, and the winners are chained greedily.</summary>
/// <remarks>It needs no bound on the string's length, and is not exact. A grammar only filters its finished chains.</remarks>
public sealed record SegmentPileDecoder : ConnectedDecoder
{
    private const int LeastChains = 16;
    private const float MostLevelDifference = 15;
    private const float MostVoicingDifference = 0.7f;

    /// <summary>How many clusters the templates form, or 1 for none. The default, null, is one for every 20 templates.</summary>
    public int? Clusters { get; init => field = Guard.InRange(value, 1, 1000); }

    /// <summary>How many of the nearest clusters compete at each frame. The default is 1.</summary>
    public int ClustersSearched { get; init => field = Guard.InRange(value, 1, 1000); } = 1;

    /// <summary>Where the chains start. The default is by distortion.</summary>
    public SegmentOrder Order { get; init => field = Guard.Defined(value); }

    /// <summary>A longer segment wins if its distortion is within this factor of the least. The default is 1.1.</summary>
    public double DistortionMargin { get; init => field = Guard.InRange(value, 1, 10); } = 1.1;

    /// <summary>Whether a phone is ruled out where the gain envelope is far from its own. The default is false.</summary>
    public bool GainFilter { get; init; }

    /// <summary>Whether a voiced phone is ruled out where the audio is unvoiced, and the reverse. The default is false.</summary>
    public bool VoicingFilter { get; init; }

    internal override bool NeedsProfiles => GainFilter || VoicingFilter;

    internal override UnitString[] Decode(Search search)
    {
        List<Stretch> pile = BuildPile(search);
        Dictionary<int, Stretch> byStart = pile.GroupBy(segment => segment.Start).ToDictionary(rivals => rivals.Key, Choose);
        Dictionary<int, Stretch> byEnd = pile.GroupBy(segment => segment.End).ToDictionary(rivals => rivals.Key, Choose);
        IEnumerable<Stretch> leaders = Order switch
        {
            SegmentOrder.ByStart => byStart.Values.OrderBy(segment => segment.Start),
            SegmentOrder.ByEnd => byEnd.Values.OrderByDescending(segment => segment.End),

            // Neighbours of one good segment would all lead the same chain.
            _ => byStart.Values.OrderBy(Distortion).DistinctBy(segment => (segment.Unit, segment.End / 8)),
        };
        IEnumerable<Stretch[]> chains = leaders.Take(Math.Max(LeastChains, 4 * search.Count)).Select(leader => (Stretch[])[.. Walk(leader.Start, -1).Reverse(), leader, .. Walk(leader.End, 1)]);
        return [.. chains.Append([]).Where(chain => search.Grammar.Accepts(chain.Select(segment => segment.Unit)))
            .Select(chain => new UnitString(chain, search.Pauses.Sum() + chain.Sum(segment => segment.Cost + search.Penalty - search.Pauses[segment.Start..segment.End].Sum())))
            .OrderBy(found => found.Cost).DistinctBy(found => string.Join(',', found.Units.Select(segment => segment.Unit))).Take(search.Count)];

        // A silent frame, or one at which no segment begins or ends, is stepped over.
        IEnumerable<Stretch> Walk(int at, int direction)
        {
            while (direction > 0 ? at < search.Frames.Count : at > 0)
            {
                if (search.IsSilent[direction > 0 ? at : at - 1] || !(direction > 0 ? byStart : byEnd).TryGetValue(at, out Stretch segment))
                {
                    at += direction;
                    continue;
                }

                at = direction > 0 ? segment.End : segment.Start;
                yield return segment;
            }
        }

        float Distortion(Stretch segment) => (segment.Cost + search.Penalty) / (segment.End - segment.Start);

        // With the margin, the thesis's pairwise order is not transitive. Measuring every rival against the least is.
        Stretch Choose(IEnumerable<Stretch> rivals)
        {
            double most = rivals.Min(Distortion) * DistortionMargin;
            return rivals.Where(segment => Distortion(segment) <= most).MaxBy(segment => (segment.End - segment.Start, -Distortion(segment)));
        }
    }

    /// <summary>Each eligible template's preferred segment from each frame that is not silent.</summary>
    private List<Stretch> BuildPile(Search search)
    {
        using var scanner = new StretchScanner(search, FastTwoLevelDecoder.Cluster(search.Inventory, Clusters), ClustersSearched);
        List<Stretch> pile = [], scanned = [];
        foreach (int start in Enumerable.Range(0, search.Frames.Count).Where(t => !search.IsSilent[t]))
        {
            scanned.Clear();
            scanner.Scan(start, scanned, template => IsEligible(search, template, start));
            for (int first = 0, end; first < scanned.Count; first = end)
            {
                Stretch best = scanned[first];
                for (end = first; end < scanned.Count && scanned[end].Unit == best.Unit; end++)
                {
                    best = (scanned[end].Cost + search.Penalty) / (scanned[end].End - start) < (best.Cost + search.Penalty) / (best.End - start) ? scanned[end] : best;
                }

                if (float.IsFinite(best.Cost) && IsEligible(search, best.Unit, start))
                {
                    pile.Add(best with { Unit = search.Inventory.Templates[best.Unit].Unit });
                }
            }
        }

        return pile;
    }

    private bool IsEligible(Search search, int index, int start)
    {
        Template template = search.Inventory.Templates[index];
        if (!NeedsProfiles || template.Profile is not { } own)
        {
            return true;
        }

        var heard = SoundProfile.Mean(search.Profiles.AsSpan(start, Math.Min(template.Frames.Count, search.Profiles.Length - start)));
        return !(GainFilter && Math.Abs(heard.Level - own.Level) > MostLevelDifference) && !(VoicingFilter && Math.Abs(heard.Voiced - own.Voiced) > MostVoicingDifference);
    }
}
