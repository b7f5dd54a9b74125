using Avalonia.Controls;

namespace IsolatedWordSdk.Desktop.Tests;

public sealed class WordTests
{
    [Fact]
    public Task A_typed_word_shows_its_pronunciation_and_is_heard_without_a_restart() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone microphone = await user.ListenAsync();
            Assert.False(user.Button("Add as typed").IsEffectivelyEnabled);

            user.Type(" play ");
            user.PressEnter();
            await user.UntilAsync(() => user.Words.Contains("play"));
            Assert.Equal(["play", "/pleɪ/"], user.Words[..2]);

            microphone.Say(Demo.Test("play"));
            await user.UntilAsync(() => user.Heard.Contains("play"));
            Assert.Single(user.Microphones.Opened);
        });

    [Fact]
    public Task A_word_in_any_script_is_recorded_while_listening_stands_aside() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone listening = await user.ListenAsync();
            FakeMicrophone recording = await user.RecordAsync("播放");
            await user.SeeAsync("Say “播放”");
            await user.UntilAsync(() => !listening.IsOpen);

            for (int take = 0; take < 3; take++)
            {
                await user.SeeAsync($"Take {take + 1} of 3");
                recording.Say(Demo.Take("play", take));
            }

            await user.SeeAsync("3 takes");
            Assert.Equal(["播放", "In your voice", "3 takes"], user.Words[..3]);
            Assert.Empty(user.Heard);

            await user.UntilAsync(() => user.Microphones.Opened.Count == 3);
            user.Microphones.Opened.Last().Say(Demo.Test("play"));
            await user.UntilAsync(() => user.Heard.Contains("播放"));
        });

    [Fact]
    public Task A_cancelled_recording_adds_nothing() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone microphone = await user.RecordAsync("weiter");
            microphone.Say(Demo.Take("play", 0));
            await user.SeeAsync("Take 2 of 3");

            user.Click("Cancel");
            await user.SeeAsync("Microphone off");

            Assert.False(microphone.IsOpen);
            Assert.Null(user.Message);
            Assert.DoesNotContain("weiter", (await user.SaveAsync()).Words);
        });

    [Fact]
    public Task Removing_every_word_ends_listening_and_a_new_one_can_follow() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone microphone = await user.ListenAsync();
            foreach (string word in (string[])["lights on", "good night", "louder", "next", "stop"])
            {
                user.Click($"Remove {word}");
                await user.UntilAsync(() => !user.Words.Contains(word));
            }

            await user.UntilAsync(() => !microphone.IsOpen);
            Assert.True(user.Sees("No words yet"));
            Assert.False(user.Button("Start listening").IsEffectivelyEnabled);
            Assert.False(user.Button("Save…").IsEffectivelyEnabled);

            user.Type("play");
            user.Click("Add as typed");
            await user.SeeAsync("/pleɪ/");
            Assert.Equal(["play", "/pleɪ/"], user.Words);
        });

    [Fact]
    public Task Opening_a_saved_model_brings_back_its_words_and_sensitivity() =>
        User.RunAsync(async user =>
        {
            string[] saved = user.Words;
            user.Find<Slider>().Value = 0.8;
            Assert.Equal(0.8, (await user.SaveAsync()).Sensitivity);

            user.Find<Slider>().Value = 0.2;
            user.Click("Remove stop");
            await user.UntilAsync(() => !user.Words.Contains("stop"));
            user.Click("Open…");

            await user.SeeAsync("80%");
            Assert.Equal(saved, user.Words);
        });
}
