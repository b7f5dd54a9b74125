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
    public void The_advice_is_the_highest_sensitivity_that_a_search_of_all_finds() => Check.Property(20, random =>
    {
        double[] confidences = [.. Enumerable.Range(0, random.Next(1, 200)).Select(_ => Math.Round(random.NextDouble(), random.Next(1, 7)))];
        double wanted = random.Pick(0, 0.01, 0.1, 0.5);
        int AcceptedAt(double sensitivity) => confidences.Count(confidence => confidence > 1 - sensitivity);
        double highest = Enumerable.Range(0, 10_000).Select(step => step / 10_000.0).Last(each => AcceptedAt(each) <= wanted * confidences.Length);

        SensitivityAdvice advice = SensitivityAdvice.For(OfUnknownWords(confidences), wanted);

        Check.Near(highest, advice.Sensitivity, 1.01e-4);
        Assert.Equal(AcceptedAt(advice.Sensitivity), advice.FalseAccepts.Count);
        Assert.InRange(advice.FalseAccepts.Value, 0, wanted);
    });

    [Fact]
    public void The_interval_holds_the_true_sensitivity_about_95_times_in_100()
    {
        var random = new Random(1);
        int held = Enumerable.Range(0, 400).Count(_ =>
        {
            double[] uniform = [.. Enumerable.Range(0, 300).Select(_ => random.NextDouble())];
            (double low, double high) = SensitivityAdvice.For(OfUnknownWords(uniform), 0.1).Interval;
            return low <= 0.1 && high >= 0.1;
        });
        Assert.InRange(held, 368, 392);
    }

    [Fact]
    public async Task The_tool_advises_a_sensitivity_if_the_test_has_unknown_words()
    {
        (await ToolRun.Of("evaluate", Model, TestData.Unknown, "--false-accepts", "0.1")).Shows(0, "at most 10% of unknown words", "95% interval 0 to");
        (await ToolRun.Of("evaluate", Model, TestData.Test, "--false-accepts", "0.1")).Shows(0, "only enrolled words");
        JsonElement advice = (await ToolRun.Of("evaluate", Model, TestData.Unknown, "--json")).Json[0].GetProperty("advice");
        Assert.Equal(0, advice.GetProperty("falseAccepts").GetProperty("count").GetInt32());
    }

    [Fact]
    public async Task A_long_recording_gives_words_found_and_false_alarms_an_hour()
    {
        // A word begins every three seconds. The second has the wrong label, and the fourth has none.
        float[] audio = [.. Scenes.Words.SelectMany(word => Scenes.Say(word).Concat(Signals.Silence(3)).Take(48_000))];
        string recording = _folder.Write("evening.wav", audio.ToClip());
        string labels = _folder.Write("evening.txt", "0\t1\tplay\n\\\t100\t200\n3,0\t4,5\tlights off\n6\t7\tstop\n10\t11\ta cough\n");
        string manifest = _folder.Write("evening.csv", "path,word,start,end\nevening.wav,play,0,1\nevening.wav,lights off,3,4.5\nevening.wav,stop,6,7");

        ToolRun run = await ToolRun.Of("evaluate", Model, recording, "--labels", labels);

        // Garwood's interval for a count of 2 is 0.2422 to 7.2247.
        run.Shows(0, "66.7% (2/3)", "an hour: 600.0 (2 in 0.2 minutes), 95% interval 72.7 to 2167.4", "missed\tlights off", "false alarm\tlouder");
        Assert.Equal(run, await ToolRun.Of("evaluate", Model, manifest, "--listen"));
        JsonElement unlabelled = (await ToolRun.Of("evaluate", Model, recording, "--listen", "--json")).Json[0];
        Assert.Equal(4, unlabelled.GetProperty("alarms").GetArrayLength());
        (await ToolRun.Of("evaluate", Model, recording, "--labels", _folder.Write("bad.txt", "1 play"))).Shows(1, "bad.txt, line 1");
        (await ToolRun.Of("evaluate", Model, recording, "--labels", _folder.Write("ms.txt", "3000 4000 play"))).Shows(1, "outside the audio");
        (await ToolRun.Of("evaluate", TestData.Enroll, "--listen")).Shows(2, "MODEL");
    }

    private static EvaluationReport OfUnknownWords(double[] confidences) => new(
        confidences.Select(confidence => new Trial(new Recording("a.wav", "other"), IsEnrolled: false, new RecognitionResult([new("word", confidence)], null))),
        errors: []);
}
