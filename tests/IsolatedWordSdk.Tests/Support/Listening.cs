using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Support;

internal static class Listening
{
    /// <summary>Everything that a listener reports for some audio, to its end.</summary>
    public static RecognitionResult[] Hear(this Listener listener, float[] audio, int chunk = 512) =>
        [.. audio.Chunk(chunk).SelectMany(part => listener.Push(part)), .. listener.Flush()];

    /// <summary>The words that a new listener reports for audio at 16 kHz. A rejection is null.</summary>
    public static string[] WordsIn(this Recognizer recognizer, float[] audio, ListenerOptions options = null) =>
        [.. new Listener(recognizer, 16_000, options: options).Hear(audio).Select(result => result.Word)];
}
