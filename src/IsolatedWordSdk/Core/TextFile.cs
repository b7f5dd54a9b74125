using System.Text;

namespace IsolatedWordSdk.Core;

/// <summary>Reads a text file in any Unicode encoding. A legacy code page is refused, since guessing it would misspell words.</summary>
internal static class TextFile
{
    private const int MostBytes = 256 << 20;

    public static string Read(string path)
    {
        using FileStream file = Files.OpenRead(path);
        byte[] bytes = Files.ReadAll(file, MostBytes) ?? throw new InvalidDataException($"{path} is larger than {MostBytes >> 20} MB. Check that it is the text file you meant.");
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        };
        try
        {
            return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        }
        catch (DecoderFallbackException error)
        {
            int line = bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length)).Count((byte)'\n') + 1;
            throw new InvalidDataException($"{path}, line {line}: this is not Unicode text. Save the file as UTF-8.", error);
        }
    }

    /// <summary>Each line that is neither blank nor a # comment, split at white space.</summary>
    public static IEnumerable<(int Number, string[] Fields)> ReadFields(string path) => Read(path).ReplaceLineEndings("\n").Split('\n')
        .Select((line, i) => (Number: i + 1, Fields: line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
        .Where(line => line.Fields is [not ['#', ..], ..]);
}
