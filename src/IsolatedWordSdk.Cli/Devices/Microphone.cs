using System.Threading.Channels;
using SoundFlow.Abstracts.Devices;
using SoundFlow.Backends.MiniAudio;
using SoundFlow.Backends.MiniAudio.Enums;
using SoundFlow.Enums;
using SoundFlow.Structs;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>A running capture device, as mono chunks. SoundFlow converts from whatever the device delivers.</summary>
internal sealed class Microphone : IDisposable
{
    public const int SampleRate = 48_000;

    private const int MostWaitingChunks = 4096;

    /// <summary>
    /// The native library's backends from WASAPI to JACK, which it numbers in its order of preference.
    /// </summary>
    private const int Backends = 10;

    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(10);

    private static readonly AudioFormat Format = new()
    {
        Format = SampleFormat.F32,
        Channels = 1,
        Layout = ChannelLayout.Mono,
        SampleRate = SampleRate,
    };

    private readonly Channel<float[]> _chunks = Channel.CreateBounded<float[]>(
        new BoundedChannelOptions(MostWaitingChunks) { FullMode = BoundedChannelFullMode.DropOldest }
    );
    private readonly MiniAudioEngine _engine;
    private readonly AudioCaptureDevice _device;

    /// <summary>
    /// Opens the device with this number or this in its name, or else whichever is the default from moment to moment.
    /// </summary>
    public Microphone(string? choice)
    {
        _engine = StartEngine();
        try
        {
            DeviceInfo chosen = Choose(DevicesOf(_engine), choice);
            Name = chosen.Name;

            // The system moves a stream to the new default only if it named no device.
            _device = _engine.InitializeCaptureDevice(choice is null ? null : chosen, Format);
            _device.OnAudioProcessed += (samples, _) => _chunks.Writer.TryWrite(samples.ToArray());
            _device.Start();
        }
        catch (Exception error)
        {
            _engine.Dispose();
            if (error is IOException || Faults.IsMistakeInCode(error))
            {
                throw;
            }

            throw new IOException(
                $"The microphone could not be opened ({error.Message}). "
                    + "Check that it is connected and that this program may use it.",
                error
            );
        }
    }

    public string Name { get; }

    public string SilenceAdvice =>
        $"'{Name}' gives only zeros. Check that it is not muted and that this program may use it, "
        + "or choose another with --device.";

    public static (string Name, bool IsDefault)[] List()
    {
        using MiniAudioEngine engine = StartEngine();
        return Array.ConvertAll(DevicesOf(engine), device => (device.Name, device.IsDefault));
    }

    public async Task<float[]> ReadAsync(CancellationToken cancellationToken)
    {
        try
        {
            Task<float[]> next = _chunks.Reader.ReadAsync(cancellationToken).AsTask();
            return await next.WaitAsync(LongestStall, cancellationToken);
        }
        catch (TimeoutException error)
        {
            throw new IOException($"'{Name}' has stopped delivering audio. Check that it is still connected.", error);
        }
    }

    public void Dispose()
    {
        _device.Stop();
        _device.Dispose();
        _engine.Dispose();
    }

    private static MiniAudioEngine StartEngine()
    {
        try
        {
            // SoundFlow 1.4.1 numbers its backends one higher than the native library, and so passes over PulseAudio.
            return new MiniAudioEngine(Enumerable.Range(0, Backends).Select(number => (MiniAudioBackend)number));
        }
        catch (Exception error) when (!Faults.IsMistakeInCode(error))
        {
            throw NoDevice(error);
        }
    }

    private static DeviceInfo[] DevicesOf(MiniAudioEngine engine)
    {
        engine.UpdateAudioDevicesInfo();
        DeviceInfo[] devices = Array.FindAll(engine.CaptureDevices, device => !IsStandIn(device));
        if (devices.Length == 0)
        {
            throw NoDevice(cause: null);
        }

        return devices;
    }

    /// <summary>With no sound system, the engine offers a stand-in that records nothing.</summary>
    private static bool IsStandIn(DeviceInfo device) =>
        device.Name == "NULL Capture Device" || device.Name.StartsWith("Discard all samples", StringComparison.Ordinal);

    private static DeviceInfo Choose(DeviceInfo[] devices, string? choice)
    {
        if (choice is null)
        {
            return devices.FirstOrDefault(device => device.IsDefault, devices[0]);
        }

        int index = int.TryParse(choice, out int number)
            ? number - 1
            : Array.FindIndex(devices, device => device.Name.Contains(choice, StringComparison.OrdinalIgnoreCase));
        if (index < 0 || index >= devices.Length)
        {
            throw new IOException(
                $"There is no microphone '{choice}'. 'isoword listen --list-devices' shows those that there are."
            );
        }

        return devices[index];
    }

    private static IOException NoDevice(Exception? cause) =>
        new("No microphone was found. Connect one and check that the sound system is running, or give a file.", cause);
}
