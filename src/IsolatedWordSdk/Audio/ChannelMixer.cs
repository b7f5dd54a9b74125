namespace IsolatedWordSdk.Audio;

/// <summary>
/// Mixes interleaved channels down to one. A channel that would cancel those before it is inverted first. Not
/// thread-safe.
/// </summary>
internal sealed class ChannelMixer(int channels)
{
    /// <summary>A stream's signs are reviewed this often, at fixed places so that its chunks do not matter.</summary>
    private const int ReviewFrames = 128;

    /// <summary>The share of the evidence that outlasts a review.</summary>
    private const double Memory = 0.99;

    /// <summary>A sign changes only if the channel's agreement or disagreement is this share of the energy.</summary>
    private const double ClearShare = 0.15;

    /// <summary>Evidence is forgotten here, before it fades into denormal numbers, which are slow.</summary>
    private const double LeastEnergy = 1e-200;

    /// <summary>A channel's sign depends on the signs before it, so a clip is mixed again as they settle.</summary>
    private const int MostPasses = 4;

    private readonly float[] _signs = [.. Enumerable.Repeat(1f, channels)];
    private readonly Evidence[] _history = new Evidence[channels];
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
        for (int pass = 0; pass < Math.Min(channels, MostPasses); pass++)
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

        int frames = interleaved.Length / channels;
        int done = 0;
        while (done < frames)
        {
            int count = Math.Min(ReviewFrames - _sinceReview, frames - done);
            Add(interleaved.Slice(done * channels, count * channels), mono[done..]);
            done += count;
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
            if (Math.Abs(agreement) > ClearShare * energy)
            {
                _signs[channel] = Math.Sign(agreement);
            }

            _history[channel] = energy < LeastEnergy ? default : new Evidence(Memory * agreement, Memory * energy);
        }
    }

    /// <summary>How a channel compares with the mix of those before it.</summary>
    /// <param name="Agreement">The sum of their products.</param>
    /// <param name="Energy">The sum of the squares of both.</param>
    private record struct Evidence(double Agreement, double Energy);
}
