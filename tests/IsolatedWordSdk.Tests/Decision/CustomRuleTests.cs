using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Tests.Decision;

public class CustomRuleTests
{
    [Fact]
    public void A_rule_learns_from_left_out_takes_and_is_loaded_without_learning_again()
    {
        var rule = new Midpoint();
        Recognizer trained = TestData.Builder().UseDecisionRule(rule).Build();
        var untrained = new Midpoint();
        Recognizer loaded = Recognizer.Load(new MemoryStream(trained.ToBytes()), untrained);

        Assert.Equal((24, 24), (rule.Trials.Count(trial => trial.Word == trial.Evidence.Best), rule.Trials.Count(trial => trial.Word is null)));
        Assert.Null(untrained.Trials);
        Assert.All([trained, loaded, loaded.Confirm("play", TestData.Clip("play"))], recognizer =>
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
            float middle = trials.GroupBy(trial => trial.Word is null).Average(kind => kind.Average(trial => trial.Evidence.Fit.Value.Distance));
            return BitConverter.GetBytes(middle);
        }

        public IDecisionRule Restore(ReadOnlySpan<byte> learned) => new Midpoint(BitConverter.ToSingle(learned));

        public void Rate(Evidence evidence, Span<float> confidences) => confidences[evidence.Best] = evidence.Fit.Value.Distance < limit ? 1 : 0;
    }
}
