using System.Collections.Immutable;

namespace IsolatedWordSdk;

/// <summary>Recognises clips. Depend on this where a test should stand in for a <see cref="Recognizer"/>.</summary>
/// <remarks>
/// <see cref="RecognitionResult.Accepted"/> and
/// <see cref="RecognitionResult.Rejected(RejectionReason, IEnumerable{Alternative})"/> make the stand-in's answers.
/// </remarks>
public interface IRecognizer
{
    /// <inheritdoc cref="Recognizer.Words"/>
    ImmutableArray<string> Words { get; }

    /// <inheritdoc cref="Recognizer.Recognize"/>
    RecognitionResult Recognize(AudioClip clip, int alternatives = 5);
}
