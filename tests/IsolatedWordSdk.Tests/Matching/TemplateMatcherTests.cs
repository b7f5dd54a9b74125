using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests.Matching;

public class TemplateMatcherTests
{
    [Fact]
    public void A_word_costs_the_mean_of_its_k_nearest_templates() => Check.Property(15, random =>
    {
        FeatureSequence[][] takes = [.. Enumerable.Range(0, 5).Select(_ => Enumerable.Range(0, random.Next(1, 9)).Select(_ => random.Frames(random.Next(3, 20), 4)).ToArray())];
        (FeatureSequence test, int k) = (random.Frames(12, 4), random.Next(1, 5));

        float[] costs = new TemplateMatcher { Neighbors = k }.Train(new TrainingSet(takes, FrameDistances.Cosine)).Costs(test, 5);

        Check.Near(takes.Select(word => word.Select(take => new Dtw().Align(new DistanceGrid(test, take, FrameDistances.Cosine)).Cost).Order().Take(k).Average()), costs);
    });

    [Fact]
    public void With_no_path_to_any_template_the_nearest_word_still_wins()
    {
        var takes = new TrainingSet([[Signals.Sequence(1, 7, 8)], [Signals.Sequence(1, 1, 2)]], FrameDistances.Absolute);
        float[] costs = new TemplateMatcher(new Dtw(StepPattern.Symmetric(2))).Train(takes).Costs(Signals.Sequence(1, 1, 1, 1, 1, 2, 2, 2, 2), 2);
        Assert.Equal(0, costs[1]);
        Assert.InRange(costs[0], 5, 7);
    }
}
