using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.English;

namespace IsolatedWordSdk;

/// <summary>Reads English text aloud, in an American accent, so that a word needs no recording. Thread-safe.</summary>
public static class EnglishSpelling
{
    /// <summary>A phrase has a pronunciation for each choice of its words' own, which soon makes too many.</summary>
    private const int MostPronunciations = 8;

    /// <summary>
    /// Adds words or phrases by their spelling. The recogniser answers with each as it is written here.
    /// </summary>
    /// <remarks>The saved model holds the phones, so it opens without this package.</remarks>
    /// <exception cref="ArgumentException">
    /// One has nothing to pronounce, or a character that is not English.
    /// </exception>
    public static RecognizerBuilder EnrollSpelling(this RecognizerBuilder builder, params IEnumerable<string> words)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(words);
        foreach (string word in words)
        {
            builder.EnrollIpa(word, Pronounce(word));
        }

        return builder;
    }

    /// <summary>
    /// Adds each word of a grammar by its spelling, and has the recogniser hear the grammar's sentences.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A word has nothing to pronounce, or a character that is not English.
    /// </exception>
    public static RecognizerBuilder EnrollGrammar(this RecognizerBuilder builder, Grammar grammar)
    {
        ArgumentNullException.ThrowIfNull(grammar);
        return builder.EnrollSpelling(grammar.Words).UseGrammar(grammar);
    }

    /// <summary>The ways to say a word or phrase, in IPA, the usual one first.</summary>
    /// <remarks>Numbers, abbreviations in capitals and a few signs are read as a person would read them.</remarks>
    /// <exception cref="ArgumentException">It has nothing to pronounce, or a character that is not English.</exception>
    public static ImmutableArray<string> Pronounce(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] ways = Choices.Join(TextReading.Read(text), MostPronunciations);
        return ways is [""]
            ? throw new ArgumentException(
                $"'{text}' has nothing to pronounce. Write it in letters or digits.",
                nameof(text)
            )
            : [.. ways];
    }
}
