namespace IsolatedWordSdk.Tests.Support;

/// <summary>Sentences in espeak-ng's American voice. A test that needs them is skipped without it.</summary>
internal static class Synthesised
{
    /// <summary>A text with no silence around it, at 16 kHz and the scenes' level.</summary>
    public static float[] Say(string text)
    {
        using var folder = new TempFolder();
        Assert.NotNull(External.Run("espeak-ng", "-v", "en-us", "-s", "150", "-w", folder["a.wav"], text));
        return Scenes.Trim(AudioClip.Load(folder["a.wav"]).Resample(Track.Rate));
    }

    /// <summary>The same in a quiet room.</summary>
    public static AudioClip Clip(string text) => Scenes.Quiet(Say(text)).ToClip();
}
