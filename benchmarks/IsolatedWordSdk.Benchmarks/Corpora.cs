using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks;

/// <summary>The real speech in a folder of corpora: by default, the one that <c>ISOWORD_CORPORA</c> names.</summary>
internal static class Corpora
{
    public static Recording[] Read(string name, string? folder = null) => [.. Recordings.Labeled(Path.Combine(
        folder ?? Environment.GetEnvironmentVariable("ISOWORD_CORPORA") ?? throw new InvalidOperationException("Set ISOWORD_CORPORA to the folder that data/README.md describes."), name, "index.csv"))];
}
