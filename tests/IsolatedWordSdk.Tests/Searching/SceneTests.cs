using IsolatedWordSdk.Streaming;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>Plumbing for each kind of scene, on synthesised speech.</summary>
public class SceneTests
{
    private static readonly ListenerOptions Spotting = new() { Spotting = true };
    private static readonly ListenerOptions WithRejections = new() { ReportRejections = true };

    [Theory]
    [MemberData(nameof(Scenes.Names), MemberType = typeof(Scenes))]
    public void Each_word_is_heard_once(string scene) => Assert.Equal(Scenes.Words, TestData.Recognizer.WordsIn(Scenes.Make(scene)));

    [Theory]
    [MemberData(nameof(Scenes.Names), MemberType = typeof(Scenes))]
    public void Each_word_comes_within_400_ms(string scene)
    {
        var listener = new Listener(TestData.Recognizer, 16_000);
        double[] delays =
        [
            .. from chunk in Scenes.Make(scene).Chunk(160)
               from result in listener.Push(chunk).AsEnumerable()
               select (listener.Position - result.End).TotalMilliseconds,
        ];

        // The first of two commands in a row may have to wait until the second turns out to be one.
        IEnumerable<double> prompt = scene == "commands two by two" ? delays.Where((_, index) => index % 2 == 1) : delays;
        Assert.NotEmpty(prompt);
        Assert.All(prompt, delay => Assert.InRange(delay, 0, 400));
    }

    [Theory]
    [InlineData("quiet")]
    [InlineData("a chime before each word")]
    [InlineData("musical notes")]
    [InlineData("other talk")]
    [InlineData("an alarm")]
    public void A_clip_gets_the_answer_that_a_stream_does(string scene) => Assert.All(Scenes.Words, word =>
    {
        float[] audio = Scenes.All[scene]([Scenes.Say(word)]);
        RecognitionResult heard = Assert.Single(new Listener(TestData.Recognizer, 16_000).Hear(audio));
        RecognitionResult recognised = TestData.Recognizer.Recognize(audio.ToClip());
        Assert.Equal((word, word), (heard.Word, recognised.Word));
        Check.Near(heard.Confidence, recognised.Confidence, 0.05);
    });

    [Fact]
    public void Sounds_alone_give_nothing_even_at_the_highest_sensitivity()
    {
        float[] sounds = [.. Scenes.Melody(), .. Scenes.Chime(), .. Noise(2, 0.1), .. Silence(1), .. Tone(2000, 1)];
        Assert.Empty(TestData.Recognizer.WithSensitivity(1).WordsIn(Scenes.Quiet(sounds), WithRejections));
    }

    [Fact]
    public void An_unknown_word_over_music_is_rejected_once() =>
        Assert.Equal([null], TestData.Recognizer.WordsIn(Scenes.All["musical notes"]([Scenes.Talk()]), WithRejections));

    [Fact]
    public void Only_spotting_finds_a_word_inside_running_speech()
    {
        float[] audio = Scenes.Quiet([.. Scenes.Talk(), .. Scenes.Say("lights off"), .. Scenes.Talk()]);

        RecognitionResult spotted = Assert.Single(new Listener(TestData.Recognizer, 16_000, options: Spotting).Hear(audio));

        Assert.Equal("lights off", spotted.Word);
        Check.Near(1.2 + Scenes.Talk().Length / 16_000.0, spotted.Start.TotalSeconds, 0.05);
        Assert.Empty(TestData.Recognizer.WordsIn(audio));
    }

    [Fact]
    public void Spotting_hears_what_stands_apart_too() => Assert.Equal(Scenes.Words, TestData.Recognizer.WordsIn(Scenes.Make("quiet"), Spotting));

    [Fact]
    public void A_command_may_follow_a_spoken_prompt() =>
        Assert.Equal(["lights on"], TestData.Recognizer.WordsIn(Scenes.Quiet([.. Scenes.Talk(), .. Silence(0.3), .. Scenes.Say("lights on")])));

    [Fact]
    public void Commands_may_follow_each_other_with_no_pause_but_talk_may_not_follow_one()
    {
        string[] row = ["stop", "louder", "lights on"];
        Assert.Equal(row, TestData.Recognizer.WordsIn(Scenes.Quiet([.. row.SelectMany(Scenes.Say)])));
        Assert.Empty(TestData.Recognizer.WordsIn(Scenes.Quiet([.. Scenes.Say("louder"), .. Scenes.Talk()])));
    }

    [Fact]
    public void A_click_a_beep_and_gain_control_stay_out_of_a_take()
    {
        float SecondsKept(float[] take) => new RecognizerBuilder().Enroll("louder", take.ToClip()).Build().Model.Durations[0].Longest;

        float[] word = Scenes.Say("louder");
        float[] spoiled = Scenes.All["gain control"]([[0.5f, -0.5f, .. Silence(0.2), .. Scenes.Chime(), .. word]]);
        Check.Near(SecondsKept(Scenes.Quiet(word)), SecondsKept(spoiled), 0.1);
    }
}
