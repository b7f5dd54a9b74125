using System.Collections.Immutable;

namespace Desktop.ViewModels;

/// <summary>A row of the vocabulary.</summary>
public sealed record KnownWord(string Text, string? Pronunciation, int Takes)
{
    public bool HasTakes => Takes > 0;

    public string TakesLabel => Takes == 1 ? "1 take" : $"{Takes} takes";

    public static KnownWord Of(Recognizer recognizer, string word)
    {
        ImmutableArray<string> pronunciations = recognizer.GetPronunciations(word);
        string? usual = pronunciations.FirstOrDefault()?.Replace(" ", "", StringComparison.Ordinal);

        // The SDK counts a pronunciation as a take.
        int recorded = recognizer.GetTakes(word).Length - pronunciations.Length;
        return new KnownWord(word, usual, recorded);
    }
}
