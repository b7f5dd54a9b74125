namespace IsolatedWordSdk.Endpointing;

/// <summary>
/// Takes all of a clip as the word, for audio that is already cut. Only a constant signal is no speech. Thread-safe.
/// </summary>
public sealed record WholeClipEndpointer : IEndpointer
{
    /// <inheritdoc/>
    public Range? FindSpeech(ReadOnlySpan<float> samples, int sampleRate)
    {
        bool varies = !samples.IsEmpty && samples.ContainsAnyExcept(samples[0]);
        return varies ? Range.All : null;
    }
}
