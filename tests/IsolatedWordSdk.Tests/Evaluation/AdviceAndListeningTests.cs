using System.Text.Json;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Tests.Evaluation;

public sealed class AdviceAndListeningTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Model => _folder.Write("demo.isw", TestData.Recognizer.ToBytes());

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_advice_is_the_highest_sensitivity_that_a_search_of_all_finds()
    {
        Check.Property(20, random =>
        {
            double[] confidences = Arrays.Of(random.Next(1, 200), _ => RoundedConfidence());
            double wanted = random.Pick(0, 0.01, 0.1, 0.5);
            double[] sensitivities = Arrays.Of(10_000, step => step / 10_000.0);
            double highest = sensitivities.Last(each => AcceptedAt(each) <= wanted * confidences.Length);

            SensitivityAdvice advice = SensitivityAdvice.For(OfUnknownWords(confidences), wanted);

            Check.Near(highest, advice.Sensitivity, 1.01e-4);
            Assert.Equal(AcceptedAt(advice.Sensitivity), advice.FalseAccepts.Count);
            Assert.InRange(advice.FalseAccepts.Value, 0, wanted);

            // Rounding makes ties.
            double RoundedConfidence() => Math.Round(random.NextDouble(), digits: random.Next(1, 7));

            int AcceptedAt(double sensitivity) => confidences.Count(confidence => confidence > 1 - sensitivity);
        });
    }

    [Fact]
    public void The_interval_holds_the_true_sensitivity_about_95_times_in_100()
    {
        // With uniform confidences, the true sensitivity equals the share of false accepts.
        const double Truth = 0.1;
        var random = new Random(1);

        int held = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            double[] uniform = Arrays.Of(300, _ => random.NextDouble());
            (double low, double high) = SensitivityAdvice.For(OfUnknownWords(uniform), Truth).Interval;
            if (low <= Truth && Truth <= high)
            {
                held++;
            }
        }

        Assert.InRange(held, 368, 392);
    }

    [Fact]
    public async Task The_tool_advises_a_sensitivity_if_the_test_has_unknown_words()
    {
        ToolRun onUnknown = await ToolRun.Of("evaluate", Model, TestData.Unknown, "--false-accepts", "0.1");
        ToolRun onEnrolled = await ToolRun.Of("evaluate", Model, TestData.Test, "--false-accepts", "0.1");
        ToolRun asJson = await ToolRun.Of("evaluate", Model, TestData.Unknown, "--json");

        onUnknown.ShowsSuccess("at most 10% of unknown words", "95% interval 0 to");
        onEnrolled.ShowsSuccess("only enrolled words");
        JsonElement advice = asJson.Json[0].GetProperty("advice");
        Assert.Equal(0, advice.GetProperty("falseAccepts").Integer("count"));
    }

    [Fact]
    public async Task A_long_recording_gives_words_found_and_false_alarms_an_hour()
    {
        // A word begins every three seconds. The second has the wrong label, and the fourth has none.
        float[] audio = [.. Scenes.Words.SelectMany(InThreeSeconds)];
        string recording = _folder.Write("evening.wav", audio.ToClip());
        string labels = WriteLines(
            "evening.txt",
            "0\t1\tplay",
            "\\\t100\t200",
            "3,0\t4,5\tlights off",
            "6\t7\tstop",
            "10\t11\ta cough",
            ""
        );
        string manifest = WriteLines(
            "evening.csv",
            "path,word,start,end",
            "evening.wav,play,0,1",
            "evening.wav,lights off,3,4.5",
            "evening.wav,stop,6,7"
        );
        string withoutEnd = _folder.Write("bad.txt", "1 play");
        string inMilliseconds = _folder.Write("ms.txt", "3000 4000 play");

        ToolRun byLabels = await ToolRun.Of("evaluate", Model, recording, "--labels", labels);
        ToolRun byManifest = await ToolRun.Of("evaluate", Model, manifest, "--listen");
        ToolRun unlabelled = await ToolRun.Of("evaluate", Model, recording, "--listen", "--json");
        ToolRun badLine = await ToolRun.Of("evaluate", Model, recording, "--labels", withoutEnd);
        ToolRun badUnit = await ToolRun.Of("evaluate", Model, recording, "--labels", inMilliseconds);
        ToolRun noModel = await ToolRun.Of("evaluate", TestData.Enroll, "--listen");

        // Garwood's interval for a count of 2 is 0.2422 to 7.2247.
        const string Alarms = "an hour: 600.0 (2 in 0.2 minutes), 95% interval 72.7 to 2167.4";
        byLabels.ShowsSuccess("66.7% (2/3)", Alarms, "missed\tlights off", "false alarm\tlouder");
        Assert.Equal(byLabels.Output, byManifest.Output);
        Assert.Contains("cannot answer 1 label", byLabels.Errors, StringComparison.Ordinal);
        Assert.Equal(4, unlabelled.Json[0].GetProperty("alarms").GetArrayLength());
        badLine.ShowsFailure("bad.txt, line 1");
        badUnit.ShowsFailure("outside the audio");
        noModel.ShowsWrongUsage("MODEL");

        static float[] InThreeSeconds(string word) => Signals.Join(Scenes.Say(word), Signals.Silence(3))[..48_000];
    }

    [Fact]
    public void A_label_counts_in_any_case_and_at_a_point()
    {
        string recording = _folder.Write("a.wav", Track.Of(["play", "lights on", "stop"], pause: 2).ToClip());
        string labels = WriteLines("a.txt", "1.5\t3.5\tPlay.", "4.9\t4.9\t\"Lights  ON\"", "0.5\t0.5\tstop");

        var report = ListeningReport.Of(TestData.Recognizer, Recordings.Timed(recording, labels));

        Assert.Equal(new Rate(2, 3), report.Found);
        Assert.Equal("stop", Assert.Single(report.FalseAlarms).Result.Word);
    }

    [Theory]
    [InlineData("Turn_It On!", "turn it on")]
    [InlineData("Stop", "Stop")]
    [InlineData("STOP", "stop")]
    [InlineData("turn it", null)]
    [InlineData("?", null)]
    public void A_label_is_the_sentence_that_it_differs_least_from(string label, string answer)
    {
        Recognizer recognizer = new RecognizerBuilder().EnrollSentences("\"turn it\" on | stop | Stop").Build();

        Assert.Equal(answer, new Labels(recognizer.Engine).AsAnswer(new Recording("a.wav", label))?.Word);
    }

    [Fact]
    public void A_clip_that_is_labelled_in_capitals_is_no_unknown_word() =>
        Assert.Equal(
            new Rate(1, 1),
            Evaluator.Evaluate(TestData.Recognizer, [new Recording(TestData.PathOf("stop"), "STOP")]).Accuracy
        );

    private static EvaluationReport OfUnknownWords(double[] confidences) =>
        new(confidences.Select(OfUnknownWord), errors: []);

    private static Trial OfUnknownWord(double confidence)
    {
        var result = new RecognitionResult([new Alternative("word", confidence)], null);
        return new Trial(new Recording("a.wav", "other"), IsEnrolled: false, result);
    }

    private string WriteLines(string name, params string[] lines) => _folder.Write(name, string.Join('\n', lines));
}
