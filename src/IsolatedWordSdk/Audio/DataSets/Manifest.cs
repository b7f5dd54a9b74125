using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using nietras.SeparatedValues;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads a CSV list of recordings, in the forms that spreadsheets save.</summary>
internal sealed class Manifest(string path, string[] header, bool needsWords)
{
    private const string Separators = ",;\t|";
    private const int MostTitleLines = 10;

    private static readonly string[] KnownColumns = ["path", "word", "speaker", "start", "end"];

    private readonly string _folder = Path.GetDirectoryName(path) ?? "";

    public static ImmutableArray<Recording> Read(string path, bool needsWords)
    {
        string text = TextFile.Read(path);
        foreach (char separator in Separators)
        {
            IEnumerable<Row> rows = Parse(text, separator, path);
            foreach ((int index, Row row) in rows.Take(MostTitleLines).Index())
            {
                if (row.Cells.Contains("path", StringComparer.OrdinalIgnoreCase))
                {
                    var manifest = new Manifest(path, row.Cells, needsWords);
                    manifest.CheckHeader(row);
                    return manifest.ToRecordings(rows.Skip(index + 1));
                }
            }
        }

        string example = needsWords ? "path,word" : "path";
        throw new InvalidDataException($"{path} has no header with a 'path' column. Begin it with the line: {example}");
    }

    private static IEnumerable<Row> Parse(string text, char separator, string path)
    {
        SepReaderOptions options = Sep.New(separator).Reader() with
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.All,
            DisableColCountCheck = true,
        };
        using SepReader reader = options.FromText(text);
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
            if (!reader.MoveNext())
            {
                return null;
            }

            SepReader.Row row = reader.Current;
            int line = row.RowIndex == 0 ? 1 : row.LineNumberFrom;
            string[] cells = row[..].ToStringsArray();
            return new Row(line, Array.ConvertAll(cells, cell => cell.Trim()));
        }
        catch (NotSupportedException error)
        {
            throw new InvalidDataException(
                $"{path} has a row that never ends. Look for a quotation mark that is not closed.",
                error
            );
        }
    }

    private void CheckHeader(Row row)
    {
        if (needsWords && ColumnOf("word") < 0 && ColumnOf("words") < 0)
        {
            throw Refuse(row, "the header has no 'word' column. Add one that says what is spoken.");
        }

        foreach (string name in KnownColumns)
        {
            if (header.Count(cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase)) > 1)
            {
                throw Refuse(row, $"the header has two '{name}' columns. Rename one.");
            }
        }
    }

    private ImmutableArray<Recording> ToRecordings(IEnumerable<Row> rows)
    {
        ImmutableArray<Recording> recordings = [.. rows.Select(ToRecording)];
        if (recordings.IsEmpty)
        {
            throw new InvalidDataException($"{path} has a header but no rows. List a recording on each line.");
        }

        return recordings;
    }

    private Recording ToRecording(Row row)
    {
        if (row.Cells.Skip(header.Length).Any(cell => cell.Length > 0))
        {
            throw Refuse(
                row,
                $"it has {row.Cells.Length} cells, but the header has {header.Length}. "
                    + "Put quotation marks around a cell that holds the separator."
            );
        }

        string file = Cell(row, "path") ?? throw Refuse(row, "the path is empty. Fill it in or delete the row.");
        string? word = Cell(row, "word") ?? Cell(row, "words");
        var recording = new Recording(Resolve(file), word)
        {
            Speaker = Cell(row, "speaker"),
            Start = Time(row, "start"),
            End = Time(row, "end"),
        };
        if (needsWords && word is null)
        {
            throw Refuse(row, "the word is empty. Fill it in or delete the row.");
        }

        if (recording.End <= (recording.Start ?? TimeSpan.Zero))
        {
            throw Refuse(
                row,
                $"the end, {Cell(row, "end")}, is not after the start. Both are seconds within the file."
            );
        }

        return recording;
    }

    /// <summary>
    /// Backslashes from Windows are separators, and a name may be composed otherwise than on the disk.
    /// </summary>
    private string Resolve(string file)
    {
        string portable = file.Replace('\\', '/');
        string[] spellings = [file, portable, WordComparer.Compose(portable), WordComparer.Decompose(portable)];
        string[] paths = [.. spellings.Distinct().Select(spelling => Path.Combine(_folder, spelling))];
        if (paths.Length == 1)
        {
            return paths[0];
        }

        return Array.Find(paths, File.Exists) ?? Path.Combine(_folder, portable);
    }

    private TimeSpan? Time(Row row, string name)
    {
        if (Cell(row, name) is not { } cell)
        {
            return null;
        }

        return AudioTime.Parse(cell)
            ?? throw Refuse(row, $"the {name}, '{Excerpt.Of(cell)}', is not a time. Give seconds, such as 1.25.");
    }

    /// <summary>The cell in a named column, or null if it is empty or missing.</summary>
    private string? Cell(Row row, string name)
    {
        string? cell = row.Cells.ElementAtOrDefault(ColumnOf(name));
        if (string.IsNullOrEmpty(cell))
        {
            return null;
        }

        if (cell.AsSpan().ContainsAny('\n', '\r'))
        {
            throw Refuse(row, $"the {name} runs over several lines. Look for a quotation mark that is not closed.");
        }

        return cell;
    }

    private int ColumnOf(string name) =>
        Array.FindIndex(header, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));

    private InvalidDataException Refuse(Row row, string problem) => new($"{path}, line {row.Line}: {problem}");

    private sealed record Row(int Line, string[] Cells);
}
