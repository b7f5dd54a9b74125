using System.Globalization;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Tests.Support;

// Reading the corpora needs manifests and ffmpeg.
internal static partial class TestData
{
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
}
