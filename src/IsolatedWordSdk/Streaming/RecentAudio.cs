using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Streaming;

/// <summary>The latest audio of a stream, from which results get their own. Not thread-safe.</summary>
internal sealed class RecentAudio(int sampleRate)
{
    /// <summary>The longest sentence may wait as long again, and then for the longest pause.</summary>
    private const int KeptSeconds = 24;

    private const int Block = 4096;

    /// <summary>
    /// No result comes sooner after its word than this, so its audio does not depend on the chunking.
    /// </summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(100);

    private readonly History _samples = new(frameSize: 1, KeptSeconds * sampleRate, Block);
    private TimeSpan _origin;

    /// <summary>Forgets all, and takes the next sample to lie at the given time.</summary>
    public void Restart(TimeSpan origin)
    {
        _samples.Clear();
        _origin = origin;
    }

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int first = 0; first < samples.Length; first += Block)
        {
            _samples.Write(samples.Slice(first, Math.Min(Block, samples.Length - first)));
        }
    }

    public RecognitionResult AddTo(RecognitionResult result)
    {
        long oldest = Math.Max(0, _samples.End - KeptSeconds * sampleRate);
        long IndexOf(TimeSpan time) =>
            Math.Clamp(AudioTime.ToSamples(time - _origin, sampleRate), oldest, _samples.End);

        ReadOnlySpan<float> own = _samples[IndexOf(result.Start - Margin), IndexOf(result.End + Margin)];
        return result with { Audio = AudioClip.FromSamples(own, sampleRate) };
    }
}
