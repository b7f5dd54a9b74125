namespace IsolatedWordSdk.Tests.Support;

/// <summary>Synthesised words in a row, in a voice that is not enrolled, with pauses, over faint noise.</summary>
internal static class Track
{
    public static readonly string[] Words = ["play", "lights on", "stop", "next", "louder"];

    public static float[] Of(IEnumerable<string> words, double noise = 5e-4, double pause = 0.8) =>
        words.SelectMany(word => Signals.Silence(pause).Concat(TestData.Clip(word).ToArray())).Concat(Signals.Silence(pause)).ToArray().Plus(Signals.Noise(5, noise));
}
