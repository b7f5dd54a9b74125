using System;

// As much of Unity as the component uses, after its scripting reference.
namespace UnityEngine
{
    public class MonoBehaviour { }

    internal static class Debug
    {
        public static void Log(object message) => Console.WriteLine(message);
    }

    [AttributeUsage(AttributeTargets.Field)]
    internal sealed class SerializeField : Attribute { }

    internal sealed class AudioClip
    {
        public int frequency { get; set; }

        public int channels { get; set; }

        public int samples => Data.Length / channels;

        public float[] Data { get; set; }

        public bool GetData(float[] data, int offsetSamples)
        {
            for (int i = 0; i < data.Length; i++)
            {
                data[i] = Data[(offsetSamples * channels + i) % Data.Length];
            }

            return true;
        }
    }

    /// <summary>A device with two channels, which records what a test gives to <see cref="Hear"/>.</summary>
    internal static class Microphone
    {
        private const int Channels = 2;

        private static AudioClip s_clip;
        private static int s_position;

        public static bool IsConnected { get; set; } = true;

        public static bool IsRecording => s_clip is not null;

        public static AudioClip Start(string _, bool loop, int lengthSec, int frequency)
        {
            float[] data = new float[lengthSec * frequency * Channels];
            s_clip =
                IsConnected && loop
                    ? new()
                    {
                        frequency = frequency,
                        channels = Channels,
                        Data = data,
                    }
                    : null;
            s_position = 0;
            return s_clip;
        }

        public static int GetPosition(string _) => s_position;

        public static void End(string _) => s_clip = null;

        public static void Hear(ReadOnlySpan<float> samples)
        {
            foreach (float sample in samples)
            {
                s_clip.Data.AsSpan(s_position * Channels, Channels).Fill(sample);
                s_position = (s_position + 1) % s_clip.samples;
            }
        }
    }
}

namespace UnityEngine.Events
{
    public sealed class UnityEvent<T>
    {
        private Action<T> _listeners;

        public void AddListener(Action<T> call) => _listeners += call;

        public void Invoke(T value) => _listeners?.Invoke(value);
    }
}
