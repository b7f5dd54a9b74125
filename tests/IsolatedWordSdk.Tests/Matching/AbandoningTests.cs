using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests.Matching;

public class AbandoningTests
{
    [Fact]
    public void The_best_words_keep_the_costs_of_the_full_search() => Check.Property(60, random =>
    {
        // A level for each word puts most of them far away, so that whole blocks are abandoned.
        (int words, int best) = (random.Next(4, 60), random.Next(3, 7));
        var takes = new TrainingSet(Enumerable.Range(0, words).Select(word => Enumerable.Range(0, random.Next(1, 6)).Select(_ => Take(word)).ToArray()).ToArray(), FrameDistances.Absolute);
        var matcher = new TemplateMatcher(new Dtw(random.Next(2) == 0 ? StepPattern.Symmetric() : StepPattern.Asymmetric())) { Neighbors = random.Next(1, 4) };
        FeatureSequence test = Take(random.Next(words));

        float[] full = matcher.Train(takes).Costs(test, words);
        float limit = full.Order().Take(best).Last();
        Assert.Equal(full.Select(cost => cost <= limit ? cost : float.PositiveInfinity), (matcher with { BestWords = best }).Train(takes).Costs(test, words));

        FeatureSequence Take(int word) => Signals.Sequence(2, random.Floats(2 * (5 + word / 2 + random.Next(6))).Plus([word / 3f]));
    });
}
