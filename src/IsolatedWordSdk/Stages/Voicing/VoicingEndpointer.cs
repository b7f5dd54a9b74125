using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// Takes as the word the frames that a voicing classifier does not call silence, less any clicks. Thread-safe.
/// </summary>
public sealed record VoicingEndpointer : IEndpointer
{
    /// <summary>In decibels, as far down as <see cref="VoicingParameters.LogEnergy"/> goes.</summary>
    private const double DynamicRange = 60;

    /// <summary>The classifier. The default is the fuzzy one.</summary>
    public IVoicingClassifier Classifier
    {
        get;
        init => field = Guard.NotNull(value);
    } = new FuzzyVoicingClassifier();

    /// <summary>The longest pause inside a word or phrase. The default is 500 ms.</summary>
    public TimeSpan LongestPause
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 5000);
    } = TimeSpan.FromMilliseconds(500);

    /// <summary>How much audio is kept on either side of the speech. The default is 40 ms.</summary>
    public TimeSpan Margin
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 1000);
    } = TimeSpan.FromMilliseconds(40);

    /// <inheritdoc/>
    public Range? FindSpeech(ReadOnlySpan<float> samples, int sampleRate)
    {
        VoicingParameters[] frames = VoicingParameters.Measure(samples, sampleRate);
        float[] levels = [.. frames.Zip(Classifier.ClassifyAll(frames), LevelOfSpeech)];
        int longestPause = (int)(LongestPause / VoicingParameters.Step);
        return SpeechRuns.FindWord(levels, DynamicRange, longestPause) is (int first, int end)
            ? VoicingParameters.Framing.ToSamples(first, end, Margin, samples.Length, sampleRate)
            : null;
    }

    private static float LevelOfSpeech(VoicingParameters frame, VoicingGrades grades)
    {
        bool isAtFloor = frame.LogEnergy < 1 - DynamicRange;
        return isAtFloor || grades.Class == VoicingClass.Silence ? 0 : Decibels.ToPower(frame.LogEnergy);
    }
}
