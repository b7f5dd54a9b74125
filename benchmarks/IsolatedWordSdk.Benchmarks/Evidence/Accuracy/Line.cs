using System.Globalization;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A sentence of a corpus that is one recording, with its row of the index.</summary>
internal sealed record Line(Dictionary<string, string> Cells, AudioClip Clip)
{
    public string this[string column] => Cells[column];

    public static Line[] ReadAll(string corpora, string name)
    {
        string[][] table =
        [
            .. File.ReadLines(Path.Combine(corpora, name, "index.csv")).Select(line => line.Split(',')),
        ];
        Dictionary<string, string>[] rows = [.. table.Skip(1).Select(cells => table[0].Zip(cells).ToDictionary())];
        float[] whole = Sound.Load(Path.Combine(corpora, name, rows[0]["path"]));

        int SampleAt(string seconds) =>
            Math.Min(whole.Length, Sound.Samples(double.Parse(seconds, CultureInfo.InvariantCulture)));

        Line ToLine(Dictionary<string, string> row) =>
            new(row, AudioClip.FromSamples(whole.AsSpan(SampleAt(row["start"])..SampleAt(row["end"])), Sound.Rate));

        return Array.ConvertAll(rows, ToLine);
    }
}
