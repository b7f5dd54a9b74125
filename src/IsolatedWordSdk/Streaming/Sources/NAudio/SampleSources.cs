using System.Runtime.CompilerServices;
using System.Threading.Channels;
using IsolatedWordSdk.Audio;
using NAudio.Wave;

namespace IsolatedWordSdk.Streaming;

/// <summary>Turns NAudio's sources into chunks of samples. A chunk is valid until the next is asked for.</summary>
internal static class SampleSources
{
    private const int BitsInByte = 8;

    /// <summary>If the consumer stalls for so many chunks, which is minutes, the oldest audio is dropped.</summary>
    private const int MostWaitingChunks = 4096;

    /// <summary>A live source may block until it has all that was asked for.</summary>
    private static readonly TimeSpan LongestRead = TimeSpan.FromMilliseconds(40);

    /// <summary>Null if the format is neither PCM nor floats.</summary>
    public static Pcm? PcmOf(WaveFormat format)
    {
        PcmKind? kind = format.Encoding switch
        {
            WaveFormatEncoding.Pcm => format.BitsPerSample == BitsInByte ? PcmKind.Unsigned : PcmKind.Signed,
            WaveFormatEncoding.IeeeFloat => PcmKind.Float,
            _ => null,
        };
        if (kind is null)
        {
            return null;
        }

        var pcm = new Pcm(kind.Value, format.BitsPerSample / BitsInByte);
        return pcm.IsValid ? pcm : null;
    }

    public static async IAsyncEnumerable<ReadOnlyMemory<float>> Read(
        ISampleProvider source,
        LiveBuffer? live,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        TimeSpan step = live is null ? LongestRead : LiveBuffer.Step;
        int frames = (int)(step.TotalSeconds * source.WaveFormat.SampleRate);
        float[] buffer = new float[frames * source.WaveFormat.Channels];
        while (true)
        {
            if (live is not null)
            {
                await live.WaitAsync(cancellationToken).ConfigureAwait(false);
            }

            ReadOnlyMemory<float> chunk = await UnfinishedReads
                .ReadAsync(source, buffer, cancellationToken)
                .ConfigureAwait(false);
            if (chunk.IsEmpty)
            {
                yield break;
            }

            yield return chunk;
        }
    }

    public static async IAsyncEnumerable<ReadOnlyMemory<float>> Capture(
        IWaveIn source,
        Pcm format,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        // Buffers go round between the two threads.
        var bounds = new BoundedChannelOptions(MostWaitingChunks) { FullMode = BoundedChannelFullMode.DropOldest };
        var filled = Channel.CreateBounded<ArraySegment<float>>(bounds);
        var spare = Channel.CreateUnbounded<float[]>();
        source.DataAvailable += OnData;
        source.RecordingStopped += OnStopped;
        try
        {
            source.StartRecording();
            await foreach (
                ArraySegment<float> chunk in filled.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false)
            )
            {
                yield return chunk;
                spare.Writer.TryWrite(chunk.Array!);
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
            filled.Writer.TryWrite(new ArraySegment<float>(buffer, 0, count));
        }
    }
}
