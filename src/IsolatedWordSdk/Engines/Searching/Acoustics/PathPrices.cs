namespace IsolatedWordSdk.Searching;

/// <summary>What a path pays or gains beside its frames' scores. All are natural logarithms of odds.</summary>
internal static class PathPrices
{
    public static float E(string n, float d) => Environment.GetEnvironmentVariable(n) is { } v ? float.Parse(v, System.Globalization.CultureInfo.InvariantCulture) : d;

    /// <summary>For leaving out the middle state of a phone.</summary>
    public static readonly float SkippedState = E("SKIP", 3);

    /// <summary>For each phone of the free loop.</summary>
    public static readonly float FreePhone = E("PHONE", 4);

    /// <summary>For a pause between two words.</summary>
    public static readonly float Pause = E("PAUSE", 2);

    /// <summary>For each word.</summary>
    public static readonly float Word = E("WORD", 0);

    /// <summary>For beginning a command, so that one long command beats two short ones.</summary>
    public static readonly float Command = E("COMMAND", 8);

    /// <summary>
    /// For each frame of speech that no word explains. So a word is found although the free loop fits a little better.
    /// </summary>
    public static readonly float OtherSpeech = E("OTHER", 2);

    /// <summary>The most that a frame of a pause pays for not being silent.</summary>
    public static readonly float NoisyPause = E("NOISY", 2);
}
