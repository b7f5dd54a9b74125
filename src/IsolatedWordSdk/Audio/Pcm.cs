namespace IsolatedWordSdk.Audio;

/// <summary>Integer samples to floats from −1 to 1.</summary>
internal static class Pcm
{
    public static void ToFloat(ReadOnlySpan<short> samples, Span<float> floats)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            floats[i] = samples[i] * (1f / 32768);
        }
    }
}
