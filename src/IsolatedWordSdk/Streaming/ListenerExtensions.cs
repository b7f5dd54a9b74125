using System.Runtime.CompilerServices;
using System.Runtime.Versioning;
using System.Threading.Channels;
using IsolatedWordSdk.Audio;
using NAudio.Wave;

namespace IsolatedWordSdk.Streaming;

/// <summary>Listens to a whole source with <c>await foreach</c>. Leaving the loop or cancelling stops at once, without waiting for speech.</summary>
public static class ListenerExtensions
{
    private const int MostWaitingChunks = 4096;

    /// <summary>A live source may block until it has all that was asked for.</summary>
    private static readonly TimeSpan LongestRead = TimeSpan.FromMilliseconds(40);

    /// <summary>The words in chunks of interleaved samples. The listener is flushed when they end.</summary>
    public static async IAsyncEnumerable<RecognitionResult> ListenAsync(this Listener listener, IAsyncEnumerable<ReadOnlyMemory<float>> chunks, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(listener);
        ArgumentNullException.ThrowIfNull(chunks);
        await foreach (ReadOnlyMemory<float> chunk in chunks.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (RecognitionResult result in listener.Push(chunk.Span))
            {
                yield return result;
            }
        }

        foreach (RecognitionResult result in listener.Flush())
        {
            yield return result;
        }
    }

    /// <summary>The words in a NAudio source or an <see cref="AudioReader"/>, read on a background thread as fast as it delivers.</summary>
    /// <remarks>
    /// If NAudio's own providers lead back to a <see cref="BufferedWaveProvider"/>, it is read as that is filled.
    /// </remarks>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        ISampleProvider source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        var listener = new Listener(recognizer, source.WaveFormat.SampleRate, source.WaveFormat.Channels, options);
        return listener.ListenAsync(Read(source, CancellationToken.None), cancellationToken);
    }

    /// <summary>The words in a NAudio buffer, read on a background thread as another thread fills it.</summary>
    /// <remarks>
    /// It waits for the first audio. If nothing is then added for about two seconds, it hears silence until
    /// more comes, or ends if <see cref="BufferedWaveProvider.ReadFully"/> is off.
    /// </remarks>
    /// <exception cref="ArgumentException">The buffer holds neither PCM nor floats.</exception>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        BufferedWaveProvider source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return recognizer.ListenAsync(source.ToSampleProvider(), options, cancellationToken);
    }

    /// <summary>
    /// The words from a Windows recorder, which is started now and stopped at the end. Its thread only copies the
    /// audio.
    /// </summary>
    /// <exception cref="ArgumentException">The recorder delivers neither PCM nor floats.</exception>
    [SupportedOSPlatform("windows")]
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        WasapiRecorder source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return recognizer.ListenAsync(new RecorderAsWaveIn(source), options, cancellationToken);
    }

    /// <summary>The words from a NAudio capture device, which is started now and stopped at the end. Its thread only copies the audio.</summary>
    /// <exception cref="ArgumentException">The device delivers neither PCM nor floats.</exception>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(this Recognizer recognizer, IWaveIn source, ListenerOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        WaveFormat format = (source.WaveFormat as WaveFormatExtensible)?.ToStandardWaveFormat() ?? source.WaveFormat;
        PcmKind? kind = format.Encoding switch
        {
            WaveFormatEncoding.Pcm => format.BitsPerSample == 8 ? PcmKind.Unsigned : PcmKind.Signed,
            WaveFormatEncoding.IeeeFloat => PcmKind.Float,
            _ => null,
        };
        return kind is not null && new Pcm(kind.Value, format.BitsPerSample / 8) is { IsValid: true } pcm
            ? new Listener(recognizer, format.SampleRate, format.Channels, options).ListenAsync(Capture(source, pcm, CancellationToken.None), cancellationToken)
            : throw new ArgumentException($"The device delivers {format}. Set its WaveFormat to PCM or floats.", nameof(source));
    }

    private static async IAsyncEnumerable<ReadOnlyMemory<float>> Read(ISampleProvider source, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        LiveBuffer? live = LiveBuffer.Behind(source);
        TimeSpan step = live is null ? LongestRead : LiveBuffer.Step;
        int frames = (int)(step.TotalSeconds * source.WaveFormat.SampleRate);
        float[] buffer = new float[frames * source.WaveFormat.Channels];
        while (true)
        {
            if (live is not null)
            {
                await live.WaitAsync(cancellationToken).ConfigureAwait(false);
            }

            Task<int> reading = Task.Run(() => source.Read(buffer), cancellationToken);
            int count = await reading.WaitAsync(cancellationToken).ConfigureAwait(false);
            if (count <= 0)
            {
                yield break;
            }

            yield return buffer.AsMemory(0, count);
        }
    }

    private static async IAsyncEnumerable<ReadOnlyMemory<float>> Capture(IWaveIn source, Pcm format, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        // Buffers go round between the two threads. If the consumer stalls for minutes, the oldest audio is dropped.
        var filled = Channel.CreateBounded<(float[] Buffer, int Count)>(new BoundedChannelOptions(MostWaitingChunks) { FullMode = BoundedChannelFullMode.DropOldest });
        var spare = Channel.CreateUnbounded<float[]>();
        source.DataAvailable += OnData;
        source.RecordingStopped += OnStopped;
        try
        {
            source.StartRecording();
            await foreach ((float[] buffer, int count) in filled.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
            {
                yield return buffer.AsMemory(0, count);
                spare.Writer.TryWrite(buffer);
            }
        }
        finally
        {
            source.DataAvailable -= OnData;
            source.RecordingStopped -= OnStopped;
            source.StopRecording();
        }

        void OnStopped(object? sender, StoppedEventArgs stopped) => filled.Writer.TryComplete(stopped.Exception);

        void OnData(object? sender, WaveInEventArgs data)
        {
            int count = data.BytesRecorded / format.Bytes;
            float[] buffer = spare.Reader.TryRead(out float[]? used) && used.Length >= count ? used : new float[count];
            format.Decode(data.BufferSpan[..(count * format.Bytes)], buffer);
            filled.Writer.TryWrite((buffer, count));
        }
    }
}
