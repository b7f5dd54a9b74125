using System.Runtime.Versioning;
using NAudio.CoreAudioApi;
using NAudio.Wave;

namespace IsolatedWordSdk.Streaming;

/// <summary>
/// Gives a <see cref="WasapiRecorder"/> the interface of NAudio's other devices. It does not own the recorder.
/// </summary>
/// <remarks>
/// The recorder's own <c>CaptureAsync</c> leaves out silence, and loses audio while its caller is busy.
/// </remarks>
[SupportedOSPlatform("windows")]
internal sealed class RecorderAsWaveIn(WasapiRecorder recorder) : IWaveIn
{
    public event EventHandler<WaveInEventArgs>? DataAvailable;

    public event EventHandler<StoppedEventArgs>? RecordingStopped
    {
        add => recorder.RecordingStopped += value;
        remove => recorder.RecordingStopped -= value;
    }

    public WaveFormat WaveFormat
    {
        get => recorder.WaveFormat;
        set => throw new NotSupportedException();
    }

    public void StartRecording()
    {
        recorder.DataAvailable += Forward;
        recorder.StartRecording();
    }

    public void StopRecording()
    {
        recorder.DataAvailable -= Forward;
        recorder.StopRecording();
    }

    public void Dispose() { }

    private void Forward(ReadOnlySpan<byte> bytes, AudioClientBufferFlags flags, long frame, long time) =>
        DataAvailable?.Invoke(this, new WaveInEventArgs(bytes.ToArray()));
}
