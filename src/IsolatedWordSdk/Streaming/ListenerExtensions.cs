using System.Runtime.CompilerServices;
using System.Threading.Channels;
using IsolatedWordSdk.Audio;
using NAudio.Wave;

namespace IsolatedWordSdk.Streaming;

/// <summary>Listens to a whole source with <c>await foreach</c>. Leaving the loop or cancelling stops at once, without waiting for speech.</summary>
public static class ListenerExtensions
{
    private const int MostWaitingChunks = 4096;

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
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(this Recognizer recognizer, ISampleProvider source, ListenerOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new Listener(recognizer, source.WaveFormat.SampleRate, source.WaveFormat.Channels, options).ListenAsync(Read(source, CancellationToken.None), cancellationToken);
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
        // A live source may block or pad until the buffer is full, so it is kept to 40 ms.
        float[] buffer = new float[source.WaveFormat.SampleRate / 25 * source.WaveFormat.Channels];
        while (await Task.Run(() => source.Read(buffer), cancellationToken).WaitAsync(cancellationToken).ConfigureAwait(false) is > 0 and int count)
        {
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
