namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A folder for one <c>using</c> block.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("isoword-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
