using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Hosting;

/// <summary>A result, or with none the time at which the listener woke or ceased to be awake.</summary>
internal readonly record struct Heard(TimeSpan Time, RecognitionResult? Result, bool IsAwake = false);

/// <summary>Listens to one stream through all changes of the model and the settings. Not thread-safe.</summary>
internal sealed class FollowingListener
{
    /// <summary>Results have margins, so a command may seem to begin this much before its wake word ends.</summary>
    private static readonly TimeSpan Overlap = TimeSpan.FromMilliseconds(100);

    private readonly int _sampleRate;
    private readonly List<Heard> _heard = [];
    private Configured _used;
    private Listener _listener;

    /// <summary>The time in the stream at which the present listener began.</summary>
    private TimeSpan _origin;

    public FollowingListener(Configured configured, int sampleRate)
    {
        _sampleRate = sampleRate;
        _used = configured;
        _listener = CreateListener(configured);
    }

    public void Follow(Configured latest)
    {
        if (latest.Recognizer.SampleRate != _used.Recognizer.SampleRate || latest.Listening != _used.Listening)
        {
            Add(_listener.Flush().AsSpan());
            _listener.Reset();
            _origin += _listener.Position;
            _listener = CreateListener(latest);
        }
        else if (!ReferenceEquals(latest, _used))
        {
            _listener.Recognizer = latest.Recognizer;
        }

        _used = latest;
    }

    public Heard[] Push(ReadOnlySpan<float> samples)
    {
        Add(_listener.Push(samples).AsSpan());
        return TakeHeard();
    }

    public Heard[] Flush()
    {
        Add(_listener.Flush().AsSpan());
        return TakeHeard();
    }

    private Listener CreateListener(Configured configured)
    {
        ListenerOptions options = configured.Listening with
        {
            OnWoken = time => _heard.Add(new Heard(_origin + time, Result: null, IsAwake: true)),
            OnWakeTimedOut = time => _heard.Add(new Heard(_origin + time, Result: null, IsAwake: false)),
        };
        return new Listener(configured.Recognizer, _sampleRate, channels: 1, options);
    }

    private void Add(ReadOnlySpan<RecognitionResult> results)
    {
        foreach (RecognitionResult own in results)
        {
            RecognitionResult result = own with { Start = _origin + own.Start, End = _origin + own.End };
            _heard.Add(new Heard(result.Start + Overlap, result));
        }
    }

    private Heard[] TakeHeard()
    {
        Heard[] inOrder = _heard.Count == 0 ? [] : [.. _heard.OrderBy(heard => heard.Time)];
        _heard.Clear();
        return inOrder;
    }
}
