using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>The parts of a recogniser that a <see cref="WordSearch"/> needs. Its scorer has mean takes.</summary>
internal readonly record struct SearchModel(
    EncoderFrontEnd FrontEnd,
    int SampleRate,
    EncoderEndpointer Endpointer,
    WordScorer Scorer,
    AcceptancePolicy Acceptance,
    SentenceModel? Sentences
);

/// <summary>How a <see cref="WordSearch"/> listens.</summary>
/// <param name="Pause">The pause that ends a word.</param>
/// <param name="LongestWord">Longer speech is not a word.</param>
internal sealed record SearchPolicy(TimeSpan Pause, TimeSpan LongestWord)
{
    /// <summary>
    /// A word's margin, and the encoder's early notice of speech, both make a pause look this much shorter.
    /// </summary>
    private const int FramesLostFromPause = 3;

    /// <summary>Whether a word need not stand apart from other speech.</summary>
    public bool Spotting { get; init; }

    public bool ReportsRejections { get; init; }

    /// <summary>Whether a run of speech that is longer than any word gets a result too.</summary>
    public bool ReportsLongSpeech { get; init; }

    /// <summary>How many frames after its end a word is settled.</summary>
    public int Wait => FramesIn(Pause) - FramesLostFromPause;

    public int LongestFrames => FramesIn(LongestWord);

    private static int FramesIn(TimeSpan time) => (int)Math.Round(time / PhoneticNetwork.Step);
}
