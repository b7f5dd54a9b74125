using System.Collections.Immutable;
using System.Globalization;
using IsolatedWordSdk.Core;
using nietras.SeparatedValues;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads a CSV list of recordings, in the forms that spreadsheets save.</summary>
internal sealed class Manifest(string path, string[] header, bool needsWords)
{
    private const int MostTitleLines = 10;
    private const double MostSeconds = 1e7;

    private readonly string _folder = Path.GetDirectoryName(path) ?? "";

    public static ImmutableArray<Recording> Read(string path, bool needsWords)
    {
        string text = TextFile.Read(path);
        foreach (char separator in ",;\t|")
        {
            IEnumerable<Row> rows = Parse(text, separator, path);
            int above = rows.Take(MostTitleLines).TakeWhile(row => !row.Cells.Contains("path", StringComparer.OrdinalIgnoreCase)).Count();
            if (above < MostTitleLines && rows.ElementAtOrDefault(above) is { Cells: { } names } headerRow)
            {
                var manifest = new Manifest(path, names, needsWords);
                manifest.CheckHeader(headerRow);
                ImmutableArray<Recording> recordings = [.. rows.Skip(above + 1).Select(manifest.ToRecording)];
                return recordings.IsEmpty ? throw new InvalidDataException($"{path} has a header but no rows. List a recording on each line.") : recordings;
            }
        }

        throw new InvalidDataException($"{path} has no header with a 'path' column. Begin it with the line: {(needsWords ? "path,word" : "path")}");
    }

    /// <summary>Seconds with a decimal point or comma, or null if the text is none.</summary>
    public static TimeSpan? ParseTime(string text)
    {
        bool isNumber = double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        return isNumber && seconds is >= 0 and < MostSeconds
            ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : null;
    }

    private static IEnumerable<Row> Parse(string text, char separator, string path)
    {
        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true })
            .FromText(text);
        while (Next(reader, path) is { } row)
        {
            if (row.Cells.Any(cell => cell.Length > 0))
            {
                yield return row;
            }
        }
    }

    private static Row? Next(SepReader reader, string path)
    {
        try
        {
            return reader.MoveNext() ? new Row(reader.Current.RowIndex == 0 ? 1 : reader.Current.LineNumberFrom, [.. reader.Current[..].ToStringsArray().Select(cell => cell.Trim())]) : null;
        }
        catch (NotSupportedException error)
        {
            throw new InvalidDataException($"{path} has a row that never ends. Look for a quotation mark that is not closed.", error);
        }
    }

    private void CheckHeader(Row row)
    {
        if (needsWords && ColumnOf("word") < 0 && ColumnOf("words") < 0)
        {
            throw Refuse(row, "the header has no 'word' column. Add one that says what is spoken.");
        }

        foreach (string name in (string[])["path", "word", "speaker", "start", "end"])
        {
            if (header.Count(cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase)) > 1)
            {
                throw Refuse(row, $"the header has two '{name}' columns. Rename one.");
            }
        }
    }

    private Recording ToRecording(Row row)
    {
        if (row.Cells.Skip(header.Length).Any(cell => cell.Length > 0))
        {
            throw Refuse(row, $"it has {row.Cells.Length} cells, but the header has {header.Length}. Put quotation marks around a cell that holds the separator.");
        }

        string file = Cell(row, "path") ?? throw Refuse(row, "the path is empty. Fill it in or delete the row.");
        string? word = Cell(row, "word") ?? Cell(row, "words");
        var recording = new Recording(Resolve(file), word) { Speaker = Cell(row, "speaker"), Start = Time(row, "start"), End = Time(row, "end") };
        return needsWords && word is null ? throw Refuse(row, "the word is empty. Fill it in or delete the row.")
            : recording.End <= (recording.Start ?? TimeSpan.Zero) ? throw Refuse(row, $"the end, {Cell(row, "end")}, is not after the start. Both are seconds within the file.")
            : recording;
    }

    /// <summary>Backslashes from Windows are separators, and a name may be composed otherwise than on the disk.</summary>
    private string Resolve(string file)
    {
        string portable = file.Replace('\\', '/');
        string[] spellings = [file, portable, WordComparer.Compose(portable), WordComparer.Decompose(portable)];
        string[] paths = [.. spellings.Distinct().Select(spelling => Path.Combine(_folder, spelling))];
        return paths.Length == 1 ? paths[0] : Array.Find(paths, File.Exists) ?? Path.Combine(_folder, portable);
    }

    private TimeSpan? Time(Row row, string name) => Cell(row, name) is { } cell
        ? ParseTime(cell) ?? throw Refuse(row, $"the {name}, '{cell}', is not a time. Give seconds, such as 1.25.")
        : null;

    private string? Cell(Row row, string name) => row.Cells.ElementAtOrDefault(ColumnOf(name)) switch
    {
        null or "" => null,
        { } cell when cell.AsSpan().ContainsAny('\n', '\r') => throw Refuse(row, $"the {name} runs over several lines. Look for a quotation mark that is not closed."),
        { } cell => cell,
    };

    private int ColumnOf(string name) => Array.FindIndex(header, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));

    private InvalidDataException Refuse(Row row, string problem) => new($"{path}, line {row.Line}: {problem}");

    private sealed record Row(int Line, string[] Cells);
}
