using System.IO.Compression;
using System.Text;

namespace IsolatedWordSdk.English;

/// <summary>
/// The CMU dictionary, as a network that reads most of it and a list of the rest. It loads on first use.
/// </summary>
internal static class EnglishDictionary
{
    /// <summary>
    /// Every word of the dictionary up to this length is listed, even if the network reads it rightly.
    /// </summary>
    public const int LongestAlwaysListed = 5;

    private static readonly Lazy<Contents> Loaded = new(Load);

    public static bool Lists(string word) => Loaded.Value.Exceptions.ContainsKey(word.ToLowerInvariant());

    /// <summary>A word's pronunciations in IPA. Unless it is listed, it must be letters and apostrophes.</summary>
    public static string[] Pronounce(string word)
    {
        string lower = word.ToLowerInvariant();
        return [.. Spell(lower).Select(phones => Arpabet.ToIpa(lower, phones)).Distinct()];
    }

    /// <summary>The name of a letter. Only A is first of all a word.</summary>
    public static string NameOf(char letter) => letter == 'A' ? "eɪ" : Pronounce($"{letter}")[0];

    /// <summary>The pronunciations of a word in lower case, in the dictionary's own phones.</summary>
    public static string[] Spell(string word)
    {
        string listed = Loaded.Value.Exceptions.GetValueOrDefault(word, "");
        return listed.Length > 0 ? listed.Split('\t') : [Loaded.Value.Network.Read(word)];
    }

    /// <summary>The file is what data/spelling/train.py packs.</summary>
    private static Contents Load()
    {
        Stream resource = typeof(EnglishDictionary).Assembly.GetManifestResourceStream("english.bin")!;
        using var reader = new BinaryReader(new GZipStream(resource, CompressionMode.Decompress));
        var network = new LetterNetwork(sounds: ReadLines(reader), reader);

        Dictionary<string, string> exceptions = [];
        foreach (string line in ReadLines(reader))
        {
            string[] fields = line.Split('\t', count: 2);
            exceptions[fields[0]] = fields.ElementAtOrDefault(1) ?? "";
        }

        return new Contents(network, exceptions);
    }

    private static string[] ReadLines(BinaryReader reader) =>
        Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32())).Split('\n');

    /// <summary>
    /// An exception's pronunciations have tabs between them. A word with none is one that the network reads.
    /// </summary>
    private sealed record Contents(LetterNetwork Network, Dictionary<string, string> Exceptions);
}
