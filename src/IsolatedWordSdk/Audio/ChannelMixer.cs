namespace IsolatedWordSdk.Audio;

/// <summary>Mixes interleaved channels down to one. A channel that would cancel those before it is inverted first. Not thread-safe.</summary>
internal sealed class ChannelMixer(int channels)
{
    /// <summary>A stream's signs are reviewed this often, at fixed places so that its chunks do not matter.</summary>
    private const int ReviewFrames = 128;
    private const double Memory = 0.99;

    private readonly float[] _signs = [.. Enumerable.Repeat(1f, channels)];
    private readonly (double Agreement, double Energy)[] _history = new (double, double)[channels];
    private int _sinceReview;

    /// <summary>Mixes a whole clip, with signs chosen from all of it.</summary>
    public static void MixClip(ReadOnlySpan<float> interleaved, int channels, Span<float> mono)
    {
        if (channels == 1)
        {
            interleaved.CopyTo(mono);
            return;
        }

        var mixer = new ChannelMixer(channels);
        for (int pass = 0; pass < Math.Min(channels, 4); pass++)
        {
            Array.Clear(mixer._history);
            mixer.Add(interleaved, mono);
            mixer.Review();
        }
    }

    /// <summary>Mixes the next whole frames of a stream.</summary>
    public void Mix(ReadOnlySpan<float> interleaved, Span<float> mono)
    {
        if (channels == 1)
        {
            interleaved.CopyTo(mono);
            return;
        }

        for (int at = 0, count; at < interleaved.Length / channels; at += count)
        {
            count = Math.Min(ReviewFrames - _sinceReview, interleaved.Length / channels - at);
            Add(interleaved.Slice(at * channels, count * channels), mono[at..]);
            _sinceReview = (_sinceReview + count) % ReviewFrames;
            if (_sinceReview == 0)
            {
                Review();
            }
        }
    }

    private void Add(ReadOnlySpan<float> interleaved, Span<float> mono)
    {
        for (int i = 0; i < interleaved.Length / channels; i++)
        {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++)
            {
                double sample = interleaved[i * channels + channel];
                _history[channel].Agreement += sum * sample;
                _history[channel].Energy += sum * sum + sample * sample;
                sum += _signs[channel] * sample;
            }

            mono[i] = (float)(sum / channels);
        }
    }

    private void Review()
    {
        for (int channel = 0; channel < channels; channel++)
        {
            (double agreement, double energy) = _history[channel];
            _signs[channel] = Math.Abs(agreement) > 0.15 * energy ? Math.Sign(agreement) : _signs[channel];
            _history[channel] = energy < 1e-200 ? default : (Memory * agreement, Memory * energy);
        }
    }
}
