namespace IsolatedWordSdk.Tests.Support;

/// <summary>
/// A PulseAudio device that plays into its own microphone. Tests that use it share a collection, and so take turns.
/// </summary>
internal static class NullSink
{
    /// <summary>Its name. The test is skipped if there is none.</summary>
    public static string Find()
    {
        External.Find("paplay");
        string sink = Environment.GetEnvironmentVariable("ISOWORD_TEST_SINK");
        Assert.SkipWhen(sink is null, "ISOWORD_TEST_SINK names no PulseAudio null sink; .ci/run makes one.");
        return sink;
    }

    public static void Play(float[] audio)
    {
        using var folder = new TempFolder();
        Assert.NotNull(External.Run("paplay", $"--device={Find()}", folder.Write("played.wav", audio.ToClip())));
    }
}
