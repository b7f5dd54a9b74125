namespace IsolatedWordSdk.Streaming;

/// <summary>How a <see cref="Listener"/> finds the stretches of a stream that may be words. Immutable.</summary>
/// <remarks>Write one to cut by a push-to-talk key or by a voice detector of your own.</remarks>
public interface IStreamCutter
{
    /// <summary>Begins to cut a stream. A listener asks again after each flush and reset.</summary>
    IStreamCutting Start(StreamJudge judge);

    /// <summary>Returns a sentence for each reason why it cannot serve this recogniser with these options.</summary>
    IEnumerable<string> FindProblems(Recognizer recognizer, ListenerOptions options) => [];
}

/// <summary>What a cutter remembers of one stream. One thread at a time calls it.</summary>
public interface IStreamCutting
{
    /// <summary>Takes the next mono samples, and hands each stretch that they complete to the judge.</summary>
    void Write(ReadOnlySpan<float> samples);

    /// <summary>Hands over the stretch that is still open, if any. Nothing is written afterwards.</summary>
    void Flush();
}
