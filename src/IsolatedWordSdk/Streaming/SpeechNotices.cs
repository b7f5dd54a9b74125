namespace IsolatedWordSdk.Streaming;

/// <summary>Holds the starts and ends of speech until the app can safely be told. Not thread-safe.</summary>
internal sealed class SpeechNotices(ListenerOptions options)
{
    private readonly Queue<(bool IsStart, TimeSpan Time)> _waiting = [];
    private bool _isSpeaking;

    /// <summary>Notes whether somebody speaks from a time on. Only a change counts.</summary>
    public void Note(bool isSpeaking, TimeSpan time)
    {
        if (isSpeaking != _isSpeaking && (options.OnSpeechStarted ?? options.OnSpeechEnded) is not null)
        {
            _waiting.Enqueue((isSpeaking, time));
        }

        _isSpeaking = isSpeaking;
    }

    public void Tell()
    {
        while (_waiting.TryDequeue(out (bool IsStart, TimeSpan Time) notice))
        {
            Action<TimeSpan>? handler = notice.IsStart ? options.OnSpeechStarted : options.OnSpeechEnded;
            handler?.Invoke(notice.Time);
        }
    }
}
