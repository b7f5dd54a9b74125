using System.Collections.Immutable;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk;

/// <summary>An open microphone. Any number of listeners and recordings may read it at once. Thread-safe.</summary>
public sealed class Microphone : IAudioSource, IDisposable
{
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(10);

    /// <summary>A Bluetooth headset takes a few seconds to change over to its microphone.</summary>
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(6);

    private readonly Feed _feed = new(LongestStall);
    private Capture? _capture;

    private Microphone(string? device)
    {
        _capture = new Capture(device, _feed.Deliver);
        Name = _capture.Name;

        // SoundFlow does not tell whether the device has started, so its first audio must.
        if (!_feed.WaitForFirstChunk(LongestStart))
        {
            Dispose();
            throw new IOException(
                $"'{Name}' did not start. Another program may be holding it. {NativeAudio.PermissionAdvice}"
            );
        }
    }

    /// <summary>The name of the device when it was opened.</summary>
    public string Name { get; }

    /// <inheritdoc/>
    public int SampleRate => Capture.SampleRate;

    /// <summary>The latest peak, for a meter: from 0, at 60 dB under full scale or less, to 1.</summary>
    public double Level => _feed.Level;

    /// <summary>Whether its audio is being dropped.</summary>
    public bool IsPaused => _feed.IsPaused;

    /// <summary>Lists the microphones that the system offers.</summary>
    /// <exception cref="IOException">There is none.</exception>
    public static ImmutableArray<MicrophoneDevice> List() => Capture.List();

    /// <summary>Opens a microphone, and returns once it delivers audio.</summary>
    /// <param name="device">
    /// Its number in <see cref="List"/>, or a part of its name. Null is whichever is the system's default from moment
    /// to moment.
    /// </param>
    /// <exception cref="IOException">There is no such microphone, it does not start, or the native library cannot be loaded.</exception>
    public static Microphone Open(string? device = null) => new(device);

    /// <summary>
    /// Drops the audio until <see cref="Resume"/>, for push-to-talk. A word that has just been said is reported at
    /// once.
    /// </summary>
    /// <remarks>
    /// The device stays open, so that resuming takes no time. A listener's clock stands still meanwhile.
    /// </remarks>
    public void Pause() => _feed.IsPaused = true;

    /// <summary>Passes the audio on again.</summary>
    public void Resume() => _feed.IsPaused = false;

    /// <summary>Reads the audio from now until the microphone is disposed.</summary>
    /// <exception cref="IOException">
    /// The device has delivered nothing for ten seconds, as when it is unplugged.
    /// </exception>
    public IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(CancellationToken cancellationToken = default) =>
        _feed.ReadAsync(Name, cancellationToken);

    /// <summary>Closes the device. Each listener then reports its last word and ends.</summary>
    public void Dispose()
    {
        Interlocked.Exchange(ref _capture, null)?.Dispose();
        _feed.End();
    }
}
