using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests.Matching;

public class TemplateMatcherTests
{
    [Fact]
    public void A_word_costs_the_mean_of_its_k_nearest_templates()
    {
        Check.Property(15, random =>
        {
            FeatureSequence[][] takes = Arrays.Of(5, _ => Arrays.Of(random.Next(1, 9), _ => RandomTake()));
            FeatureSequence test = random.Frames(12, 4);
            int k = random.Next(1, 5);
            var matcher = new TemplateMatcher { Neighbors = k };

            float[] costs = matcher.Train(new TrainingSet(takes, FrameDistances.Cosine)).Costs(test, takes.Length);

            Check.Near(takes.Select(word => word.Select(CostOf).Order().Take(k).Average()), costs);

            FeatureSequence RandomTake() => random.Frames(random.Next(3, 20), 4);

            float CostOf(FeatureSequence take) =>
                new Dtw().Align(new DistanceGrid(test, take, FrameDistances.Cosine)).Cost;
        });
    }

    [Fact]
    public void With_no_path_to_any_template_the_nearest_word_still_wins()
    {
        var takes = new TrainingSet(
            [
                [Signals.Scalars(7, 8)],
                [Signals.Scalars(1, 2)],
            ],
            FrameDistances.Absolute
        );
        var matcher = new TemplateMatcher(new Dtw(StepPattern.Symmetric(2)));
        FeatureSequence tooLong = Signals.Scalars(1, 1, 1, 1, 2, 2, 2, 2);

        float[] costs = matcher.Train(takes).Costs(tooLong, words: 2);

        Assert.Equal(0, costs[1]);
        Assert.InRange(costs[0], 5, 7);
    }

    [Fact]
    public void A_few_references_among_many_get_the_costs_of_the_full_search()
    {
        Check.Property(5, random =>
        {
            const int Words = 300;
            FeatureSequence[][] takes = Arrays.Of(Words, _ => new[] { random.Frames(random.Next(2, 30), 3) });
            IWordModels models = new TemplateMatcher().Train(new TrainingSet(takes, FrameDistances.Euclidean));
            FeatureSequence test = random.Frames(9, 3);
            bool[] wanted = Arrays.Of(Words, _ => random.Next(12) == 0);
            float[] costs = new float[Words];

            models.Score(test, wanted, costs);

            float[] full = models.Costs(test, Words);
            Assert.Equal(full.Select((cost, word) => wanted[word] ? cost : float.PositiveInfinity), costs);
        });
    }

    [Fact]
    public void A_clustered_search_scores_only_the_nearest_cluster()
    {
        var takes = new TrainingSet(
            [
                [Point(0), Point(100)],
                [Point(2), Point(3)],
                [Point(101)],
            ],
            FrameDistances.Absolute
        );

        IWordModels nearestOnly = new TemplateMatcher { Clusters = 2 }.Train(takes);
        IWordModels both = new TemplateMatcher { Clusters = 2, ClustersSearched = 2 }.Train(takes);

        Assert.Equal([1, 1, float.PositiveInfinity], nearestOnly.Costs(Point(1), words: 3));
        Assert.Equal([1, 1, 100], both.Costs(Point(1), words: 3));
    }

    [Fact]
    public void Modified_k_means_keeps_a_rare_way_of_saying_a_word()
    {
        FeatureSequence rare = Point(50);
        FeatureSequence[] common = Arrays.Of(9, i => Point(i / 10f));
        var matcher = new TemplateMatcher { MaxTemplates = 2, Selection = TemplateSelection.ModifiedKMeans };

        IWordModels models = matcher.Train(
            new TrainingSet(
                [
                    [rare, .. common],
                ],
                FrameDistances.Absolute
            )
        );

        Assert.Equal([0], models.Costs(rare, words: 1));
    }

    [Fact]
    public void The_fixed_length_matcher_compares_frame_with_frame()
    {
        Check.Property(10, random =>
        {
            FeatureSequence test = random.Frames(11, 4);
            FeatureSequence take = random.Frames(11, 4);
            var takes = new TrainingSet(
                [
                    [take],
                ],
                FrameDistances.Euclidean
            );

            float[] costs = new FixedLengthMatcher().Train(takes).Costs(test, words: 1);

            double expected = test.Rows().Zip(take.Rows(), MathNet.Numerics.Distance.Euclidean).Average();
            Check.Near(expected, costs[0]);
        });
    }

    [Fact]
    public void Discriminative_references_let_the_part_that_differs_decide()
    {
        FeatureSequence[] first = [Word(onset: 0, voice: 0), Word(onset: 0, voice: 2)];
        FeatureSequence[] second = [Word(onset: 8, voice: 3), Word(onset: 8, voice: 1)];
        FeatureSequence[] unrelated = [Point(-500), Point(-502)];
        var takes = new TrainingSet([first, second, unrelated], FrameDistances.Absolute);
        FeatureSequence firstWordInTheSecondsVoice = Word(onset: 0, voice: 3);

        float[] plain = new TemplateMatcher().Train(takes).Costs(firstWordInTheSecondsVoice, words: 3);
        float[] tied = new DiscriminativeMatcher().Train(takes).Costs(firstWordInTheSecondsVoice, words: 3);

        Assert.Equal([(1, 0)], DiscriminativeReferences.Find(takes).Pairs.AsEnumerable());
        Assert.True(plain[1] < plain[0]);
        Assert.True(tied[0] < tied[1]);

        static FeatureSequence Word(float onset, float voice)
        {
            float[] vowel = Arrays.Of(12, t => 30 + 10 * t + voice);
            return Signals.Scalars([onset, .. vowel]);
        }
    }

    private static FeatureSequence Point(float value) => Signals.Scalars(value);
}
