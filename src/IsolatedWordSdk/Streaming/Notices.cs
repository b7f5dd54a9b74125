namespace IsolatedWordSdk.Streaming;

/// <summary>Holds the calls to an app's handlers until it can safely be told. Not thread-safe.</summary>
internal sealed class Notices(ListenerOptions options)
{
    private readonly Queue<(Action<TimeSpan> Handler, TimeSpan Time)> _waiting = [];

    /// <summary>When the speech that is under way began, or null if nobody speaks.</summary>
    public TimeSpan? SpeakingSince { get; private set; }

    /// <summary>Notes whether somebody speaks from a time on. Only a change counts.</summary>
    public void NoteSpeech(bool isSpeaking, TimeSpan time)
    {
        if (isSpeaking != SpeakingSince.HasValue)
        {
            SpeakingSince = isSpeaking ? time : null;
            Post(isSpeaking ? options.OnSpeechStarted : options.OnSpeechEnded, time);
        }
    }

    public void Post(Action<TimeSpan>? handler, TimeSpan time)
    {
        if (handler is not null)
        {
            _waiting.Enqueue((handler, time));
        }
    }

    public void Tell()
    {
        while (_waiting.TryDequeue(out (Action<TimeSpan> Handler, TimeSpan Time) notice))
        {
            notice.Handler(notice.Time);
        }
    }
}
