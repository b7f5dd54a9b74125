namespace IsolatedWordSdk.Tests.Support;

/// <summary>Synthesised words in a row, in a voice that is not enrolled, with pauses, over faint noise.</summary>
internal static class Track
{
    public const int Rate = 16_000;

    public static readonly string[] Words = ["play", "lights on", "stop", "next", "louder"];

    public static float[] Of(IEnumerable<string> words, double noise = 5e-4, double pause = 0.8)
    {
        float[] silence = Signals.Silence(pause);
        float[] speech =
        [
            .. words.SelectMany(word => Signals.Join(silence, TestData.Clip(word).ToArray())),
            .. silence,
        ];
        return speech.Plus(Signals.Noise(5, noise));
    }
}
