using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Enrollment;

/// <summary>A word or phrase that must never be an answer, with the phones of each way to say it.</summary>
/// <remarks>Nothing is trained on it. It lies in the search's graph as one more word.</remarks>
internal sealed record TypedCounterExample(string Text, string[][] Pronunciations)
{
    /// <summary>One sentence for each counter-example that would keep a word from ever being heard.</summary>
    public static IEnumerable<string> FindClashes(
        IEnumerable<TypedCounterExample> counterExamples,
        ImmutableArray<string> words,
        Take[][] takes
    )
    {
        var pronounced =
            from pair in words.Zip(takes)
            from take in pair.Second
            where take.IsTyped
            select (Word: pair.First, Ipa: take.Name.Text);
        ILookup<string, string> wordsBySound = pronounced.ToLookup(each => each.Ipa, each => each.Word);
        HashSet<string> enrolled = new(words, WordComparer.Instance);
        foreach (TypedCounterExample typed in counterExamples)
        {
            IEnumerable<string> alike = typed.Pronunciations.SelectMany(phones => wordsBySound[Ipa.Write(phones)]);
            if ((enrolled.Contains(typed.Text) ? typed.Text : alike.FirstOrDefault()) is { } word)
            {
                yield return $"The counter-example '{Excerpt.Of(typed.Text)}' sounds exactly like the word "
                    + $"'{Excerpt.Of(word)}', which could then never be heard. Remove one of them.";
            }
        }
    }
}
