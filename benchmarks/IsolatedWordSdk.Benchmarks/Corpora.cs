using System.Globalization;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks;

/// <summary>The real speech in a folder of corpora: by default, the one that <c>ISOWORD_CORPORA</c> names.</summary>
internal static class Corpora
{
    public static Recording[] Read(string name, string? folder = null)
    {
        string manifest = Path.Combine(folder ?? DefaultFolder(), name, "index.csv");
        return [.. Recordings.Labeled(manifest)];
    }

    /// <summary>A corpus of phones, as the phones of each of its sentences.</summary>
    public static Recording[][] BySentence(this IEnumerable<Recording> phones) =>
        [.. phones.GroupBy(phone => phone.Path).Select(sentence => sentence.ToArray())];

    /// <summary>The takes of each word by each speaker.</summary>
    public static IEnumerable<IEnumerable<Recording>> BySpeakerAndWord(this IEnumerable<Recording> takes) =>
        takes.GroupBy(take => (take.Speaker, take.Word));

    /// <summary>The first so many takes of each word by each speaker.</summary>
    public static IEnumerable<Recording> FirstOfEach(this IEnumerable<Recording> takes, int count) =>
        takes.BySpeakerAndWord().SelectMany(own => own.Take(count));

    /// <summary>The different words, in an order that does not depend on the culture.</summary>
    public static List<string?> SortedWords(this IEnumerable<Recording> takes) =>
        [.. takes.Select(take => take.Word).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The number that ends the name of a file, such as 12 for <c>seven_12.wav</c>.</summary>
    public static int TakeNumber(this Recording take)
    {
        string[] parts = Path.GetFileNameWithoutExtension(take.Path).Split('_');
        return int.Parse(parts[^1], CultureInfo.InvariantCulture);
    }

    private static string DefaultFolder() =>
        Environment.GetEnvironmentVariable("ISOWORD_CORPORA")
        ?? throw new InvalidOperationException(
            "Set ISOWORD_CORPORA to the folder that docs/methods/corpora.md describes."
        );
}
