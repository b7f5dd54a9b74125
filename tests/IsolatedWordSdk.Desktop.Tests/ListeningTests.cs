using Avalonia.Controls;
using Desktop.Views;

namespace IsolatedWordSdk.Desktop.Tests;

public sealed class ListeningTests
{
    [Fact]
    public Task Speech_shows_as_a_level_then_as_a_word_with_its_confidence() =>
        User.RunAsync(async user =>
        {
            Assert.True(user.Sees("Nothing heard yet"));
            Assert.Null(user.Message);
            FakeMicrophone microphone = await user.ListenAsync();
            AudioClip clip = Demo.Test("lights on");

            microphone.Level = 0.7;
            microphone.Play(clip.Slice(TimeSpan.Zero, clip.Duration * 0.6));
            await user.SeeAsync("Somebody is speaking");
            await user.UntilAsync(() => user.Find<LevelMeter>().Levels is [.., 0.7]);

            microphone.Say(clip.Slice(clip.Duration * 0.6, clip.Duration));
            await user.UntilAsync(() => user.Heard.Contains("lights on"));
            await user.SeeAsync("Listening");
            Assert.Contains(user.Heard, text => text.EndsWith('%'));
            Assert.InRange(user.Find<ProgressBar>().Value, 0.5, 1);
            Assert.False(user.Sees("Nothing heard yet"));
        });

    [Fact]
    public Task A_word_marked_right_becomes_a_take() =>
        User.RunAsync(async user =>
        {
            await HearAsync(user, "stop");

            user.Click("Right");
            await user.SeeAsync("Marked right");

            Assert.Equal(["stop", "/stɑp/", "1 take"], user.Words[^3..]);
            Assert.False(user.Sees("Wrong"));
        });

    [Fact]
    public Task A_word_marked_wrong_is_no_longer_accepted() =>
        User.RunAsync(async user =>
        {
            await HearAsync(user, "stop");

            user.Click("Wrong");
            await user.SeeAsync("Marked wrong");

            Recognizer saved = await user.SaveAsync();
            Assert.Single(saved.CounterExamples);
            Assert.False(saved.Recognize(Demo.Test("stop")).IsAccepted);
        });

    [Fact]
    public Task The_sensitivity_applies_while_listening() =>
        User.RunAsync(async user =>
        {
            user.Find<Slider>().Value = 0;
            FakeMicrophone microphone = await user.ListenAsync();
            microphone.Say(Demo.Test("stop"));
            await user.UntilAsync(() => microphone.IsDrained);

            user.Find<Slider>().Value = 0.5;
            microphone.Say(Demo.Test("lights on"));

            await user.UntilAsync(() => user.Heard.Contains("lights on"));
            Assert.DoesNotContain("stop", user.Heard);
        });

    [Fact]
    public Task A_sentence_shows_its_slot_and_the_words_are_still_heard() =>
        User.RunAsync(async user =>
        {
            user.Replace("Sentence", "(play | pause){action}");
            await user.TrainedByAsync(() => user.Click("Also hear a sentence"));
            FakeMicrophone microphone = await user.ListenAsync();

            microphone.Say(Demo.Test("play"));
            microphone.Say(Demo.Test("stop"));

            await user.UntilAsync(() => user.Heard.Contains("stop"));
            Assert.Contains("action = play", user.Heard);
            Assert.DoesNotContain("play", user.Words);
        });

    [Fact]
    public Task A_wrong_sentence_is_explained() =>
        User.RunAsync(async user =>
        {
            user.Replace("Sentence", "lights (on");
            user.Click("Also hear a sentence");

            await user.UntilAsync(() => user.Message?.Contains("needs ')'", StringComparison.Ordinal) == true);
        });

    [Fact]
    public Task Words_count_only_after_the_wake_word() =>
        User.RunAsync(async user =>
        {
            user.Replace("Wake word", "louder");
            await user.TrainedByAsync(() => user.Click("Wait for a wake word"));
            FakeMicrophone microphone = await user.ListenAsync();
            await user.SeeAsync("Waiting for “louder”");

            microphone.Say(Demo.Test("lights on"));
            microphone.Say(Demo.Test("louder"));
            microphone.Say(Demo.Test("stop"));

            await user.UntilAsync(() => user.Heard.Contains("stop") && user.Sees("Listening"));
            Assert.DoesNotContain("lights on", user.Heard);
            microphone.PlayQuiet(seconds: 6);
            await user.SeeAsync("Waiting for “louder”");
        });

    [Fact]
    public Task Listening_moves_to_the_chosen_microphone() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone first = await user.ListenAsync();
            ComboBox devices = user.Find<ComboBox>();
            await user.UntilAsync(() => devices.Items.Contains("Headset"));

            FakeMicrophone second = await user.OpenedByAsync(() => devices.SelectedItem = "Headset");
            second.Say(Demo.Test("stop"));

            await user.UntilAsync(() => user.Heard.Contains("stop") && !first.IsOpen);
            Assert.Null(first.Name);
            Assert.Equal("Headset", second.Name);
        });

    [Fact]
    public Task Pausing_and_closing_release_the_microphone() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone first = await user.ListenAsync();
            user.Click("Pause");
            await user.UntilAsync(() => !first.IsOpen);
            Assert.True(user.Sees("Microphone off"));

            FakeMicrophone second = await user.ListenAsync();
            user.Close();
            await user.UntilAsync(() => !second.IsOpen);
        });

    private static async Task HearAsync(User user, string word)
    {
        FakeMicrophone microphone = await user.ListenAsync();
        microphone.Say(Demo.Test(word));
        await user.UntilAsync(() => user.Heard.Contains(word));
    }
}
