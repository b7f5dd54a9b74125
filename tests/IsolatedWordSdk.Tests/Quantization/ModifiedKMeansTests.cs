using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Tests.Quantization;

public class ModifiedKMeansTests
{
    [Fact]
    public void Separate_groups_are_found_with_their_minimax_centres()
    {
        Check.Property(20, random =>
        {
            const int Groups = 3;
            float[] points = Arrays.Of(21, i => i % Groups * 100 + random.NextSingle());

            Clustering found = Cluster(points, Groups);

            for (int i = 0; i < points.Length; i++)
            {
                float[] group = [.. points.Where((_, other) => other % Groups == i % Groups)];
                float minimax = group.MinBy(center => group.Max(point => Math.Abs(point - center)));
                int ownCenter = found.Centers[found.Assignments[i]];
                Assert.Equal(minimax, points[ownCenter]);
            }
        });
    }

    [Fact]
    public void Copies_make_no_extra_clusters()
    {
        Assert.Equal(2, Cluster([1, 1, 5, 5, 5], clusters: 4).Centers.Length);
        Assert.Equal([0, 0], Cluster([1, 1], clusters: 4).Assignments.AsEnumerable());
    }

    private static Clustering Cluster(float[] points, int clusters)
    {
        FeatureSequence[] takes = [.. points.Select(point => Signals.Scalars(point))];
        return ModifiedKMeans.Cluster([.. takes], clusters, FrameDistances.Absolute);
    }
}
