using System.Runtime.CompilerServices;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk;

/// <summary>Has a recogniser listen to a file, or to samples that the app pushes.</summary>
public static class ListeningExtensions
{
    private const int ChunksInSecond = 4;

    /// <summary>Creates a listener, which takes audio in chunks of any size and returns each word that it hears.</summary>
    /// <exception cref="ArgumentException">
    /// The rate or the number of channels is past a limit, or the recogniser does not suit the options.
    /// </exception>
    public static Listener CreateListener(
        this Recognizer recognizer,
        int sampleRate,
        int channels = 1,
        ListenerOptions? options = null
    ) => new(recognizer, sampleRate, channels, options);

    /// <summary>Listens to an audio file of any length, and returns each word that is heard.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not audio that can be decoded.</exception>
    public static async IAsyncEnumerable<RecognitionResult> ListenToFileAsync(
        this Recognizer recognizer,
        string path,
        ListenerOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        using AudioReader file = AudioReader.Open(path);
        Listener listener = recognizer.CreateListener(file.SampleRate, file.Channels, options);
        IAsyncEnumerable<RecognitionResult> results = listener.ListenAsync(ReadChunks(file), cancellationToken);
        await foreach (RecognitionResult result in results.ConfigureAwait(false))
        {
            yield return result;
        }
    }

    private static async IAsyncEnumerable<ReadOnlyMemory<float>> ReadChunks(AudioReader file)
    {
        float[] chunk = new float[file.SampleRate / ChunksInSecond * file.Channels];
        while (await Task.Run(() => file.Read(chunk)).ConfigureAwait(false) is > 0 and int count)
        {
            yield return chunk.AsMemory(0, count);
        }
    }
}
