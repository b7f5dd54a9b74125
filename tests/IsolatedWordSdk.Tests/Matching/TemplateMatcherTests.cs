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

    [Fact]
    public void A_few_references_among_many_get_the_costs_of_the_full_search() => Check.Property(5, random =>
    {
        IWordModels models = new TemplateMatcher().Train(new TrainingSet(Enumerable.Range(0, 300).Select(_ => new[] { random.Frames(random.Next(2, 30), 3) }).ToArray(), FrameDistances.Euclidean));
        (FeatureSequence test, bool[] wanted, float[] costs) = (random.Frames(9, 3), [.. Enumerable.Range(0, 300).Select(_ => random.Next(12) == 0)], new float[300]);
        models.Score(test, wanted, costs);
        Assert.Equal(models.Costs(test, 300).Select((cost, word) => wanted[word] ? cost : float.PositiveInfinity), costs);
    });

    [Fact]
    public void A_clustered_search_scores_only_the_nearest_cluster()
    {
        var takes = new TrainingSet([[Point(0), Point(100)], [Point(2), Point(3)], [Point(101)]], FrameDistances.Absolute);
        Assert.Equal([1, 1, float.PositiveInfinity], new TemplateMatcher { Clusters = 2 }.Train(takes).Costs(Point(1), 3));
        Assert.Equal([1, 1, 100], new TemplateMatcher { Clusters = 2, ClustersSearched = 2 }.Train(takes).Costs(Point(1), 3));
    }

    [Fact]
    public void Modified_k_means_keeps_a_rare_way_of_saying_a_word()
    {
        var takes = new TrainingSet([[Point(50), .. Enumerable.Range(0, 9).Select(i => Point(i / 10f))]], FrameDistances.Absolute);
        Assert.Equal([0], new TemplateMatcher { MaxTemplates = 2, Selection = TemplateSelection.ModifiedKMeans }.Train(takes).Costs(Point(50), 1));
    }

    [Fact]
    public void The_fixed_length_matcher_compares_frame_with_frame() => Check.Property(10, random =>
    {
        (FeatureSequence test, FeatureSequence take) = (random.Frames(11, 4), random.Frames(11, 4));
        float[] costs = new FixedLengthMatcher().Train(new TrainingSet([[take]], FrameDistances.Euclidean)).Costs(test, 1);
        Check.Near(test.Rows().Zip(take.Rows(), MathNet.Numerics.Distance.Euclidean).Average(), costs[0]);
    });

    [Fact]
    public void Discriminative_references_let_the_part_that_differs_decide()
    {
        static FeatureSequence Word(float onset, float vowel) => Signals.Sequence(1, [onset, .. Enumerable.Range(0, 12).Select(t => 30 + 10 * t + vowel)]);
        var takes = new TrainingSet([[Word(0, 0), Word(0, 2)], [Word(8, 3), Word(8, 1)], [Point(-500), Point(-502)]], FrameDistances.Absolute);
        FeatureSequence firstWordInTheSecondsVoice = Word(0, 3);

        float[] plain = new TemplateMatcher().Train(takes).Costs(firstWordInTheSecondsVoice, 3), tied = new DiscriminativeMatcher().Train(takes).Costs(firstWordInTheSecondsVoice, 3);

        Assert.Equal([(1, 0)], DiscriminativeReferences.Find(takes).Pairs.AsEnumerable());
        Assert.True(plain[1] < plain[0] && tied[0] < tied[1]);
    }

    private static FeatureSequence Point(float value) => Signals.Sequence(1, value);
}
