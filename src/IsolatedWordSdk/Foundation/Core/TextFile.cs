using System.Text;

namespace IsolatedWordSdk.Core;

/// <summary>
/// Reads a text file in any Unicode encoding. A legacy code page is refused, since guessing it would misspell words.
/// </summary>
internal static class TextFile
{
    private const int MostMegabytes = 256;
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>Ctrl+Z, with which some old programs end a file.</summary>
    private const char EndOfFileMark = '\u001A';

    private static readonly Encoding Utf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private static readonly Encoding Utf16LittleEndian = new UnicodeEncoding(
        bigEndian: false,
        byteOrderMark: false,
        throwOnInvalidBytes: true
    );

    private static readonly Encoding Utf16BigEndian = new UnicodeEncoding(
        bigEndian: true,
        byteOrderMark: false,
        throwOnInvalidBytes: true
    );

    private static readonly Encoding Utf32LittleEndian = new UTF32Encoding(
        bigEndian: false,
        byteOrderMark: false,
        throwOnInvalidCharacters: true
    );

    public static string Read(string path)
    {
        using FileStream file = Files.OpenRead(path);
        if (Files.ReadAll(file, MostMegabytes << 20) is not { } bytes)
        {
            throw new InvalidDataException(
                $"{path} is larger than {MostMegabytes} MB. Check that it is the text file you meant."
            );
        }

        return Decode(bytes, path);
    }

    /// <summary>The text in a file's bytes.</summary>
    /// <param name="bytes">The whole file.</param>
    /// <param name="name">What errors call it.</param>
    /// <param name="legacy">Finds the code page that the file itself names, if any, for bytes that are not Unicode.</param>
    public static string Decode(byte[] bytes, string name, Func<Encoding?>? legacy = null)
    {
        try
        {
            return EncodingOf(bytes).GetString(bytes).TrimStart(ByteOrderMark).TrimEnd(EndOfFileMark);
        }
        catch (DecoderFallbackException error)
        {
            if (legacy?.Invoke() is { } codePage)
            {
                return codePage.GetString(bytes).TrimEnd(EndOfFileMark);
            }

            ReadOnlySpan<byte> before = bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length));
            int line = before.Count((byte)'\n') + 1;
            throw new InvalidDataException(
                $"{name}, line {line}: this is not Unicode text. Save the file as UTF-8.",
                error
            );
        }
    }

    /// <summary>Each line that is neither blank nor a # comment, split at white space.</summary>
    public static IEnumerable<(int Number, string[] Fields)> ReadFields(string path)
    {
        string[] lines = Read(path).ReplaceLineEndings("\n").Split('\n');
        return SplitAtWhiteSpace(lines);
    }

    private static IEnumerable<(int Number, string[] Fields)> SplitAtWhiteSpace(string[] lines)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            string[] fields = lines[i].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length > 0 && !fields[0].StartsWith('#'))
            {
                yield return (i + 1, fields);
            }
        }
    }

    /// <summary>Without a byte order mark, UTF-16 shows in the zero byte of its first letter.</summary>
    private static Encoding EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Utf32LittleEndian,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Utf16LittleEndian,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Utf16BigEndian,
            _ => Utf8,
        };
}
