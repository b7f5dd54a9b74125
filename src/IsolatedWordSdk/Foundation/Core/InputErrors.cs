namespace IsolatedWordSdk.Core;

/// <summary>Tells a file that cannot be used, which work on many files may pass over, from anything else.</summary>
/// <remarks>The tool compiles this source too.</remarks>
internal static class InputErrors
{
    public static bool Include(Exception error) =>
        error is IOException or InvalidDataException && !IsAboutAnAssembly(error);

    /// <summary>The runtime reports a missing part of the program as it would a missing recording.</summary>
    private static bool IsAboutAnAssembly(Exception error) =>
        error switch
        {
            FileLoadException => true,
            FileNotFoundException { FileName: { } name } => name.Contains(
                ", PublicKeyToken=",
                StringComparison.Ordinal
            ),
            _ => false,
        };
}
