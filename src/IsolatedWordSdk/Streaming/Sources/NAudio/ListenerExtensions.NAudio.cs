using System.Runtime.Versioning;
using IsolatedWordSdk.Audio;
using NAudio.Wave;

namespace IsolatedWordSdk.Streaming;

public static partial class ListenerExtensions
{
    /// <summary>
    /// Listens to a NAudio source or an <see cref="AudioReader"/>, which is read on a background thread as fast as it
    /// delivers.
    /// </summary>
    /// <remarks>
    /// If NAudio's own providers lead back to a <see cref="BufferedWaveProvider"/>, it is read as that is filled.
    /// </remarks>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        ISampleProvider source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        return Listen(recognizer, source, LiveBuffer.Behind(source), options, cancellationToken);
    }

    /// <summary>Listens to a NAudio buffer, which is read on a background thread as another thread fills it.</summary>
    /// <remarks>
    /// It waits for the first audio. If nothing is then added for about two seconds, it hears silence until
    /// more comes, or ends if <see cref="BufferedWaveProvider.ReadFully"/> is off.
    /// </remarks>
    /// <exception cref="ArgumentException">The buffer holds neither PCM nor floats.</exception>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        BufferedWaveProvider source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        return Listen(recognizer, source.ToSampleProvider(), new LiveBuffer(source), options, cancellationToken);
    }

    /// <summary>
    /// Listens to a Windows recorder, which is started now and stopped at the end. Its thread only copies the audio.
    /// </summary>
    /// <exception cref="ArgumentException">The recorder delivers neither PCM nor floats.</exception>
    [SupportedOSPlatform("windows")]
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        WasapiRecorder source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        return recognizer.ListenAsync(new RecorderAsWaveIn(source), options, cancellationToken);
    }

    /// <summary>
    /// Listens to a NAudio capture device, which is started now and stopped at the end. Its thread only copies the
    /// audio.
    /// </summary>
    /// <exception cref="ArgumentException">The device delivers neither PCM nor floats.</exception>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        IWaveIn source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        WaveFormat format = (source.WaveFormat as WaveFormatExtensible)?.ToStandardWaveFormat() ?? source.WaveFormat;
        Pcm pcm = SampleSources.PcmOf(format)
            ?? throw new ArgumentException(
                $"The device delivers {format}. Set its WaveFormat to PCM or floats.",
                nameof(source)
            );
        var listener = new Listener(recognizer, format.SampleRate, format.Channels, options);
        return listener.ListenAsync(SampleSources.Capture(source, pcm, CancellationToken.None), cancellationToken);
    }

    private static IAsyncEnumerable<RecognitionResult> Listen(
        Recognizer recognizer,
        ISampleProvider source,
        LiveBuffer? live,
        ListenerOptions? options,
        CancellationToken cancellationToken
    )
    {
        var listener = new Listener(recognizer, source.WaveFormat.SampleRate, source.WaveFormat.Channels, options);
        return listener.ListenAsync(SampleSources.Read(source, live, CancellationToken.None), cancellationToken);
    }
}
