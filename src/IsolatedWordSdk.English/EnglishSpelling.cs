using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.English;

namespace IsolatedWordSdk;

/// <summary>
/// Adds typed English words to a recogniser, as they are said in an American accent. They need no recording.
/// Thread-safe.
/// </summary>
public static partial class EnglishSpelling
{
    /// <summary>A phrase has a pronunciation for each choice of its words' own, which soon makes too many.</summary>
    private const int MostPronunciations = 8;

    /// <summary>Adds typed words or phrases. The recogniser answers with each as it is written here.</summary>
    /// <remarks>The saved model holds the phones, so it opens without this package.</remarks>
    /// <exception cref="ArgumentException">
    /// One has nothing to pronounce, or a character that is not English.
    /// </exception>
    public static TBuilder EnrollSpelling<TBuilder>(this TBuilder builder, params IEnumerable<string> words)
        where TBuilder : class, IRecognizerBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(words);
        string[] all = [.. words];
        VocabularyLimits.ThrowIfTooMany(all.Distinct().Count());
        foreach (string word in all)
        {
            builder.EnrollIpa(word, Pronounce(word));
        }

        return builder;
    }

    /// <summary>Adds typed sentences, which may hold choices, numbers and slots.</summary>
    /// <param name="builder">The builder. These sentences replace any grammar that it has.</param>
    /// <param name="sentences">
    /// One or more, such as <c>... set the (kitchen | bedroom){room} lights to (0..100){level} [percent]</c>.
    /// <see cref="Grammar.Parse"/> explains the signs.
    /// </param>
    /// <exception cref="FormatException">One is not a grammar.</exception>
    /// <exception cref="ArgumentException">There is none, or a word cannot be read as English.</exception>
    public static TBuilder EnrollSentences<TBuilder>(this TBuilder builder, params IEnumerable<string> sentences)
        where TBuilder : class, IRecognizerBuilder => builder.EnrollGrammar(Parse(sentences));

    /// <summary>Adds the sentences of a grammar file: SRGS XML, JSGF, or text with a sentence on each line.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not a grammar. The message names the line.</exception>
    /// <exception cref="ArgumentException">A word cannot be read as English.</exception>
    public static TBuilder EnrollGrammarFile<TBuilder>(this TBuilder builder, string path)
        where TBuilder : class, IRecognizerBuilder => builder.EnrollGrammar(Grammar.Load(path));

    /// <summary>Adds a grammar's sentences, and each of its words as a typed word.</summary>
    /// <remarks>Its ranges of numbers are said in English. A word that is not English must be enrolled first.</remarks>
    /// <exception cref="ArgumentException">
    /// A word has nothing to pronounce or a character that is not English, or its file names another language.
    /// </exception>
    public static TBuilder EnrollGrammar<TBuilder>(this TBuilder builder, Grammar grammar)
        where TBuilder : class, IRecognizerBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.EnrollGrammar(grammar.WithEnglishNumbers(), PronounceInEnglish);
        return builder;

        IEnumerable<string> PronounceInEnglish(string word, string? language)
        {
            try
            {
                return IsEnglish(language) ? Pronounce(word) : throw NotEnglish(word, language);
            }
            catch (ArgumentException) when (builder.Contains(word))
            {
                return [];
            }
        }
    }

    /// <summary>Adds typed words or phrases that must never be an answer.</summary>
    /// <exception cref="ArgumentException">
    /// One has nothing to pronounce, or a character that is not English.
    /// </exception>
    public static TBuilder EnrollCounterSpelling<TBuilder>(this TBuilder builder, params IEnumerable<string> texts)
        where TBuilder : class, IRecognizerBuilder
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(texts);
        foreach (string text in texts)
        {
            builder.EnrollCounterIpa(text, Pronounce(text));
        }

        return builder;
    }

    /// <summary>Returns a recogniser that hears other sentences of its words, as a new menu would. Nothing is trained.</summary>
    /// <exception cref="FormatException">A sentence is not a grammar.</exception>
    /// <exception cref="ArgumentException">There is none, or one has a word that is not enrolled.</exception>
    public static Recognizer WithSentences(this Recognizer recognizer, params IEnumerable<string> sentences)
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        return recognizer.WithGrammar(Parse(sentences).WithEnglishNumbers());
    }

    /// <summary>Gives a grammar's ranges their English words: "one hundred and five", "a hundred five", "one oh five".</summary>
    /// <remarks>Enrolling a grammar does this. Call it yourself for one that you give to a finished recogniser.</remarks>
    public static Grammar WithEnglishNumbers(this Grammar grammar)
    {
        ArgumentNullException.ThrowIfNull(grammar);
        return grammar.WithNumbers(NumberGrammar.Say);
    }

    /// <summary>Lists the ways to say a word or phrase, in IPA, the usual one first.</summary>
    /// <remarks>Numbers, units, abbreviations in capitals and some signs are read as a person would read them.</remarks>
    /// <exception cref="ArgumentException">It has nothing to pronounce, or a character that is not English.</exception>
    public static ImmutableArray<string> Pronounce(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] ways = Choices.Join(TextReading.Read(text), MostPronunciations);
        return ways is [""]
            ? throw new ArgumentException(
                $"'{Excerpt.Of(text)}' has nothing to pronounce. Write it in letters or digits.",
                nameof(text)
            )
            : [.. ways];
    }

    /// <inheritdoc cref="EnrollSpelling{TBuilder}(TBuilder, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RecognizerBuilder EnrollSpelling(this RecognizerBuilder builder, params IEnumerable<string> words) =>
        builder.EnrollSpelling<RecognizerBuilder>(words);

    /// <inheritdoc cref="EnrollGrammar{TBuilder}"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RecognizerBuilder EnrollGrammar(this RecognizerBuilder builder, Grammar grammar) =>
        builder.EnrollGrammar<RecognizerBuilder>(grammar);

    private static Grammar Parse(IEnumerable<string> sentences)
    {
        ArgumentNullException.ThrowIfNull(sentences);
        Grammar[] parsed = [.. sentences.Select(Grammar.Parse)];
        return parsed.Length > 0
            ? Grammar.Choice(parsed)
            : throw new ArgumentException("There is no sentence. Give at least one.", nameof(sentences));
    }

    private static bool IsEnglish([NotNullWhen(false)] string? language) =>
        language is null || language.Split('-', '_')[0].Equals("en", StringComparison.OrdinalIgnoreCase);

    private static ArgumentException NotEnglish(string word, string language) =>
        new(
            $"The grammar has '{Excerpt.Of(word)}' in the language '{Excerpt.Of(language)}', and only English can be typed here. "
                + "Enrol the word first, by its IPA or by recordings, or train the model with the isoword tool."
        );
}
