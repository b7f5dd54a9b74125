using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.English;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>A line of a word list. It has no pronunciations if its spelling is to be read.</summary>
internal sealed record ListedWord(int Line, string Text, params string[] Pronunciations);

/// <summary>A file of typed words: our own list, a CMU dictionary, or a keyword list of PocketSphinx.</summary>
internal sealed partial class WordList
{
    /// <summary>A dictionary has a few more lines than words, for their variants.</summary>
    private const int MostLines = VocabularyLimits.MostWords * 5 / 4;

    private static readonly string[] Headings = ["word", "words", "label", "phrase", "command", "text"];

    private readonly string _path;
    private readonly bool _isDictionary;

    private WordList(string path)
    {
        _path = path;
        string text = TextFile.Read(path);
        if (text.StartsWith(@"{\rtf", StringComparison.Ordinal))
        {
            throw new InvalidDataException($"{path} is rich text. Save it as plain text.");
        }

        (int Index, string Text)[] lines =
        [
            .. text.ReplaceLineEndings("\n").Split('\n').Index().Where(line => !Skipped().IsMatch(line.Item)),
        ];
        if (lines.Length > MostLines)
        {
            throw new InvalidDataException(
                $"{path} has {lines.Length} entries, and a recogniser holds {VocabularyLimits.MostWords} words at most. "
                    + "Keep only those that your app needs."
            );
        }

        _isDictionary = lines.Count(line => LooksLikeEntry(line.Text)) * 2 > lines.Length;
        HasThresholds = lines.Any(line => Threshold().IsMatch(line.Text));

        ListedWord[] words = [.. lines.Select(line => ReadLine(line.Index + 1, line.Text))];
        Words = words is [var first, ..] && IsHeader(first) ? words[1..] : words;
    }

    public ListedWord[] Words { get; }

    /// <summary>Whether any line ends in one of PocketSphinx's thresholds, which mean nothing here.</summary>
    public bool HasThresholds { get; }

    /// <exception cref="InvalidDataException">It has no words, or a line that cannot be read.</exception>
    public static WordList Read(string path)
    {
        var list = new WordList(path);
        return list.Words.Length > 0
            ? list
            : throw new InvalidDataException($"{path} has no words. Write one word or phrase on each line.");
    }

    /// <summary>A row of empty cells, or a comment. "#1" is a command.</summary>
    [GeneratedRegex(@"^([\s,;]*$|#(\s|#|$)|;;)")]
    private static partial Regex Skipped();

    [GeneratedRegex(@"\s*/\s*[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?\s*/\s*$")]
    private static partial Regex Threshold();

    /// <summary>A word, the number of its variant, its phones with their stress, and a comment.</summary>
    [GeneratedRegex(@"^\s*(?<word>\S+?)(\([0-9]+\))?(\s+(?<phone>[A-Za-z]{1,3}[0-2]?))+\s*(\s#.*)?$")]
    private static partial Regex Entry();

    /// <summary>A word and three or more phones of any set that is written in capitals.</summary>
    [GeneratedRegex(@"^\s*\S+(\s+[A-Z@]{1,3}([0-9:]|_\S+)?){3,}\s*$")]
    private static partial Regex OtherEntry();

    /// <summary>IPA after a comma or a space: in slashes, or in square brackets that hold more than ASCII.</summary>
    [GeneratedRegex("""(?<=[^\s,;])(?>[\s,;]+)(?="?(?:/[^/]{1,300}/|\[[^\]]{0,300}[^\0-\x7F]))""")]
    private static partial Regex BeforeIpa();

    /// <summary>A cell of CSV. A comma with a space after it belongs to a phrase.</summary>
    [GeneratedRegex("""(?<=^|[,;])(?:"(?:[^"]|"")*"|(?:[^,;]|[,;](?= [^/\[]))*)""")]
    private static partial Regex CsvCell();

    private static bool IsHeader(ListedWord first) =>
        Headings.Contains(first.Text, StringComparer.OrdinalIgnoreCase)
        && first.Pronunciations is [var heading, ..]
        && heading.ToUpperInvariant() is "IPA" or "PRONUNCIATION" or "PRONUNCIATIONS";

    private static bool LooksLikeEntry(string line) =>
        (MatchEntry(line) is (_, [_, _, ..] phones) && Arpabet.HasVowel(phones)) || OtherEntry().IsMatch(line);

    /// <summary>Small letters after a tab are IPA.</summary>
    private static (string Word, string[] Phones)? MatchEntry(string line)
    {
        Match entry = Entry().Match(line);
        string[] phones =
        [
            .. entry
                .Groups["phone"]
                .Captures.Select(phone => line.Contains('\t') ? phone.Value : phone.Value.ToUpperInvariant()),
        ];
        return entry.Success && phones.All(Arpabet.IsPhone) ? (entry.Groups["word"].Value, phones) : null;
    }

    /// <summary>A spreadsheet puts a cell with a comma or a quotation mark in quotation marks.</summary>
    private static string Unquote(string cell) =>
        cell is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim() : cell;

    private ListedWord ReadLine(int number, string line)
    {
        if (MatchEntry(line) is var (word, phones) && (_isDictionary || IsPlainlyEntry(line, phones)))
        {
            return new ListedWord(number, word, Arpabet.ToIpa(word.ToLowerInvariant(), string.Join(' ', phones)));
        }

        string[] fields = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string? wrong = fields.Skip(1).FirstOrDefault(field => !Arpabet.IsPhone(field.ToUpperInvariant()));
        bool hasPhones = fields
            .Skip(1)
            .Any(field => char.IsAsciiLetterUpper(field[0]) || Arpabet.IsPhone(field.ToUpperInvariant()));
        if (_isDictionary && hasPhones && wrong is not null)
        {
            throw Problem(
                number,
                wrong,
                "is no phone of the CMU dictionary. Correct it, or give the word's IPA after a tab."
            );
        }

        return ReadCells(number, Threshold().Replace(line, ""));
    }

    /// <summary>Among phrases, "plan B" and "say AH" are no entries of a dictionary.</summary>
    private static bool IsPlainlyEntry(string line, string[] phones) =>
        phones.Length > 1 && Arpabet.HasVowel(phones) && line.Contains(phones[^1], StringComparison.Ordinal);

    private static ListedWord ToWord(int number, IEnumerable<string> written)
    {
        string[] cells = [.. written.Select(cell => Unquote(cell.Trim()))];
        return new ListedWord(number, cells[0], [.. cells.Skip(1).Where(cell => cell.Length > 0)]);
    }

    private ListedWord ReadCells(int number, string line)
    {
        if (line.Contains('\t'))
        {
            return ToWord(number, line.Split('\t'));
        }

        if (!Path.GetExtension(_path).Equals(".csv", StringComparison.OrdinalIgnoreCase))
        {
            return ToWord(number, BeforeIpa().Split(line, count: 2));
        }

        ListedWord word = ToWord(number, CsvCell().Matches(line).Select(cell => cell.Value));
        string? doubtful = Array.Find(word.Pronunciations, cell =>
            cell.All(char.IsAscii) && cell[0] is not ('/' or '[')
        );
        return doubtful is null || IsHeader(word)
            ? word
            : throw Problem(
                number,
                doubtful,
                "may be a word or IPA. Put one word in each row, and its IPA between slashes."
            );
    }

    private InvalidDataException Problem(int number, string text, string what) =>
        new($"{_path}, line {number}: '{Excerpt.Of(text)}' {what}");
}
