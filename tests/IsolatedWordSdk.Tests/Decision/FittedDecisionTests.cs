using System.Collections.Immutable;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests.Decision;

public class FittedDecisionTests
{
    private static readonly WordFit Good = new()
    {
        Distance = 0.15f,
        DetailedDistance = 0.18f,
        WorstStretch = 0.25f,
        Spread = 0.12f,
        DurationRatio = 1,
        Variety = 5,
    };

    [Fact]
    public void The_weights_file_lists_the_terms_in_their_order()
    {
        string[] lines = File.ReadAllLines(Path.Combine(TestData.Root, "data", "decision", "weights.tsv"));

        IEnumerable<string> listed = lines.Skip(1).Select(line => string.Join(' ', line.Split('\t')[..2]));

        Assert.Equal(WordTerms.All.Select(term => $"{term.Test} {term.Name}".ToLowerInvariant()), listed);
    }

    [Fact]
    public void The_odds_against_are_the_sum_of_the_tests()
    {
        var rule = new FittedDecision
        {
            Weights = OnlyBiases(alike: 0, whole: Math.Log(2), spoken: Math.Log(2)),
            SpottingWeights = OnlyBiases(alike: Math.Log(2), whole: 50, spoken: 50),
            Bias = Math.Log(2),
        };

        Check.Near(1 / (1 + 0.5 + 0.25 + 0.25), Rate(rule, Good));
        Check.Near(1 / (1 + 0.25), Rate(rule, Good, spotting: true));

        static ImmutableArray<double> OnlyBiases(double alike, double whole, double spoken)
        {
            double[] biases = [alike, whole, spoken];
            return [.. WordTerms.All.Select(term => term.Name == "bias" ? biases[(int)term.Test] : 0)];
        }
    }

    [Fact]
    public void Worse_evidence_lowers_the_confidence()
    {
        var rule = new FittedDecision();
        WordFit[] worseFits =
        [
            Good with
            {
                Distance = 0.4f,
            },
            Good with
            {
                WorstStretch = 0.8f,
            },
            Good with
            {
                FreeLoopLead = 0.15f,
            },
            Good with
            {
                DurationRatio = 0.2f,
            },
        ];
        Surroundings[] worseSurroundings =
        [
            new() { SpeechAfter = 0.4f },
            new() { SpeechEarlier = 0.8f },
            new() { NotSpeech = 0.7f },
        ];

        Assert.InRange(Rate(rule, Good), 0.7, 1);
        Assert.All(worseFits, fit => Assert.InRange(Rate(rule, fit), 0, Rate(rule, Good) - 0.05));
        Assert.All(worseSurroundings, around => Assert.InRange(Rate(rule, Good, around), 0, 0.5));
    }

    [Fact]
    public void A_saved_model_keeps_the_weights_that_it_was_built_with()
    {
        ImmutableArray<double> weights = [.. new FittedDecision().Weights.Select(weight => weight / 3)];
        var earlierFit = new FittedDecision { Weights = weights };
        Recognizer built = TestData.Builder().UseDecisionRule(earlierFit).Build();

        Recognizer loaded = built.Reloaded();

        AudioClip clip = TestData.Clip("play");
        Assert.Equal(earlierFit, loaded.Confirm("stop", TestData.Clip("stop")).Pipeline.DecisionRule);
        Assert.Equal(built.Recognize(clip), loaded.Recognize(clip));
        Assert.NotEqual(TestData.Recognizer.Recognize(clip), loaded.Recognize(clip));

        const string TooFewWeights = """{"decisionRule": {"weights": [1, 2]}}""";
        Check.Fails<InvalidDataException>(() => Pipeline.FromJson(TooFewWeights), "decisionRule.weights");
    }

    [Fact]
    public void Swapping_one_stage_gets_a_rule_that_suits_it()
    {
        RecognizerBuilder[] swapped =
        [
            TestData.Builder().UseFrontEnd(new MfccFrontEnd()),
            TestData.Builder().UseDistance(FrameDistances.Euclidean),
        ];
        Pipeline fromFile = Pipeline.FromJson(new Pipeline().ToJson());
        RecognizerBuilder swappedAfterReading = TestData
            .Builder()
            .UsePipeline(fromFile with { FrontEnd = new MfccFrontEnd() });
        RecognizerBuilder[] all =
        [
            .. swapped,
            swappedAfterReading,
            TestData.Builder().UseMatcher(new TemplateMatcher()),
        ];

        Assert.IsType<FittedDecision>(Preset.Named("large-vocabulary").Pipeline.DecisionRule);
        Assert.All(swapped, builder => Assert.IsType<CalibratedDecision>(builder.Pipeline.DecisionRule));
        Assert.All(all, builder =>
        {
            Recognizer recognizer = builder.Build();
            Assert.Equal("louder", recognizer.Recognize(TestData.Clip("louder")).Word);
            Assert.Equal(["louder"], recognizer.WordsIn(Scenes.Quiet(Scenes.Talk(), Scenes.Say("louder"))));
        });
    }

    private static float Rate(FittedDecision rule, WordFit fit, Surroundings around = default, bool spotting = false)
    {
        float[] confidences = new float[2];
        var evidence = new Evidence
        {
            Costs = [0.3f, 0.7f],
            BackgroundCost = 0.7f,
            OwnCost = 0.3f,
            Fit = fit,
            Surroundings = around,
            IsSpotting = spotting,
        };
        rule.Rate(evidence, confidences);
        return confidences[0];
    }
}
