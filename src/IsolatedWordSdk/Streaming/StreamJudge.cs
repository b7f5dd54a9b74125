using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Streaming;

/// <summary>
/// A listener's side of the work with an <see cref="IStreamCutting"/>: it judges and reports. Not thread-safe.
/// </summary>
public sealed class StreamJudge
{
    private readonly List<RecognitionResult> _heard;
    private readonly TimeSpan _origin;
    private readonly Action<bool, TimeSpan> _onSpeech;

    internal StreamJudge(
        Recognizer recognizer,
        ListenerOptions options,
        TimeSpan origin,
        List<RecognitionResult> heard,
        SpeechNotices speech
    )
    {
        Recognizer = recognizer;
        Options = options;
        _origin = origin;
        _heard = heard;
        _onSpeech = speech.Note;
    }

    /// <summary>The recogniser of the moment. It may be another at each write.</summary>
    public Recognizer Recognizer { get; internal set; }

    /// <summary>The listener's options.</summary>
    public ListenerOptions Options { get; }

    /// <summary>The rate of the samples that are written.</summary>
    public int SampleRate => Recognizer.SampleRate;

    internal ResultSink Results => new(_heard, Options.Alternatives, _origin) { OnSpeech = _onSpeech };

    /// <summary>
    /// Judges a stretch as a clip, and reports it if it is accepted or the options ask for rejections.
    /// </summary>
    /// <param name="stretch">Its samples, best with a little of the pause on either side.</param>
    /// <param name="start">How many samples had been written before its first.</param>
    public void Recognize(ReadOnlySpan<float> stretch, long start) => Report(Decide(stretch, start));

    /// <summary>Says whether somebody speaks from a sample on. The app is told of each change.</summary>
    /// <param name="isSpeaking">Whether there is speech.</param>
    /// <param name="start">How many samples had been written before.</param>
    public void NoteSpeech(bool isSpeaking, long start) =>
        _onSpeech(isSpeaking, TimeAt(Guard.InRange(start, 0, long.MaxValue, nameof(start))));

    internal RecognitionResult Decide(ReadOnlySpan<float> stretch, long start)
    {
        TimeSpan offset = TimeAt(Guard.InRange(start, 0, long.MaxValue, nameof(start)));
        RecognitionResult result = Recognizer.Engine.Recognize(stretch, SampleRate, Options.Alternatives);
        return result with { Start = offset + result.Start, End = offset + result.End };
    }

    internal void Report(RecognitionResult result)
    {
        if (result.IsAccepted || (Options.ReportRejections && result.Reason != RejectionReason.NoSpeech))
        {
            _heard.Add(result);
        }
    }

    internal TimeSpan TimeAt(long sample) => _origin + AudioTime.Of(sample, SampleRate);
}
