using IsolatedWordSdk.Distances;
using MathNet.Numerics;

namespace IsolatedWordSdk.Tests.Distances;

public class VectorDistanceTests
{
    [Fact]
    public void They_equal_those_of_MathNet()
    {
        Check.Property(50, random =>
        {
            float[] a = random.Floats(random.Next(1, 40));
            float[] b = random.Floats(a.Length);

            Check.Near(Distance.Cosine(a, b), FrameDistances.Cosine.Measure(a, b));
            Check.Near(Distance.Euclidean(a, b), FrameDistances.Euclidean.Measure(a, b));
            Check.Near(Distance.Manhattan(a, b), FrameDistances.Absolute.Measure(a, b));
        });
    }

    [Fact]
    public void A_frame_of_zeros_has_a_finite_cosine_distance() =>
        Assert.Equal(1, FrameDistances.Cosine.Measure([0, 0], [1, 2]));

    [Fact]
    public void Frames_of_two_sizes_are_refused() =>
        Check.Fails<ArgumentException>(() => FrameDistances.Cosine.Measure([1], [1, 2]), "1 and 2");
}
