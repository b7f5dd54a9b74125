#nullable enable
using System;
using IsolatedWordSdk.Streaming;
using UnityEngine;
using UnityEngine.Events;

namespace IsolatedWordSdk.Unity
{
    /// <summary>Listens to the default microphone while it is enabled, and reports commands on the main thread.</summary>
    public sealed class VoiceCommands : MonoBehaviour
    {
        private const int ClipSeconds = 10;
        private const int SampleRate = 16000;

        private MicrophoneFeed? _feed;

        /// <summary>Raised for each command, with its slots, times and confidence.</summary>
        public event Action<RecognitionResult>? Heard;

        /// <summary>English words or sentences to listen for, such as "turn (left | right)".</summary>
        [field: SerializeField]
        public string[] Sentences { get; set; } = Array.Empty<string>();

        /// <summary>Invoked with the words of each command. It can be wired in the Inspector.</summary>
        [field: SerializeField]
        public UnityEvent<string> HeardWords { get; set; } = new();

        /// <summary>A recogniser of your own, in place of <see cref="Sentences"/>. Set it before enabling.</summary>
        public Recognizer? Recognizer { get; set; }

        /// <summary>How to listen, as for a wake word. Its callbacks run on another thread.</summary>
        public ListenerOptions? Options { get; set; }

        internal void OnEnable()
        {
            UnityEngine.AudioClip clip = Microphone.Start(null, true, ClipSeconds, SampleRate);
            if (clip == null)
            {
                throw new InvalidOperationException(
                    "No microphone started. Connect one, and allow this app to use it."
                );
            }

            // Unity's objects can be asked only on this thread.
            (int rate, int channels) = (clip.frequency, clip.channels);
            Recognizer Build() => Recognizer ?? new RecognizerBuilder().EnrollSentences(Sentences).Build();
            Listener Listen() => new(Build(), rate, channels, Options);
            _feed = new MicrophoneFeed(Listen, clip.GetData, clip.samples, channels);
        }

        internal void Update()
        {
            _feed?.ReadUpTo(Microphone.GetPosition(null));
            while (_feed?.TakeResult() is { } result)
            {
                Heard?.Invoke(result);
                if (result.Word is { } words)
                {
                    HeardWords.Invoke(words);
                }
            }
        }

        internal void OnDisable()
        {
            _feed?.Stop();
            _feed = null;
            Microphone.End(null);
        }
    }
}
