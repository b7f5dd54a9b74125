namespace IsolatedWordSdk.Desktop.Tests;

public sealed class MessageTests
{
    [Fact]
    public Task Words_that_sound_alike_are_named_once() =>
        User.RunAsync(async user =>
        {
            user.Type("lites on");
            user.PressEnter();
            await user.SeeAsync("“lights on” and “lites on” sound alike. Remove one, or use a longer phrase.");

            user.Click("Remove louder");
            await user.UntilAsync(() => !user.Words.Contains("louder"));
            Assert.Null(user.Message);
        });

    [Theory]
    [InlineData("播放")]
    [InlineData("?!")]
    public Task Text_that_cannot_be_spelled_is_kept_for_recording(string text) =>
        User.RunAsync(async user =>
        {
            user.Type(text);
            user.Click("Add as typed");

            await user.SeeAsync($"“{text}” cannot be read as English. Record it instead.");
            Assert.DoesNotContain(text, user.Words);
            Assert.True(user.Button("Record it").IsEffectivelyEnabled);
        });

    [Fact]
    public Task With_no_microphone_words_can_still_be_typed() =>
        User.RunAsync(
            async user =>
            {
                await user.SeeAsync(FakeMicrophones.NoneFound);
                user.Click("Dismiss");
                Assert.Null(user.Message);

                user.Click("Start listening");
                await user.UntilAsync(() => user.Sees(FakeMicrophones.NoneFound) && user.Sees("Microphone off"));

                user.Type("play");
                user.Click("Record it");
                await user.UntilAsync(() => user.Sees(FakeMicrophones.NoneFound) && !user.Sees("Cancel"));

                user.Click("Add as typed");
                await user.SeeAsync("/pleɪ/");
            },
            new FakeMicrophones { Connected = [] }
        );

    [Fact]
    public Task A_lost_microphone_ends_listening_until_it_is_started_again() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone lost = await user.ListenAsync();
            lost.Unplug();
            await user.SeeAsync("Microphone off");
            Assert.Equal("'Headset' has stopped delivering audio.", user.Message);
            Assert.False(lost.IsOpen);

            FakeMicrophone found = await user.ListenAsync();
            found.Say(Demo.Test("stop"));
            await user.UntilAsync(() => user.Heard.Contains("stop"));
            Assert.Null(user.Message);
        });

    [Fact]
    public Task A_recording_in_which_nobody_speaks_is_given_up() =>
        User.RunAsync(async user =>
        {
            FakeMicrophone microphone = await user.RecordAsync("weiter");
            microphone.PlayQuiet(seconds: 9);

            await user.SeeAsync("Microphone off");
            Assert.StartsWith("Nothing was heard, so “weiter” was not added.", user.Message);
        });

    [Fact]
    public Task A_damaged_file_leaves_the_words_as_they_were() =>
        User.RunAsync(async user =>
        {
            string[] before = user.Words;
            await user.SaveAsync();
            user.Click("Dismiss");
            File.WriteAllBytes(user.ModelPath, File.ReadAllBytes(user.ModelPath)[..^10]);

            user.Click("Open…");

            await user.UntilAsync(() => user.Message is not null);
            Assert.Contains("words.isw is cut short", user.Message);
            Assert.Equal(before, user.Words);
        });
}
