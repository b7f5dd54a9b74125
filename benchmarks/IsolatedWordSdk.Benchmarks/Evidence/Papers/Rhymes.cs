using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The Modified Rhyme Test: fifty groups of six words that differ in one sound, by two speakers.</summary>
internal static class Rhymes
{
    /// <summary>What is said before each word.</summary>
    public const string Request = "please select the word";

    private const int WordsInGroup = 6;

    /// <summary>Each word without the request. Where that ends is model-labelled, by the default recogniser's path.</summary>
    public static Line[] CutOutWords(string corpora) => Array.ConvertAll(Line.ReadAll(corpora, "rhymes"), CutOutWord);

    /// <summary>For each speaker, the groups as they are.</summary>
    public static Line[][][] Confusable(Line[] words) =>
        [.. BySpeaker(words).Select(own => own.Chunk(WordsInGroup).ToArray())];

    /// <summary>For each speaker, as many sets of six, each word of which is from another group.</summary>
    public static Line[][][] Dissimilar(Line[] words) => [.. BySpeaker(words).Select(Deal)];

    private static IEnumerable<Line[]> BySpeaker(Line[] words) =>
        words
            .GroupBy(word => word["speaker"])
            .Select(own =>
                own.OrderBy(word => word["group"], StringComparer.Ordinal)
                    .ThenBy(word => word["word"], StringComparer.Ordinal)
                    .ToArray()
            );

    /// <summary>Deals the words out like cards.</summary>
    private static Line[][] Deal(Line[] words)
    {
        int sets = words.Length / WordsInGroup;
        return [.. words.Index().GroupBy(card => card.Index % sets, card => card.Item).Select(set => set.ToArray())];
    }

    private static Line CutOutWord(Line line)
    {
        var sentence = Grammar.Parse($"{Request} {line["word"]}");
        Recognizer aligner = new RecognizerBuilder().EnrollGrammar(sentence).Build();
        ExplainedSound endOfRequest = Explanation.Of(aligner, line.Clip)!.Path.Last(sound => sound.Word == "word");
        return line with { Clip = line.Clip.Slice(endOfRequest.End, line.Clip.Duration) };
    }
}
