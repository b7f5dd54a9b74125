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
    public void Each_word_is_heard_once(string scene) =>
        Assert.Equal(Scenes.Words, TestData.Recognizer.WordsIn(Scenes.Make(scene)));

    [Theory]
    [MemberData(nameof(Scenes.Names), MemberType = typeof(Scenes))]
    public void Each_word_comes_within_400_ms(string scene)
    {
        var listener = new Listener(TestData.Recognizer, 16_000);

        var heard = listener.PushTimed(Scenes.Make(scene), chunk: 160);

        // The first of two commands in a row may have to wait until the second turns out to be one.
        var prompt = scene == "commands two by two" ? heard.Where((_, index) => index % 2 == 1) : heard;

        // A path may run on into the talk behind a word.
        int longest = scene == "other talk" ? 550 : 400;
        Assert.NotEmpty(prompt);
        Assert.All(prompt, word => Assert.InRange(word.Delay.TotalMilliseconds, 0, longest));
    }

    [Theory]
    [InlineData("quiet")]
    [InlineData("a chime before each word")]
    [InlineData("musical notes")]
    [InlineData("other talk")]
    [InlineData("an alarm")]
    public void A_clip_gets_the_answer_that_a_stream_does(string scene)
    {
        Assert.All(Scenes.Words, word =>
        {
            float[] audio = Scenes.All[scene]([Scenes.Say(word)]);

            RecognitionResult heard = Assert.Single(new Listener(TestData.Recognizer, 16_000).Hear(audio));
            RecognitionResult recognised = TestData.Recognizer.Recognize(audio.ToClip());

            Assert.Equal(word, heard.Word);
            Assert.Equal(word, recognised.Word);
            Check.Near(heard.Confidence, recognised.Confidence, 0.05);
        });
    }

    [Fact]
    public void Sounds_alone_give_nothing_even_at_the_highest_sensitivity()
    {
        float[] sounds = [.. Scenes.Melody(), .. Scenes.Chime(), .. Noise(2, 0.1), .. Silence(1), .. Tone(2000, 1)];

        Assert.Empty(TestData.Recognizer.WithSensitivity(1).WordsIn(Scenes.Quiet(sounds), WithRejections));
    }

    [Fact]
    public void An_unknown_word_over_music_is_rejected_once()
    {
        float[] audio = Scenes.All["musical notes"]([Scenes.Talk()]);

        Assert.Equal([null], TestData.Recognizer.WordsIn(audio, WithRejections));
    }

    [Fact]
    public void Only_spotting_finds_a_word_inside_running_speech()
    {
        float[] audio = Scenes.Quiet([.. Scenes.Talk(), .. Scenes.Say("lights off"), .. Scenes.Talk()]);
        var spotter = new Listener(TestData.Recognizer, 16_000, options: Spotting);

        RecognitionResult spotted = Assert.Single(spotter.Hear(audio));

        Assert.Equal("lights off", spotted.Word);
        Check.Near(1.2 + Scenes.Talk().Length / 16_000.0, spotted.Start.TotalSeconds, 0.05);
        Assert.Empty(TestData.Recognizer.WordsIn(audio));
    }

    [Fact]
    public void Spotting_hears_what_stands_apart_too() =>
        Assert.Equal(Scenes.Words, TestData.Recognizer.WordsIn(Scenes.Make("quiet"), Spotting));

    [Fact]
    public void A_command_may_follow_a_spoken_prompt()
    {
        float[] audio = Scenes.Quiet([.. Scenes.Talk(), .. Silence(0.3), .. Scenes.Say("lights on")]);

        Assert.Equal(["lights on"], TestData.Recognizer.WordsIn(audio));
    }

    [Fact]
    public void Commands_may_follow_each_other_with_no_pause_but_talk_may_not_follow_one()
    {
        string[] row = ["stop", "louder", "lights on"];
        float[] commands = Scenes.Quiet([.. row.SelectMany(Scenes.Say)]);
        float[] commandThenTalk = Scenes.Quiet([.. Scenes.Say("louder"), .. Scenes.Talk()]);

        Assert.Equal(row, TestData.Recognizer.WordsIn(commands));
        Assert.Empty(TestData.Recognizer.WordsIn(commandThenTalk));
    }

    [Fact]
    public void A_click_a_beep_and_gain_control_stay_out_of_a_take()
    {
        float[] word = Scenes.Say("louder");
        float[] click = [0.5f, -0.5f];
        float[] spoiled = Scenes.All["gain control"]([Join(click, Silence(0.2), Scenes.Chime(), word)]);

        Check.Near(SecondsKept(Scenes.Quiet(word)), SecondsKept(spoiled), 0.1);

        static float SecondsKept(float[] take)
        {
            Recognizer recognizer = new RecognizerBuilder().Enroll("louder", take.ToClip()).Build();
            return recognizer.Model.Durations[0].Longest;
        }
    }
}
