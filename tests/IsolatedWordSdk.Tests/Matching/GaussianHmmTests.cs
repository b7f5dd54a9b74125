using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using MathNet.Numerics.Distributions;

namespace IsolatedWordSdk.Tests.Matching;

public class GaussianHmmTests
{
    [Fact]
    public void The_cost_is_that_of_the_likeliest_of_all_state_sequences() => Check.Property(20, random =>
    {
        int mixtures = random.Next(1, 4);
        GaussianHmm[] words = [.. Enumerable.Range(0, 18).Select(_ => RandomHmm(random, random.Next(1, 5), mixtures))];
        FeatureSequence test = random.Frames(random.Next(4, 8), 2);
        var models = new GaussianHmmModels(words);

        IEnumerable<double> expected = words.Select(word => Math.Log(1 + Math.Exp(-BestLogLikelihood(word, test, 0, 0) / test.Count - models.Baseline)) / 2);

        Check.Near(expected, models.Costs(test, words.Length));
    });

    [Fact]
    public void Training_recovers_the_states_that_made_the_data()
    {
        var random = new Random(3);
        (float Mean, int Frames)[] states = [(-4, 5), (3, 20), (0, 10)];
        FeatureSequence[] takes = [.. Enumerable.Range(0, 60).Select(_ =>
            Signals.Sequence(1, [.. states.SelectMany(state => random.Floats(state.Frames + random.Next(-2, 3)).Select(noise => state.Mean + 0.3f * noise))]))];

        GaussianHmm hmm = Train(takes, states: 3, mixtures: 1);

        Check.Near(states.Select(state => state.Mean), hmm.Means, 0.05);
        Check.Near(states.Select(state => 1 - 1.0 / state.Frames), hmm.Stay, 0.02);
    }

    [Fact]
    public void A_mixture_finds_two_kinds_of_voice()
    {
        var random = new Random(4);
        FeatureSequence[] takes = [.. Enumerable.Range(0, 40).Select(take => Signals.Sequence(1, random.Floats(10).Times(0.2).Plus([take % 2 * 6])))];
        Check.Near([0.0, 6], Train(takes, states: 1, mixtures: 2).Means.Order(), 0.1);
    }

    [Fact]
    public void Constant_takes_and_a_test_shorter_than_the_model_stay_finite()
    {
        var takes = new TrainingSet([[Signals.Sequence(1, 2, 2, 2)], [Signals.Sequence(1, 2)]], FrameDistances.Cosine);
        Assert.All(new GaussianHmmMatcher { States = 8, Mixtures = 3 }.Train(takes).Costs(Signals.Sequence(1, 5), 2), cost => Assert.True(float.IsFinite(cost)));
    }

    private static GaussianHmm Train(FeatureSequence[] takes, int states, int mixtures) =>
        ((GaussianHmmModels)new GaussianHmmMatcher { States = states, Mixtures = mixtures }.Train(new TrainingSet([takes], FrameDistances.Cosine))).Words[0];

    private static GaussianHmm RandomHmm(Random random, int states, int mixtures)
    {
        float[] Shares(int count) => [.. Enumerable.Range(0, count).Select(_ => 0.1f + 0.8f * random.NextSingle())];
        return new GaussianHmm(Shares(states), Shares(states * mixtures), random.Floats(states * mixtures * 2), Shares(states * mixtures * 2));
    }

    private static double BestLogLikelihood(GaussianHmm hmm, FeatureSequence test, int t, int state)
    {
        if (t == test.Count || state == hmm.States)
        {
            return t == test.Count && state == hmm.States ? 0 : double.NegativeInfinity;
        }

        double emission = Enumerable.Range(state * hmm.Mixtures, hmm.Mixtures).Max(c =>
            Math.Log(hmm.Weights[c]) + Enumerable.Range(0, 2).Sum(i => Normal.PDFLn(hmm.Means[2 * c + i], Math.Sqrt(hmm.Variances[2 * c + i]), test[t][i])));
        return emission + Math.Max(
            Math.Log(hmm.Stay[state]) + BestLogLikelihood(hmm, test, t + 1, state),
            Math.Log(1 - hmm.Stay[state]) + BestLogLikelihood(hmm, test, t + 1, state + 1));
    }
}
