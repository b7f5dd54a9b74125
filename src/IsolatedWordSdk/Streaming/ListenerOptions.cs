using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Streaming;

/// <summary>How a <see cref="Listener"/> finds words. Immutable.</summary>
public sealed record ListenerOptions
{
    private static readonly TimeSpan PauseAfterWord = TimeSpan.FromMilliseconds(240);
    private static readonly TimeSpan PauseAfterSentence = TimeSpan.FromMilliseconds(500);

    private readonly TimeSpan? _pause;

    /// <summary>
    /// The pause that ends a word, and so the delay before it is reported. The default is 240 ms, or 500 ms under a
    /// grammar; raise it for phrases with longer pauses.
    /// </summary>
    public TimeSpan Pause
    {
        get => _pause ?? (Grammar is null ? PauseAfterWord : PauseAfterSentence);
        init => _pause = Guard.Milliseconds(value, 100, 2000);
    }

    /// <summary>
    /// The sentences to listen for, each of which is one result. The default, null, leaves that to the recogniser.
    /// </summary>
    /// <remarks>
    /// It does what <see cref="Recognizer.WithGrammar"/> does, to each recogniser that the listener is given.
    /// </remarks>
    public Grammar? Grammar { get; init; }

    /// <summary>
    /// Whether words are also looked for inside running speech, as a wake word is. It costs time and false alarms. The
    /// default is false.
    /// </summary>
    public bool Spotting { get; init; }

    /// <summary>
    /// The word that must be said before a command. The other words count for <see cref="WakeTimeout"/> after it. The
    /// default, null, is none.
    /// </summary>
    /// <remarks>
    /// It is found inside running speech, whatever the grammar is, and is not a result itself. A command may follow it
    /// at once or after a pause.
    /// </remarks>
    public string? WakeWord { get; init; }

    /// <summary>How long after the wake word a command may begin. The default is 5 seconds.</summary>
    public TimeSpan WakeTimeout
    {
        get;
        init => field = Guard.Milliseconds(value, 100, 3_600_000);
    } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Is called when the wake word is heard, with the time at which it ended. It runs inside a push.
    /// </summary>
    public Action<TimeSpan>? OnWoken { get; init; }

    /// <summary>
    /// Is called with the time at which <see cref="WakeTimeout"/> ran out, or the listener was reset while awake.
    /// </summary>
    public Action<TimeSpan>? OnWakeTimedOut { get; init; }

    /// <summary>How the stream is cut. The default, null, is the way that suits each recogniser.</summary>
    /// <remarks>
    /// That is <see cref="ContinuousCutter"/> where it can serve, and otherwise <see cref="PauseCutter"/>.
    /// </remarks>
    public IStreamCutter? Cutter { get; init; }

    /// <summary>
    /// Whether a word-sized sound that is rejected is reported too, so that an app can ask again. The default is false.
    /// </summary>
    public bool ReportRejections { get; init; }

    /// <summary>Whether each result brings its <see cref="RecognitionResult.Audio"/>. The default is false.</summary>
    public bool KeepAudio { get; init; }

    /// <summary>
    /// Is called with the time at which somebody began to speak, whatever they say. It runs inside a push.
    /// </summary>
    public Action<TimeSpan>? OnSpeechStarted { get; init; }

    /// <summary>
    /// Is called with the time at which somebody ceased to speak, once a pause has followed or the listener is flushed
    /// or reset.
    /// </summary>
    public Action<TimeSpan>? OnSpeechEnded { get; init; }

    /// <summary>How many ranked words a result holds at most. The default is 5.</summary>
    public int Alternatives
    {
        get;
        init => field = Guard.InRange(value, 1, int.MaxValue);
    } = 5;
}
