using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Streaming;

/// <summary>Judges and reports the stretches that an <see cref="IStreamCutting"/> finds. Not thread-safe.</summary>
public sealed class StreamJudge
{
    internal StreamJudge(Recognizer recognizer, ListenerOptions options, ResultSink results)
    {
        Recognizer = recognizer;
        Options = options;
        Results = results;
    }

    /// <summary>The recogniser that is in use now. It may change between writes.</summary>
    public Recognizer Recognizer { get; internal set; }

    /// <summary>The listener's options.</summary>
    public ListenerOptions Options { get; }

    /// <summary>The rate of the samples that are written.</summary>
    public int SampleRate => Recognizer.SampleRate;

    internal ResultSink Results { get; set; }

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
        Results.NoteSpeech(isSpeaking, AudioTime.Of(Guard.InRange(start, 0, long.MaxValue, nameof(start)), SampleRate));

    /// <summary>Judges a stretch as a clip, by the recogniser of the moment unless another is given.</summary>
    internal RecognitionResult Decide(ReadOnlySpan<float> stretch, long start, Recognizer? recognizer = null)
    {
        TimeSpan offset = TimeAt(Guard.InRange(start, 0, long.MaxValue, nameof(start)));
        RecognitionResult result = (recognizer ?? Recognizer).Engine.Recognize(
            stretch,
            SampleRate,
            Options.Alternatives
        );
        return result with { Start = offset + result.Start, End = offset + result.End };
    }

    internal void Report(RecognitionResult result)
    {
        if (result.IsAccepted || (Options.ReportRejections && result.Reason != RejectionReason.NoSpeech))
        {
            Results.Add(result);
        }
    }

    internal TimeSpan TimeAt(long sample) => Results.Origin + AudioTime.Of(sample, SampleRate);
}
