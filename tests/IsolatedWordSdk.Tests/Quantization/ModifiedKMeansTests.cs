using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Tests.Quantization;

public class ModifiedKMeansTests
{
    [Fact]
    public void Separate_groups_are_found_with_their_minimax_centres() => Check.Property(20, random =>
    {
        float[] points = [.. Enumerable.Range(0, 21).Select(i => i % 3 * 100 + random.NextSingle())];

        Clustering found = Cluster(points, 3);

        Assert.All(Enumerable.Range(0, 21), i =>
        {
            float[] group = [.. points.Where((_, other) => other % 3 == i % 3)];
            Assert.Equal(group.MinBy(center => group.Max(point => Math.Abs(point - center))), points[found.Centers[found.Assignments[i]]]);
        });
    });

    [Fact]
    public void Copies_make_no_extra_clusters()
    {
        Assert.Equal(2, Cluster([1, 1, 5, 5, 5], 4).Centers.Length);
        Assert.Equal([0, 0], Cluster([1, 1], 4).Assignments.AsEnumerable());
    }

    private static Clustering Cluster(float[] points, int clusters) => ModifiedKMeans.Cluster([.. points.Select(point => Signals.Sequence(1, point))], clusters, FrameDistances.Absolute);
}
