using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>How a <see cref="StreamSearch"/> listens.</summary>
/// <param name="Pause">The pause that ends a word, or a sentence that could go on.</param>
/// <param name="LongestWord">Longer speech is not a command.</param>
internal sealed record SearchPolicy(TimeSpan Pause, TimeSpan LongestWord)
{
    /// <summary>
    /// A word's margin, and the encoder's early notice of speech, both make a pause look this much shorter.
    /// </summary>
    private const int FramesLostFromPause = 3;

    /// <summary>A run is followed for so many frames more than a word may have, to tell that it is too long.</summary>
    private const int Overrun = 50;

    /// <summary>With the encoder's look-ahead, this is a delay of under 400 ms.</summary>
    private const int PromptFrames = 10;

    /// <summary>A hesitation of a second and a half, and the faint sounds on either side of it.</summary>
    private static readonly TimeSpan Hesitation = TimeSpan.FromSeconds(1.7);

    /// <summary>Whether a word need not stand apart from other speech.</summary>
    public bool Spotting { get; init; }

    /// <summary>Whether all speech is meant for the recogniser, as that of a clip is.</summary>
    public bool IsAddressed { get; init; }

    public bool ReportsRejections { get; init; }

    /// <summary>Whether a run of speech that is longer than any word gets a result too.</summary>
    public bool ReportsLongSpeech { get; init; }

    /// <summary>Whether a command that nothing can extend is settled without waiting for the whole pause.</summary>
    public bool IsPrompt { get; init; }

    public int PauseFrames => FramesIn(Pause) - FramesLostFromPause;

    /// <summary>How many frames after its end a command is settled at the earliest, if nobody speaks by then.</summary>
    public int SettlingFrames => IsPrompt ? Math.Min(PauseFrames, PromptFrames) : PauseFrames;

    /// <summary>For how many silent frames a command that is not yet complete may go on.</summary>
    public int HesitationFrames => FramesIn(Pause > Hesitation ? Pause : Hesitation);

    public int LongestFrames => FramesIn(LongestWord);

    /// <summary>How many of a run's last frames are looked at.</summary>
    public int RunFrames => LongestFrames + PauseFrames + Overrun;

    /// <summary>How many frames are remembered. A command may wait for as long as one that holds it can last.</summary>
    public int KeptFrames => SurroundingsMeter.LookBackFrames + RunFrames + LongestFrames + Overrun;

    private static int FramesIn(TimeSpan time) => (int)Math.Round(time / PhoneticNetwork.Step);
}
