using System.Collections.Immutable;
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

/// <summary>
/// Agbago's ParallelRecognizer (4.2): at each frame every template picks its own length, and the winners are chained
/// greedily.
/// </summary>
/// <remarks>
/// It needs no bound on the string's length, and is not exact. A grammar only filters its finished chains.
/// </remarks>
public sealed record SegmentPileDecoder : ConnectedDecoder
{
    private const int LeastChains = 16;
    private const int ChainsForString = 4;

    /// <summary>Segments of one unit that end within so many frames would all lead the same chain.</summary>
    private const int SameEnd = 8;

    private const float MostLevelDifference = 15;
    private const float MostVoicingDifference = 0.7f;

    /// <summary>
    /// How many clusters the templates form, or 1 for none. The default, null, is one for every 20 templates.
    /// </summary>
    public int? Clusters
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    }

    /// <summary>How many of the nearest clusters compete at each frame. The default is 1.</summary>
    public int ClustersSearched
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 1;

    /// <summary>Where the chains start. The default is by distortion.</summary>
    public SegmentOrder Order
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// A longer segment wins if its distortion is within this factor of the least. The default is 1.1.
    /// </summary>
    public double DistortionMargin
    {
        get;
        init => field = Guard.InRange(value, 1, 10);
    } = 1.1;

    /// <summary>
    /// Whether a phone is ruled out where the gain envelope is far from its own. The default is false.
    /// </summary>
    public bool GainFilter { get; init; }

    /// <summary>
    /// Whether a voiced phone is ruled out where the audio is unvoiced, and the reverse. The default is false.
    /// </summary>
    public bool VoicingFilter { get; init; }

    internal override bool NeedsProfiles => GainFilter || VoicingFilter;

    /// <inheritdoc/>
    protected internal override IEnumerable<UnitString> Decode(UnitSearch search)
    {
        var pile = new SegmentPile(search, FindSegments(search), DistortionMargin);
        IEnumerable<Stretch> leaders = Order switch
        {
            SegmentOrder.ByStart => pile.BestOfEachStart.OrderBy(segment => segment.Start),
            SegmentOrder.ByEnd => pile.BestOfEachEnd.OrderByDescending(segment => segment.End),
            _ => pile
                .BestOfEachStart.OrderBy(segment => SegmentPile.Distortion(segment, search))
                .DistinctBy(segment => (segment.Unit, segment.End / SameEnd)),
        };

        int chains = Math.Max(LeastChains, ChainsForString * search.Count);
        return leaders
            .Take(chains)
            .Select(pile.ChainThrough)
            .Append([])
            .Where(chain => search.Grammar.Accepts(UnitsOf(chain)))
            .Select(chain => new UnitString(chain, CostOf(chain, search)))
            .OrderBy(found => found.Cost)
            .DistinctBy(found => string.Join(',', UnitsOf(found.Units)))
            .Take(search.Count);
    }

    private static IEnumerable<int> UnitsOf(ImmutableArray<Stretch> chain) => chain.Select(segment => segment.Unit);

    private static float CostOf(ImmutableArray<Stretch> chain, UnitSearch search)
    {
        float InPlaceOfPause(Stretch segment) =>
            segment.Cost + search.Penalty - search.Pauses[segment.Start..segment.End].Sum();

        return search.Pauses.Sum() + chain.Sum(InPlaceOfPause);
    }

    /// <summary>Of each template's stretches, which lie together, the one with the least distortion.</summary>
    private static IEnumerable<Stretch> PreferredLengths(List<Stretch> scanned, UnitSearch search)
    {
        int next = 0;
        while (next < scanned.Count)
        {
            Stretch best = scanned[next];
            while (next < scanned.Count && scanned[next].Unit == best.Unit)
            {
                if (SegmentPile.Distortion(scanned[next], search) < SegmentPile.Distortion(best, search))
                {
                    best = scanned[next];
                }

                next++;
            }

            yield return best;
        }
    }

    /// <summary>Each eligible template's preferred segment from each frame that is not silent.</summary>
    private List<Stretch> FindSegments(UnitSearch search)
    {
        using var scanner = new StretchScanner(search, search.Inventory.InClusters(Clusters), ClustersSearched);
        List<Stretch> segments = [];
        List<Stretch> scanned = [];
        foreach (int start in Enumerable.Range(0, search.Frames.Count).Where(t => !search.IsSilent[t]))
        {
            scanned.Clear();
            scanner.Scan(start, scanned, template => IsEligible(search, template, start));
            foreach (Stretch ofTemplate in PreferredLengths(scanned, search))
            {
                if (float.IsFinite(ofTemplate.Cost) && IsEligible(search, ofTemplate.Unit, start))
                {
                    segments.Add(ofTemplate with { Unit = search.Templates[ofTemplate.Unit].Unit });
                }
            }
        }

        return segments;
    }

    private bool IsEligible(UnitSearch search, int index, int start)
    {
        UnitTemplate template = search.Templates[index];
        if (!NeedsProfiles || template.Profile is not { } own)
        {
            return true;
        }

        int frames = Math.Min(template.Frames.Count, search.Profiles.Length - start);
        var heard = SoundProfile.Mean(search.Profiles.AsSpan(start, frames));
        bool hasOtherLevel = GainFilter && Math.Abs(heard.Level - own.Level) > MostLevelDifference;
        bool hasOtherVoicing = VoicingFilter && Math.Abs(heard.Voiced - own.Voiced) > MostVoicingDifference;
        return !hasOtherLevel && !hasOtherVoicing;
    }
}
