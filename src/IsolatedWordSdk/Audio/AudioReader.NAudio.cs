using NAudio.Wave;

namespace IsolatedWordSdk.Audio;

public sealed partial class AudioReader : ISampleProvider
{
    /// <summary>The sample rate and the number of channels, as NAudio has them.</summary>
    public WaveFormat WaveFormat => field ??= WaveFormat.CreateIeeeFloatWaveFormat(SampleRate, Channels);
}
