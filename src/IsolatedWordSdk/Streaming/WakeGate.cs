using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Streaming;

/// <summary>Lets through only the results that begin soon after a wake word. Not thread-safe.</summary>
internal sealed class WakeGate(string wakeWord, ListenerOptions options, Notices notices)
{
    /// <summary>Speech is noticed up to so long after it begins.</summary>
    private static readonly TimeSpan Lag = TimeSpan.FromMilliseconds(300);

    /// <summary>When the latest wake word began, and when the time for a command runs out.</summary>
    private (TimeSpan From, TimeSpan Until)? _window;

    /// <summary>Whether the app has been told of a waking, and not yet of its end.</summary>
    private bool _isAwake;

    public bool IsAwakeAt(TimeSpan time) => _window is var (from, until) && from <= time && time <= until;

    /// <summary>Takes the next result, and says whether it counts. The wake word itself only starts the time.</summary>
    public bool Admits(RecognitionResult result)
    {
        if (!WordComparer.Instance.Equals(result.Word, wakeWord))
        {
            return IsAwakeAt(result.Start);
        }

        if (!IsAwakeAt(result.Start))
        {
            Sleep();
        }

        _window = (result.Start, result.End + options.WakeTimeout);
        _isAwake = true;
        notices.Post(options.OnWoken, result.End);
        return false;
    }

    /// <summary>Tells the app once the time has run out, and any speech that began within it is over.</summary>
    public void Advance(TimeSpan now)
    {
        if (_window is var (_, until))
        {
            TimeSpan wait = notices.SpeakingSince <= until ? Analyzer.LongestWord : Lag;
            if (now > until + wait)
            {
                Sleep();
            }
        }
    }

    /// <summary>Ends the time at once.</summary>
    public void Reset(TimeSpan now)
    {
        Sleep(latest: now);
        _window = null;
    }

    private void Sleep(TimeSpan? latest = null)
    {
        if (_isAwake && _window is var (_, until))
        {
            _isAwake = false;
            notices.Post(options.OnWakeTimedOut, latest < until ? latest.Value : until);
        }
    }
}
