namespace IsolatedWordSdk.Tests.Support;

/// <summary>The synthesised demo speech, and the real corpora where they are present.</summary>
internal static partial class TestData
{
    private static readonly Lazy<Recognizer> LazyRecognizer = new(() => Builder().Build());

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Enroll => Path.Combine(Root, "data", "demo", "enroll");

    public static string Test => Path.Combine(Root, "data", "demo", "test");

    public static string Unknown => Path.Combine(Root, "data", "demo", "unknown");

    /// <summary>A file that another project of the solution has built in this configuration.</summary>
    public static string Built(string project, string file)
    {
        string tests = Path.Combine(Root, "tests", "IsolatedWordSdk.Tests");
        string outputFolder = Path.GetRelativePath(tests, AppContext.BaseDirectory);
        return Path.Combine(Root, project, outputFolder, file);
    }

    public static Recognizer Recognizer => LazyRecognizer.Value;

    public static RecognizerBuilder Builder() => new RecognizerBuilder().EnrollFolder(Enroll);

    public static string PathOf(string word) => Path.Combine(Test, word, "en-us-m2-175.wav");

    /// <summary>A take by a voice that is not enrolled.</summary>
    public static AudioClip Clip(string word) => AudioClip.Load(PathOf(word));

    /// <summary>The enrolled takes of a word.</summary>
    public static AudioClip[] Takes(string word)
    {
        string[] paths = Directory.GetFiles(Path.Combine(Enroll, word));
        return [.. paths.Order(StringComparer.Ordinal).Select(AudioClip.Load)];
    }

    /// <summary>A path among the real corpora. The test is skipped if it is absent.</summary>
    public static string Real(string relative)
    {
        string corpora = Environment.GetEnvironmentVariable("ISOWORD_CORPORA")
            ?? Path.Combine(Root, "..", "shared", "corpora");
        string path = Path.GetFullPath(Path.Combine(corpora, relative));
        Assert.SkipUnless(Path.Exists(path), $"{relative} is not among the corpora; see data/README.md.");
        return path;
    }

    private static string FindRoot(string folder)
    {
        while (!File.Exists(Path.Combine(folder, "IsolatedWordSdk.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }
}
