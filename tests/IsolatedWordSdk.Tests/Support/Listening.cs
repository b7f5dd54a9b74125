using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Support;

internal static class Listening
{
    /// <summary>Everything that a listener reports for some audio, to its end.</summary>
    public static RecognitionResult[] Hear(this Listener listener, float[] audio, int chunk = 512) =>
        [.. audio.Chunk(chunk).SelectMany(part => listener.Push(part)), .. listener.Flush()];

    /// <summary>The words that a new listener reports for audio at 16 kHz. A rejection is null.</summary>
    public static string[] WordsIn(this Recognizer recognizer, float[] audio, ListenerOptions options = null) =>
        new Listener(recognizer, 16_000, options: options).Hear(audio).Words();

    /// <summary>Pushes audio in chunks, and notes how long after its end each word is reported.</summary>
    public static List<DelayedResult> PushTimed(this Listener listener, float[] audio, int chunk)
    {
        List<DelayedResult> heard = [];
        foreach (float[] part in audio.Chunk(chunk))
        {
            foreach (RecognitionResult result in listener.Push(part))
            {
                heard.Add(new DelayedResult(result, listener.Position - result.End));
            }
        }

        return heard;
    }

    internal sealed record DelayedResult(RecognitionResult Result, TimeSpan Delay);
}
