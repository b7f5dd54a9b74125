using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using MathNet.Numerics.Distributions;

namespace IsolatedWordSdk.Tests.Matching;

public class GaussianHmmTests
{
    private const int Dimension = 2;

    [Fact]
    public void The_cost_is_that_of_the_likeliest_of_all_state_sequences()
    {
        Check.Property(20, random =>
        {
            int mixtures = random.Next(1, 4);
            GaussianHmm[] words = Arrays.Of(18, _ => RandomHmm(random, random.Next(1, 5), mixtures));
            FeatureSequence test = random.Frames(random.Next(4, 8), Dimension);
            var models = new GaussianHmmModels(words);

            float[] costs = models.Costs(test, words.Length);

            Check.Near(words.Select(ExpectedCost), costs);

            double ExpectedCost(GaussianHmm word)
            {
                double perFrame = -BestLogLikelihood(word, test, t: 0, state: 0) / test.Count;
                return Math.Log(1 + Math.Exp(perFrame - models.Baseline)) / Dimension;
            }
        });
    }

    [Fact]
    public void Training_recovers_the_states_that_made_the_data()
    {
        var random = new Random(3);
        (float Mean, int Frames)[] states = [(-4, 5), (3, 20), (0, 10)];
        FeatureSequence[] takes = Arrays.Of(60, _ => Signals.Scalars([.. states.SelectMany(Emit)]));

        GaussianHmm hmm = Train(takes, states: 3, mixtures: 1);

        Check.Near(states.Select(state => state.Mean), hmm.Means, 0.05);
        Check.Near(states.Select(state => 1 - 1.0 / state.Frames), hmm.Stay, 0.02);

        IEnumerable<float> Emit((float Mean, int Frames) state)
        {
            int frames = state.Frames + random.Next(-2, 3);
            return random.Floats(frames).Select(noise => state.Mean + 0.3f * noise);
        }
    }

    [Fact]
    public void A_mixture_finds_two_kinds_of_voice()
    {
        var random = new Random(4);
        float[] voices = [0, 6];
        FeatureSequence[] takes = Arrays.Of(40, take => Around(voices[take % 2]));

        GaussianHmm hmm = Train(takes, states: 1, mixtures: 2);

        Check.Near(voices, hmm.Means.Order(), 0.1);

        FeatureSequence Around(float mean) => Signals.Scalars(random.Floats(10).Times(0.2).Plus([mean]));
    }

    [Fact]
    public void Constant_takes_and_a_test_shorter_than_the_model_stay_finite()
    {
        var takes = new TrainingSet(
            [
                [Signals.Scalars(2, 2, 2)],
                [Signals.Scalars(2)],
            ],
            FrameDistances.Cosine
        );
        IWordModels models = new GaussianHmmMatcher { States = 8, Mixtures = 3 }.Train(takes);

        float[] costs = models.Costs(Signals.Scalars(5), words: 2);

        Assert.All(costs, cost => Assert.True(float.IsFinite(cost)));
    }

    private static GaussianHmm Train(FeatureSequence[] takes, int states, int mixtures)
    {
        var matcher = new GaussianHmmMatcher { States = states, Mixtures = mixtures };
        var models = (GaussianHmmModels)matcher.Train(new TrainingSet([takes], FrameDistances.Cosine));
        return models.Words[0];
    }

    private static GaussianHmm RandomHmm(Random random, int states, int mixtures)
    {
        float[] stay = random.Shares(states);
        float[] weights = random.Shares(states * mixtures);
        float[] means = random.Floats(states * mixtures * Dimension);
        float[] variances = random.Shares(states * mixtures * Dimension);
        return new GaussianHmm(stay, weights, means, variances);
    }

    private static double BestLogLikelihood(GaussianHmm hmm, FeatureSequence test, int t, int state)
    {
        bool isOutOfFrames = t == test.Count;
        bool isOutOfStates = state == hmm.States;
        if (isOutOfFrames || isOutOfStates)
        {
            return isOutOfFrames && isOutOfStates ? 0 : double.NegativeInfinity;
        }

        IEnumerable<int> components = Enumerable.Range(state * hmm.Mixtures, hmm.Mixtures);
        double emission = components.Max(component => WeightedLogDensity(hmm, component, test[t]));
        double staying = Math.Log(hmm.Stay[state]) + BestLogLikelihood(hmm, test, t + 1, state);
        double leaving = Math.Log(1 - hmm.Stay[state]) + BestLogLikelihood(hmm, test, t + 1, state + 1);
        return emission + Math.Max(staying, leaving);
    }

    private static double WeightedLogDensity(GaussianHmm hmm, int component, ReadOnlySpan<float> frame)
    {
        double sum = Math.Log(hmm.Weights[component]);
        for (int i = 0; i < Dimension; i++)
        {
            int at = Dimension * component + i;
            sum += Normal.PDFLn(hmm.Means[at], Math.Sqrt(hmm.Variances[at]), frame[i]);
        }

        return sum;
    }
}
