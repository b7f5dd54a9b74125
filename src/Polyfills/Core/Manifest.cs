using System.Collections.Immutable;

namespace IsolatedWordSdk.Audio;

/// <summary>Stands in for the reader of manifests, whose parser of CSV needs .NET.</summary>
internal static class Manifest
{
    public static ImmutableArray<Recording> Read(string path, bool needsWords) =>
        throw new PlatformNotSupportedException(
            $"{path} is no folder, and a manifest cannot be read on .NET Standard. "
                + (
                    needsWords
                        ? "Put each word's takes in a subfolder named after it."
                        : "Name a folder or an audio file."
                )
        );
}
