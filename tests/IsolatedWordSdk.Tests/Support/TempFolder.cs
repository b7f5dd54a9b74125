namespace IsolatedWordSdk.Tests.Support;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("isoword-").FullName;

    /// <summary>A path inside, whose folder exists.</summary>
    public string this[string relative]
    {
        get
        {
            string path = Path.GetFullPath(Path.Combine(Root, relative));
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            return path;
        }
    }

    public string Write(string relative, string text) => Write(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string relative, byte[] bytes)
    {
        File.WriteAllBytes(this[relative], bytes);
        return this[relative];
    }

    public string Write(string relative, AudioClip clip)
    {
        clip.Save(this[relative]);
        return this[relative];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
