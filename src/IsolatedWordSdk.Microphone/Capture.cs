using System.Collections.Immutable;
using SoundFlow.Abstracts.Devices;
using SoundFlow.Backends.MiniAudio;
using SoundFlow.Backends.MiniAudio.Enums;
using SoundFlow.Enums;
using SoundFlow.Structs;

namespace IsolatedWordSdk;

/// <summary>
/// A running capture device, and all that knows SoundFlow. That converts from whatever the device delivers.
/// </summary>
internal sealed class Capture : IDisposable
{
    public const int SampleRate = 48_000;

    /// <summary>
    /// The native library's backends from WASAPI to JACK, which it numbers in its order of preference.
    /// </summary>
    private const int Backends = 10;

    private static readonly AudioFormat Format = new()
    {
        Format = SampleFormat.F32,
        Channels = 1,
        Layout = ChannelLayout.Mono,
        SampleRate = SampleRate,
    };

    private readonly MiniAudioEngine _engine;
    private readonly AudioCaptureDevice _device;

    /// <summary>
    /// Starts the chosen device, which hands each chunk to <paramref name="deliver"/> on its own thread.
    /// </summary>
    public Capture(string? choice, Action<float[]> deliver)
    {
        _engine = StartEngine();
        try
        {
            DeviceInfo chosen = Choose(DevicesOf(_engine), choice);
            Name = chosen.Name;

            // The system moves a stream to the new default only if it named no device.
            _device = _engine.InitializeCaptureDevice(choice is null ? null : chosen, Format);
            _device.OnAudioProcessed += (samples, _) => deliver(samples.ToArray());
            _device.Start();
        }
        catch (Exception error)
        {
            _engine.Dispose();
            if (error is IOException || IsMistakeInCode(error))
            {
                throw;
            }

            throw new IOException(
                $"The microphone could not be opened ({error.Message}). "
                    + $"Check that it is connected. {NativeAudio.PermissionAdvice}",
                error
            );
        }
    }

    public string Name { get; }

    public static ImmutableArray<MicrophoneDevice> List()
    {
        using MiniAudioEngine engine = StartEngine();
        return
        [
            .. DevicesOf(engine)
                .Select((device, index) => new MicrophoneDevice(index + 1, device.Name, device.IsDefault)),
        ];
    }

    public void Dispose()
    {
        _device.Stop();
        _device.Dispose();
        _engine.Dispose();
    }

    /// <summary>The sound system reports a device's trouble with exceptions of any type but these.</summary>
    private static bool IsMistakeInCode(Exception error) =>
        error
            is NullReferenceException
                or IndexOutOfRangeException
                or InvalidCastException
                or ArithmeticException
                or ArgumentException
                or ObjectDisposedException
                or KeyNotFoundException
                or OutOfMemoryException;

    private static MiniAudioEngine StartEngine()
    {
        try
        {
            // SoundFlow 1.4.1 numbers its backends one higher than the native library, and so passes over PulseAudio.
            return new MiniAudioEngine(Enumerable.Range(0, Backends).Select(number => (MiniAudioBackend)number));
        }
        catch (Exception error) when (NativeAudio.FindLoadFailure(error) is { } failure)
        {
            throw new IOException(NativeAudio.Explain(failure), error);
        }
        catch (Exception error) when (!IsMistakeInCode(error))
        {
            throw NoDevice(error);
        }
    }

    private static DeviceInfo[] DevicesOf(MiniAudioEngine engine)
    {
        engine.UpdateAudioDevicesInfo();
        DeviceInfo[] devices = Array.FindAll(engine.CaptureDevices, device => !IsStandIn(device));
        return devices.Length > 0 ? devices : throw NoDevice(cause: null);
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
            : FindByName(Array.ConvertAll(devices, device => device.Name), choice);
        if (index < 0 || index >= devices.Length)
        {
            string names = string.Join(", ", devices.Select(device => $"'{device.Name}'"));
            throw new IOException($"There is no microphone '{choice}'. Choose from: {names}.");
        }

        return devices[index];
    }

    /// <summary>
    /// A whole name wins over one that only holds it, as "Monitor of X" holds "X". It is -1 if there is neither.
    /// </summary>
    internal static int FindByName(string[] names, string choice)
    {
        int exact = Array.IndexOf(names, choice);
        return exact >= 0
            ? exact
            : Array.FindIndex(names, name => name.Contains(choice, StringComparison.OrdinalIgnoreCase));
    }

    private static IOException NoDevice(Exception? cause) =>
        new("No microphone was found. Connect one, and check that the sound system is running.", cause);
}
