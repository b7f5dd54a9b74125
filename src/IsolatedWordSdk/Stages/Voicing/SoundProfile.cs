namespace IsolatedWordSdk.Voicing;

/// <summary>How loud and how voiced a stretch of audio is: enough to rule a unit out before it is aligned.</summary>
/// <param name="Level">Its mean level in decibels under the recording's peak.</param>
/// <param name="Voiced">The share of its frames that are voiced.</param>
internal readonly record struct SoundProfile(float Level, float Voiced)
{
    private static readonly GaussianVoicingClassifier Classifier = new();

    /// <summary>The profile of each frame, 10 ms apart.</summary>
    public static SoundProfile[] OfFrames(ReadOnlySpan<float> samples, int sampleRate) =>
        Array.ConvertAll(VoicingParameters.Measure(samples, sampleRate), Of);

    public static SoundProfile Mean(ReadOnlySpan<SoundProfile> frames)
    {
        float level = 0;
        float voiced = 0;
        foreach (SoundProfile frame in frames)
        {
            level += frame.Level / frames.Length;
            voiced += frame.Voiced / frames.Length;
        }

        return new SoundProfile(level, voiced);
    }

    private static SoundProfile Of(VoicingParameters frame) =>
        new((float)frame.LogEnergy, (float)Classifier.Classify(frame).Voiced);
}
