using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>The synthesised demo speech, and the real corpora where they are present.</summary>
internal static class TestData
{
    private static readonly Lazy<Recognizer> LazyRecognizer = new(() => Builder().Build());

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Enroll => Path.Combine(Root, "data", "demo", "enroll");

    public static string Test => Path.Combine(Root, "data", "demo", "test");

    public static string Unknown => Path.Combine(Root, "data", "demo", "unknown");

    /// <summary>A file that another project of the solution has built in this configuration.</summary>
    public static string Built(string project, string file) =>
        Path.Combine(Root, project, Path.GetRelativePath(Path.Combine(Root, "tests", "IsolatedWordSdk.Tests"), AppContext.BaseDirectory), file);

    public static Recognizer Recognizer => LazyRecognizer.Value;

    public static RecognizerBuilder Builder() => new RecognizerBuilder().EnrollFolder(Enroll);

    public static string PathOf(string word) => Path.Combine(Test, word, "en-us-m2-175.wav");

    /// <summary>A take by a voice that is not enrolled.</summary>
    public static AudioClip Clip(string word) => AudioClip.Load(PathOf(word));

    public static AudioClip[] Takes(string word) => [.. Directory.GetFiles(Path.Combine(Enroll, word)).Order(StringComparer.Ordinal).Select(AudioClip.Load)];

    /// <summary>A path among the real corpora. The test is skipped if it is absent.</summary>
    public static string Real(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Environment.GetEnvironmentVariable("ISOWORD_CORPORA") ?? Path.Combine(Root, "..", "shared", "corpora"), relative));
        Assert.SkipUnless(Path.Exists(path), $"{relative} is not among the corpora; see data/README.md.");
        return path;
    }

    public static Recording[] Corpus(string name) => [.. Recordings.Labeled(Real($"{name}/index.csv"))];

    public static int TakeNumber(this Recording recording) =>
        int.Parse(Path.GetFileNameWithoutExtension(recording.Path).Split('_')[^1], System.Globalization.CultureInfo.InvariantCulture);

    public static byte[] ToBytes(this Recognizer recognizer)
    {
        using var stream = new MemoryStream();
        recognizer.Save(stream);
        return stream.ToArray();
    }

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "IsolatedWordSdk.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
