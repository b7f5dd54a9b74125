using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Streaming;

/// <summary>How a <see cref="Listener"/> finds words. Immutable.</summary>
public sealed record ListenerOptions
{
    /// <summary>
    /// The pause that ends a word, and so the delay before it is reported. The default is 240 ms; raise it for phrases
    /// with longer pauses.
    /// </summary>
    public TimeSpan Pause
    {
        get;
        init => field = Guard.Milliseconds(value, 100, 2000);
    } = TimeSpan.FromMilliseconds(240);

    /// <summary>
    /// Whether words are also looked for inside running speech, as a wake word is. It costs time and false alarms. The
    /// default is false.
    /// </summary>
    public bool Spotting { get; init; }

    /// <summary>How the stream is cut. The default, null, is the way that suits each recogniser.</summary>
    /// <remarks>
    /// That is <see cref="ContinuousCutter"/> where it can serve, and otherwise <see cref="PauseCutter"/>.
    /// </remarks>
    public IStreamCutter? Cutter { get; init; }

    /// <summary>
    /// Whether a word-sized sound that is rejected is reported too, so that an app can ask again. The default is false.
    /// </summary>
    public bool ReportRejections { get; init; }

    /// <summary>How many ranked words a result holds at most. The default is 5.</summary>
    public int Alternatives
    {
        get;
        init => field = Guard.InRange(value, 1, int.MaxValue);
    } = 5;
}
