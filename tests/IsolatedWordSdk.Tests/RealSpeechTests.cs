using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Tests;

/// <summary>Floors under the accuracy on real speech that the model was not trained on. Skipped without the corpora.</summary>
public class RealSpeechTests
{
    [Theory]
    [InlineData("digits", 1, 0.96)]
    [InlineData("digits", 3, 0.98)]
    [InlineData("mandarin", 3, 0.98)]
    public void A_speakers_first_takes_recognise_their_later_ones(string corpus, int takes, double least) =>
        Assert.InRange(Evaluator.Evaluate(new Pipeline(), Split.FirstTakes(Early(corpus), takes)).Accuracy.Value, least, 1);

    [Fact]
    public void Strangers_are_recognised() =>
        Assert.InRange(Evaluator.Evaluate(new Pipeline(), Split.LeaveSpeakersOut(TestData.Corpus("commands"), 3)).Accuracy.Value, 0.86, 1);

    [Fact]
    public void Words_that_were_not_enrolled_are_rejected()
    {
        IEnumerable<Split> halves = Split.FirstTakes(Early("digits"), 3)
            .Select(split => split with { Enrollment = [.. split.Enrollment.Where(recording => recording.Word is "zero" or "two" or "four" or "six" or "eight")] });
        EvaluationReport report = Evaluator.Evaluate(new Pipeline(), halves);
        Assert.InRange(report.AcceptedRight.Value, 0.88, 1);
        Assert.InRange(report.FalseAccepts.Value, 0, 0.08);
    }

    [Theory]
    [InlineData("noise", 0.9)]
    [InlineData("hum and offset", 0.95)]
    [InlineData("telephone", 0.92)]
    public void A_quiet_wideband_enrolment_works_in_other_conditions(string condition, double least)
    {
        float[] noise = AudioClip.Load(TestData.Real("noise/running_tap.wav")).ToArray();
        AudioClip Degrade(AudioClip clip) => condition switch
        {
            "noise" => clip.ToArray().Plus(noise.Times(Math.Sqrt(clip.ToArray().Power() / noise.Power()) / 2)).ToClip(),
            "telephone" => clip.Resample(8000),
            _ => clip.ToArray().Plus(Signals.Tone(50, 1, amplitude: 0.05)).Plus([0.2f]).ToClip(),
        };
        Assert.InRange(Split.FirstTakes(Early("mandarin"), 3).Take(2).Average(split =>
        {
            Recognizer recognizer = new RecognizerBuilder().Enroll(split.Enrollment).Build();
            return split.Test.Average(take => recognizer.Recognize(Degrade(take.Load())).Alternatives[0].Word == take.Word ? 1.0 : 0);
        }), least, 1);
    }

    private static Recording[] Early(string corpus) => [.. TestData.Corpus(corpus).Where(recording => recording.TakeNumber() < 8)];
}
