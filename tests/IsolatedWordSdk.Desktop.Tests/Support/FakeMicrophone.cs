using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Avalonia.Threading;
using Desktop.Services;

namespace IsolatedWordSdk.Desktop.Tests.Support;

/// <summary>Delivers what a test plays, as fast as it is read. Audio waits for its reader.</summary>
internal sealed class FakeMicrophone(string? name) : IOpenMicrophone
{
    private const int Rate = 16_000;
    private const int ChunkSamples = Rate / 10;
    private const float HissAmplitude = 1e-4f;

    private readonly Channel<float[]> _chunks = Channel.CreateUnbounded<float[]>();
    private volatile bool _isOpen = true;

    public string? Name => name;

    public bool IsOpen => _isOpen;

    public bool IsDrained => !_chunks.Reader.TryPeek(out _);

    public int SampleRate => Rate;

    public double Level { get; set; }

    /// <summary>Plays a clip, and the pause that ends it.</summary>
    public void Say(AudioClip clip)
    {
        Play(clip);
        PlayQuiet(seconds: 1);
    }

    public void Play(AudioClip clip) => Play(clip.Resample(Rate).Samples.ToArray());

    public void PlayQuiet(int seconds)
    {
        var random = new Random(1);
        Play(Enumerable.Range(0, seconds * Rate).Select(_ => HissAmplitude * (random.NextSingle() - 0.5f)));
    }

    public void Unplug() => _chunks.Writer.Complete(new IOException("'Headset' has stopped delivering audio."));

    public async IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        Assert.False(Dispatcher.UIThread.CheckAccess(), "Audio was read on the UI thread.");
        await foreach (float[] chunk in _chunks.Reader.ReadAllAsync(cancellationToken))
        {
            yield return chunk;
        }
    }

    public void Dispose() => _isOpen = false;

    private void Play(IEnumerable<float> samples)
    {
        foreach (float[] chunk in samples.Chunk(ChunkSamples))
        {
            _chunks.Writer.TryWrite(chunk);
        }
    }
}
