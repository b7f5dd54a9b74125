using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Tests.Decision;

public class CustomRuleTests
{
    [Fact]
    public void A_rule_learns_from_left_out_takes_and_is_loaded_without_learning_again()
    {
        var rule = new Midpoint();
        var untrained = new Midpoint();

        Recognizer trained = TestData.Builder().UseDecisionRule(rule).Build();
        Recognizer loaded = Recognizer.Load(new MemoryStream(trained.ToBytes()), untrained);

        Assert.Equal(24, rule.Trials.Count(trial => trial.Word == trial.Evidence.Best));
        Assert.Equal(24, rule.Trials.Count(trial => trial.Word is null));
        Assert.Null(untrained.Trials);

        Recognizer confirmed = loaded.Confirm("play", TestData.Clip("play"));
        Assert.All([trained, loaded, confirmed], recognizer =>
        {
            Assert.Equal(["stop"], recognizer.WordsIn(Scenes.Quiet(Scenes.Say("stop"), Scenes.Talk())));
            Assert.False(recognizer.Recognize(Scenes.Talk().ToClip()).IsAccepted);
        });
    }

    /// <summary>Accepts a fit that is nearer to those of the known words than to those of the unknown ones.</summary>
    private sealed class Midpoint(float limit = 0) : ITrainableDecisionRule
    {
        public IReadOnlyList<DecisionTrial> Trials { get; private set; }

        public byte[] Train(IReadOnlyList<DecisionTrial> trials)
        {
            Trials = trials;
            float known = MeanDistance(trials.Where(trial => trial.Word is not null));
            float unknown = MeanDistance(trials.Where(trial => trial.Word is null));
            return BitConverter.GetBytes((known + unknown) / 2);
        }

        public IDecisionRule Restore(ReadOnlySpan<byte> learned) => new Midpoint(BitConverter.ToSingle(learned));

        public void Rate(Evidence evidence, Span<float> confidences)
        {
            bool isNear = evidence.Fit.Value.Distance < limit;
            confidences[evidence.Best] = isNear ? 1 : 0;
        }

        private static float MeanDistance(IEnumerable<DecisionTrial> trials) =>
            trials.Average(trial => trial.Evidence.Fit.Value.Distance);
    }
}
