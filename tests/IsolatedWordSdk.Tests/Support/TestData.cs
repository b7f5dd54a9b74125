using System.Globalization;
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

    public static Recording[] Corpus(string name) => [.. Recordings.Labeled(Real($"{name}/index.csv"))];

    /// <summary>The start of a long recording among the corpora, in one channel at 16 kHz.</summary>
    public static AudioClip Excerpt(string name, int seconds) => Decode(name, $"-t {seconds}").ToClip();

    /// <summary>The rows of an index that cuts one long recording, by their columns' names, with their audio.</summary>
    public static (Dictionary<string, string> Row, AudioClip Clip)[] Rows(string corpus)
    {
        string[][] lines = [.. File.ReadLines(Real($"{corpus}/index.csv")).Select(line => line.Split(','))];
        Dictionary<string, string>[] rows = [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
        float[] whole = Decode($"{corpus}/{rows[0]["path"]}", "-vn");
        return [.. rows.Select(row => (row, whole[SampleAt(row["start"])..SampleAt(row["end"])].ToClip()))];

        int SampleAt(string seconds) =>
            Math.Min(whole.Length, (int)(Track.Rate * double.Parse(seconds, CultureInfo.InvariantCulture)));
    }

    /// <summary>The number that ends the name of a file, such as 12 for <c>seven_12.wav</c>.</summary>
    public static int TakeNumber(this Recording recording)
    {
        string[] parts = Path.GetFileNameWithoutExtension(recording.Path).Split('_');
        return int.Parse(parts[^1], CultureInfo.InvariantCulture);
    }

    private static float[] Decode(string name, string options)
    {
        using var folder = new TempFolder();
        return Sound.Read(External.Ffmpeg(Real(name), folder["a.wav"], $"{options} -ar {Track.Rate} -ac 1")).Samples;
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
