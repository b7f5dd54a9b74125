namespace IsolatedWordSdk.Searching;

/// <summary>What a path pays or gains beside its frames' scores. All are natural logarithms of odds.</summary>
internal static class PathPrices
{
    /// <summary>For leaving out the middle state of a phone.</summary>
    public const float SkippedState = 3;

    /// <summary>For each phone of the free loop.</summary>
    public const float FreePhone = 4;

    /// <summary>For a pause between two words.</summary>
    public const float Pause = 2;

    /// <summary>What a path gains for each word. Without it, small words are lost far more often than made up.</summary>
    public const float WordReward = 4;

    /// <summary>
    /// What the logarithm of a grammar's weights is multiplied by. Neighbouring frames repeat their evidence, so a
    /// path's score overstates its odds by about this much.
    /// </summary>
    public const float GrammarWeight = 7;

    /// <summary>For beginning a command, so that one long command beats two short ones.</summary>
    public const float Command = 12;

    /// <summary>
    /// For each frame of speech that no word explains. So a word is found although the free loop fits a little better.
    /// </summary>
    public const float OtherSpeech = 2;

    /// <summary>The most that a frame of a pause pays for not being silent.</summary>
    public const float NoisyPause = 2;
}
