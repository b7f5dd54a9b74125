using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests.Matching;

public class AbandoningTests
{
    [Fact]
    public void The_best_words_keep_the_costs_of_the_full_search()
    {
        Check.Property(60, random =>
        {
            int words = random.Next(4, 60);
            int best = random.Next(3, 7);
            FeatureSequence[][] takes = Arrays.Of(words, word => Arrays.Of(random.Next(1, 6), _ => Take(random, word)));
            var set = new TrainingSet(takes, FrameDistances.Absolute);
            StepPattern steps = random.Pick(StepPattern.Symmetric(), StepPattern.Asymmetric());
            var matcher = new TemplateMatcher(new Dtw(steps)) { Neighbors = random.Next(1, 4) };
            TemplateMatcher abandoning = matcher with { BestWords = best };
            FeatureSequence test = Take(random, random.Next(words));

            float[] full = matcher.Train(set).Costs(test, words);
            float[] found = abandoning.Train(set).Costs(test, words);

            float limit = full.Order().Take(best).Last();
            Assert.Equal(full.Select(cost => cost <= limit ? cost : float.PositiveInfinity), found);
        });
    }

    /// <summary>A level for each word puts most of them far away, so that whole blocks are abandoned.</summary>
    private static FeatureSequence Take(Random random, int word)
    {
        const int Dimension = 2;
        int frames = 5 + word / 2 + random.Next(6);
        float level = word / 3f;
        return Signals.Sequence(Dimension, random.Floats(Dimension * frames).Plus([level]));
    }
}
