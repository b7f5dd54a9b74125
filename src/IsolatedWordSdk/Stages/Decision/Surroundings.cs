namespace IsolatedWordSdk.Decision;

/// <summary>
/// What else is heard around an utterance. All are shares from 0 to 1, and the default is a word alone in quiet.
/// </summary>
/// <remarks>Speech is loud if it is about as loud as the utterance. An earlier command does not count.</remarks>
public readonly record struct Surroundings
{
    /// <summary>Loud speech in the 180 ms before it.</summary>
    public float SpeechBefore { get; init; }

    /// <summary>Loud speech in the 180 ms after it.</summary>
    public float SpeechAfter { get; init; }

    /// <summary>Loud speech from half a second to 180 ms before it.</summary>
    public float SpeechEarlier { get; init; }

    /// <summary>Loud speech from two seconds to half a second before it.</summary>
    public float Talk { get; init; }

    /// <summary>Speech of any loudness in the 100 ms on either side, which the word leaves unexplained.</summary>
    /// <remarks>It fades to 0 where somebody talks in the background anyway.</remarks>
    public float Unexplained { get; init; }

    /// <summary>The part of the utterance itself that the encoder does not take for speech.</summary>
    public float NotSpeech { get; init; }

    /// <summary>How loud the background is: 0 at 35 dB or more under the utterance, and 1 at 10 dB or less.</summary>
    public float Noise { get; init; }
}
