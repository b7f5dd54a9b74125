using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A word in a track, and the samples that it covers.</summary>
internal sealed record Cue(string Word, int First, int End)
{
    /// <summary>Whether a result is this word, and has its middle here.</summary>
    public bool IsFoundBy(RecognitionResult result)
    {
        int middle = Sound.Samples((result.Start + result.End).TotalSeconds / 2);
        return result.Word == Word && middle >= First && middle <= End;
    }
}

/// <summary>A recording that is made by laying words and other sounds in it.</summary>
internal sealed class Track
{
    private readonly List<float> _samples = [];

    public List<Cue> Cues { get; } = [];

    public Span<float> Samples => CollectionsMarshal.AsSpan(_samples);

    public int Length => _samples.Count;

    public void Wait(double seconds) => Play(new float[Sound.Samples(seconds)]);

    public void Play(float[] samples) => _samples.AddRange(samples);

    public void Say(string word, float[] samples)
    {
        Cues.Add(new Cue(word, Length, Length + samples.Length));
        Play(samples);
    }

    /// <summary>Adds a sound from a sample on, so far under the speech.</summary>
    public void Mix(float[] sound, double decibelsDown, int first = 0)
    {
        Span<float> own = Samples.Slice(first, sound.Length);
        TensorPrimitives.MultiplyAdd(Sound.AsLoudAsSpeech(sound), Sound.Gain(-decibelsDown), own, own);
    }

    /// <summary>Gain control: it lifts whatever is quiet by up to 10 dB, and gives way quickly to speech.</summary>
    public void ControlGain()
    {
        float mostGain = Sound.Gain(10);
        float attack = 1f / Sound.Samples(0.02);
        float release = 1f / Sound.Samples(0.5);
        float envelope = 0;
        foreach (ref float sample in Samples)
        {
            float size = Math.Abs(sample);
            envelope += (size - envelope) * (size > envelope ? attack : release);

            // Over the 30 dB under the speech, the gain falls by a third of a decibel for each.
            sample *= Math.Min(mostGain, MathF.Cbrt(Sound.SpeechLevel / envelope));
        }
    }
}
