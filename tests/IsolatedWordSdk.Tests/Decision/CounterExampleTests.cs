using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Decision;

/// <summary>"lights off" is not enrolled, and at the highest sensitivity is taken for "lights on".</summary>
public sealed class CounterExampleTests : IDisposable
{
    private const string Twin = "lights off";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("default")]
    [InlineData("large-vocabulary")]
    [InlineData("first-encoder")]
    [InlineData("lpc-split")]
    public void Counter_examples_stop_other_takes_of_the_same_thing_and_survive_saving(string preset)
    {
        RecognizerBuilder builder = TestData.Builder().UsePreset(preset).Remove(Twin);
        Recognizer before = builder.Build().WithSensitivity(1);

        foreach (AudioClip take in TestData.Takes(Twin))
        {
            builder.EnrollCounterExample(take, "not this");
        }

        Recognizer trained = builder.Build().WithSensitivity(1);
        Recognizer loaded = trained.Reloaded();

        // Quantised LPC is not good enough to tell the two apart in a new voice.
        AudioClip twin = preset == "lpc-split" ? TestData.Takes(Twin)[0] : TestData.Clip(Twin);
        Assert.Equal("lights on", before.Recognize(twin).Word);
        Assert.All([trained, loaded, loaded.ToBuilder().Build()], after =>
        {
            RecognitionResult result = after.Recognize(twin, alternatives: 100);
            Assert.Equal(RejectionReason.UnknownWord, result.Reason);
            Assert.Equal(5, result.Alternatives.Length);
            Assert.Equal(before.Words, after.Words);
            Assert.NotEmpty(after.CounterExamples);
            Assert.Equal("lights on", after.Recognize(TestData.Clip("lights on")).Word);
        });
    }

    [Fact]
    public void One_rejection_holds_for_clips_streams_and_strings()
    {
        AudioClip trigger = TestData.Clip(Twin);
        Recognizer withoutTwin = TestData.Builder().Remove(Twin).Build();
        Recognizer before = withoutTwin.WithSensitivity(1).WithActiveWords("lights on", "stop");

        Recognizer after = before.Reject(trigger);

        Assert.Equal(["lights on"], before.WordsIn(trigger.ToArray()));
        Assert.Empty(after.WordsIn(trigger.ToArray()));
        Assert.False(after.Recognize(trigger).IsAccepted);
        ConnectedResult asString = new ConnectedRecognizer(after).Recognize(trigger);
        Assert.DoesNotContain("lights on", asString.ToString(), StringComparison.Ordinal);
        Assert.Equal(2, after.Recognize(trigger).Alternatives.Length);
        Assert.Empty(after.ToBuilder().RemoveCounterExamples().Build().CounterExamples);
        Check.Fails<ArgumentException>(() => before.Reject(Signals.Silence(1).ToClip()), "is silent");
    }

    [Fact]
    public void The_words_keep_their_confidences_even_if_their_own_takes_are_given_by_mistake()
    {
        RecognizerBuilder builder = TestData.Builder().EnrollCounterExamples(Recordings.Labeled(TestData.Unknown));
        foreach (AudioClip take in TestData.Takes("stop"))
        {
            builder.EnrollCounterExample(take, "mistake");
        }

        Recognizer after = builder.Build();

        Assert.All(Recordings.Labeled(TestData.Test), take =>
        {
            AudioClip clip = take.Load();
            Check.Near(TestData.Recognizer.Recognize(clip).Confidence, after.Recognize(clip).Confidence, 0.03);
        });
    }

    [Fact]
    public void Only_the_latest_are_kept_and_the_report_says_so()
    {
        float[] word = Scenes.Say("next");
        RecognizerBuilder builder = new RecognizerBuilder().UsePreset("mfcc-dtw").Enroll("play", TestData.Clip("play"));
        for (int number = 0; number < 103; number++)
        {
            builder.EnrollCounterExample(AudioClip.FromSamples(word, 16_000, name: $"{number}.wav"));
        }

        Recognizer recognizer = builder.Build();

        Assert.Equal(Enumerable.Range(3, 100).Select(number => $"{number}.wav"), recognizer.CounterExamples);
        string note = Assert.Single(recognizer.Report.Takes).Message;
        Assert.StartsWith("0.wav and 2 more did not fit", note, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_tool_takes_files_and_folders_with_or_without_labels()
    {
        _folder.Write("not/loose.wav", TestData.Clip("next"));
        _folder.Write("not/quiet.wav", Signals.Silence(1).ToClip());
        _folder.Write("not/twin/1.wav", TestData.Clip(Twin));
        string model = _folder.Write("a.isw", TestData.Builder().Remove(Twin).Remove("next").Build().ToBytes());

        ToolRun training = await ToolRun.Of(
            "train",
            "--add-to",
            model,
            "--not",
            _folder["not"],
            "--not",
            TestData.Unknown,
            "-o",
            model
        );
        ToolRun recognition = await ToolRun.Of("recognize", model, TestData.PathOf(Twin), "--sensitivity", "1");
        ToolRun missing = await ToolRun.Of("train", "--add-to", model, "--not", _folder["missing.csv"], "-o", model);

        training.ShowsSuccess("quiet.wav is silent", "4 words, 16 takes, 4 counter-examples");
        recognition.ShowsSuccess("rejected");
        missing.ShowsFailure("missing.csv");
    }
}
