namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The clone in which this program was built.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    private static string FindRoot()
    {
        for (DirectoryInfo? folder = new(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Directory.Packages.props")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException("The benchmarks are not inside a clone. Start them with 'dotnet run'.");
    }
}
