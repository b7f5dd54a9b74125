using System.Numerics.Tensors;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Says when the input is muted or clips badly, since a listener would only seem deaf.</summary>
/// <param name="sampleRate">The input's rate.</param>
/// <param name="channels">How many channels are interleaved in it.</param>
/// <param name="silenceAdvice">What to say about exact zeros.</param>
/// <param name="warn">Shows a warning.</param>
internal sealed class InputMonitor(int sampleRate, int channels, string silenceAdvice, Action<string> warn)
{
    private const int SecondsOfZeros = 3;

    /// <summary>A noise gate gives zeros all day, so a warning is not repeated sooner than this.</summary>
    private const int SecondsBetweenWarnings = 600;

    /// <summary>A second clips badly if this share of its samples rests at its peak or crowds full scale.</summary>
    private const double ClippedShare = 0.01;
    private const float FullScale = 0.985f;

    /// <summary>A sample within this share of the peak is at it.</summary>
    private const float NearPeak = 0.9999f;

    /// <summary>Fainter audio may rest at its peak only because it has few levels.</summary>
    private const float LeastClippedPeak = 0.02f;

    private readonly float[] _second = new float[sampleRate * channels];
    private int _filled;
    private long _seconds;
    private int _silentSeconds;
    private long _silenceWarnedAt = -SecondsBetweenWarnings;
    private long _clippingWarnedAt = -SecondsBetweenWarnings;

    public void Watch(ReadOnlySpan<float> chunk)
    {
        while (!chunk.IsEmpty)
        {
            int count = Math.Min(chunk.Length, _second.Length - _filled);
            chunk[..count].CopyTo(_second.AsSpan(_filled));
            chunk = chunk[count..];
            _filled = (_filled + count) % _second.Length;
            if (_filled == 0)
            {
                ReviewSecond();
            }
        }
    }

    private void ReviewSecond()
    {
        _seconds++;
        float peak = Math.Abs(TensorPrimitives.MaxMagnitude<float>(_second));
        _silentSeconds = peak == 0 ? _silentSeconds + 1 : 0;
        if (_silentSeconds == SecondsOfZeros)
        {
            Warn(silenceAdvice, ref _silenceWarnedAt);
        }

        if (peak > LeastClippedPeak && CountClipped(peak) > ClippedShare * _second.Length)
        {
            string message = $"The input clips badly at {_seconds - 1} s. Lower the input level, or move back.";
            Warn(message, ref _clippingWarnedAt);
        }
    }

    /// <summary>Only a peak that both signs reach is a limit of the device, and not a steady offset.</summary>
    private int CountClipped(float peak)
    {
        float ceiling = Math.Min(NearPeak * peak, FullScale);
        int high = 0;
        int low = 0;
        for (int i = channels; i < _second.Length; i++)
        {
            float sample = _second[i];
            if (Math.Abs(sample) < ceiling)
            {
                continue;
            }

            bool rests = sample == _second[i - channels] || Math.Abs(sample) > FullScale;
            if (rests && sample >= ceiling)
            {
                high++;
            }
            else if (rests && sample <= -ceiling)
            {
                low++;
            }
        }

        return Math.Min(high, low) > 0 ? high + low : 0;
    }

    private void Warn(string message, ref long warnedAt)
    {
        if (_seconds - warnedAt >= SecondsBetweenWarnings)
        {
            warnedAt = _seconds;
            warn(message);
        }
    }
}
