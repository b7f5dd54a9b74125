using System.Diagnostics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace IsolatedWordSdk;

/// <summary>
/// Hands a device's chunks to all who are reading at the time, and notices when they cease. Thread-safe.
/// </summary>
internal sealed class Feed(TimeSpan longestStall)
{
    /// <summary>
    /// If a reader stalls for so many chunks, which is most of a minute, its oldest audio is dropped.
    /// </summary>
    private const int MostWaitingChunks = 4096;

    /// <summary>A level of 0 is this far under full scale.</summary>
    private const double RangeDecibels = 60;

    /// <summary>
    /// The share of a peak that is left after each chunk, so that a meter that looks now and then sees it.
    /// </summary>
    private const float PeakDecay = 0.9f;

    private readonly Lock _gate = new();
    private readonly List<Channel<float[]>> _readers = [];
    private readonly TaskCompletionSource _begun = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _lastDelivery = Stopwatch.GetTimestamp();
    private volatile float _peak;
    private volatile bool _isPaused;
    private bool _hasEnded;

    public double Level => _isPaused ? 0 : Math.Clamp(1 + 20 * Math.Log10(_peak) / RangeDecibels, 0, 1);

    public bool IsPaused
    {
        get => _isPaused;
        set
        {
            lock (_gate)
            {
                // An empty chunk tells a reader of the break.
                if (value && !_isPaused)
                {
                    Send([]);
                }

                _isPaused = value;
            }
        }
    }

    /// <summary>Whether the device delivers anything within a time.</summary>
    public bool WaitForFirstChunk(TimeSpan longest) => _begun.Task.Wait(longest);

    public void Deliver(float[] chunk)
    {
        _begun.TrySetResult();
        lock (_gate)
        {
            _lastDelivery = Stopwatch.GetTimestamp();
            if (chunk.Length > 0 && !_isPaused)
            {
                _peak = Math.Max(PeakDecay * _peak, Math.Abs(TensorPrimitives.MaxMagnitude(chunk)));
                Send(chunk);
            }
        }
    }

    /// <summary>Ends every reading, after the chunks that still wait for it.</summary>
    public void End()
    {
        lock (_gate)
        {
            _hasEnded = true;
            _peak = 0;
            _readers.ForEach(reader => reader.Writer.TryComplete());
        }
    }

    /// <exception cref="IOException">The device called <paramref name="name"/> has stalled.</exception>
    public async IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(
        string name,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var chunks = Channel.CreateBounded<float[]>(
            new BoundedChannelOptions(MostWaitingChunks) { FullMode = BoundedChannelFullMode.DropOldest }
        );
        lock (_gate)
        {
            if (_hasEnded)
            {
                yield break;
            }

            _readers.Add(chunks);
        }

        try
        {
            using var watchdog = new Timer(
                _ => FailIfStalled(chunks, name),
                state: null,
                longestStall / 4,
                longestStall / 4
            );
            await foreach (float[] chunk in chunks.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
            {
                yield return chunk;
            }
        }
        finally
        {
            lock (_gate)
            {
                _readers.Remove(chunks);
            }
        }
    }

    private void Send(float[] chunk) => _readers.ForEach(reader => reader.Writer.TryWrite(chunk));

    private void FailIfStalled(Channel<float[]> chunks, string name)
    {
        lock (_gate)
        {
            if (Stopwatch.GetElapsedTime(_lastDelivery) > longestStall)
            {
                chunks.Writer.TryComplete(
                    new IOException($"'{name}' has stopped delivering audio. Check that it is still connected.")
                );
            }
        }
    }
}
