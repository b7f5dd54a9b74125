using System;
using System.Collections.Generic;
using System.Threading;
using IsolatedWordSdk.Streaming;
using Xunit;
using Microphone = UnityEngine.Microphone;

namespace IsolatedWordSdk.Unity.Tests
{
    public class VoiceCommandsTests
    {
        private const int SamplesAFrame = Speech.Rate / 60;

        private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

        [Fact]
        public void Commands_reach_the_main_thread_while_the_clip_goes_round()
        {
            var component = new VoiceCommands { Sentences = new[] { "(play | stop | next){action}" } };
            var heard = new List<(string, int)>();
            var words = new List<string>();
            component.Heard += result => heard.Add((result.Slots["action"], Environment.CurrentManagedThreadId));
            component.HeardWords.AddListener(words.Add);
            string[] said = { "play", "stop", "next", "stop" };

            component.OnEnable();
            foreach (string word in said)
            {
                int before = words.Count;
                Say(component, Speech.Said(word));
                UpdateUntil(component, () => words.Count > before);
            }

            component.OnDisable();

            Assert.Equal(said, words);
            Assert.Equal(Array.ConvertAll(said, word => (word, Environment.CurrentManagedThreadId)), heard);
            Assert.False(Microphone.IsRecording);
        }

        [Fact]
        public void A_faulty_sentence_is_thrown_once_on_the_main_thread()
        {
            var component = new VoiceCommands { Sentences = new[] { "turn (left" } };

            component.OnEnable();
            var error = Assert.Throws<FormatException>(() => UpdateUntil(component, () => false));
            Say(component, Speech.Quiet(9));
            component.OnDisable();

            Assert.Contains("needs ')'", error.Message);
        }

        [Fact]
        public void A_missing_microphone_is_named()
        {
            var component = new VoiceCommands();
            Microphone.IsConnected = false;

            Exception error = Record.Exception(() => component.OnEnable());
            Microphone.IsConnected = true;
            component.Update();

            Assert.Contains("No microphone", error.Message);
        }

        [Fact]
        public void Audio_is_dropped_while_the_listener_is_far_behind()
        {
            const int Block = MicrophoneFeed.BlockFrames;
            var offsets = new List<int>();
            var feed = new MicrophoneFeed(Fail, Read, clipFrames: 3 * Block - 1, channels: 1);

            for (int block = 1; block <= 2 * MicrophoneFeed.MostBlocks; block++)
            {
                feed.ReadUpTo(block * Block % (3 * Block - 1));
            }

            Assert.Equal(MicrophoneFeed.MostBlocks, offsets.Count);
            Assert.Equal(new[] { 0, Block, 2 * Block, 1, Block + 1 }, offsets.GetRange(0, 5));

            static Listener Fail() => throw new InvalidOperationException();

            bool Read(float[] _, int offset)
            {
                offsets.Add(offset);
                return true;
            }
        }

        private static void Say(VoiceCommands component, float[] samples)
        {
            for (int at = 0; at < samples.Length; at += SamplesAFrame)
            {
                Microphone.Hear(samples.AsSpan(at, Math.Min(SamplesAFrame, samples.Length - at)));
                component.Update();
            }
        }

        private static void UpdateUntil(VoiceCommands component, Func<bool> isDone) =>
            Assert.True(
                SpinWait.SpinUntil(
                    () =>
                    {
                        component.Update();
                        return isDone();
                    },
                    Patience
                )
            );
    }
}
