using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>The segment that wins at each start and at each end, and the chains that they make.</summary>
internal sealed class SegmentPile
{
    private readonly UnitSearch _search;
    private readonly double _margin;
    private readonly Dictionary<int, Stretch> _byStart;
    private readonly Dictionary<int, Stretch> _byEnd;

    /// <summary>A longer segment wins if its distortion is within <paramref name="margin"/> times the least.</summary>
    public SegmentPile(UnitSearch search, List<Stretch> segments, double margin)
    {
        _search = search;
        _margin = margin;
        _byStart = segments.GroupBy(segment => segment.Start).ToDictionary(rivals => rivals.Key, Choose);
        _byEnd = segments.GroupBy(segment => segment.End).ToDictionary(rivals => rivals.Key, Choose);
    }

    public IEnumerable<Stretch> BestOfEachStart => _byStart.Values;

    public IEnumerable<Stretch> BestOfEachEnd => _byEnd.Values;

    /// <summary>The cost of each frame of a segment.</summary>
    public static float Distortion(Stretch segment, UnitSearch search) =>
        (segment.Cost + search.Penalty) / (segment.End - segment.Start);

    /// <summary>A silent frame, or one at which no segment begins or ends, is stepped over.</summary>
    public ImmutableArray<Stretch> ChainThrough(Stretch leader) =>
        [.. Before(leader.Start).Reverse(), leader, .. After(leader.End)];

    private IEnumerable<Stretch> Before(int end)
    {
        while (end > 0)
        {
            if (!_search.IsSilent[end - 1] && _byEnd.TryGetValue(end, out Stretch segment))
            {
                yield return segment;
                end = segment.Start;
            }
            else
            {
                end--;
            }
        }
    }

    private IEnumerable<Stretch> After(int start)
    {
        while (start < _search.Frames.Count)
        {
            if (!_search.IsSilent[start] && _byStart.TryGetValue(start, out Stretch segment))
            {
                yield return segment;
                start = segment.End;
            }
            else
            {
                start++;
            }
        }
    }

    /// <summary>
    /// With the margin, the thesis's pairwise order is not transitive. Measuring every rival against the least is.
    /// </summary>
    private Stretch Choose(IEnumerable<Stretch> rivals)
    {
        float DistortionOf(Stretch segment) => Distortion(segment, _search);

        double most = rivals.Min(DistortionOf) * _margin;
        return rivals
            .Where(segment => DistortionOf(segment) <= most)
            .MaxBy(segment => (segment.End - segment.Start, -DistortionOf(segment)));
    }
}
