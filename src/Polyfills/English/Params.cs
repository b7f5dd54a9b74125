// Unity's C# 9 reads "params" only on an array, so each member that takes any number of values also takes one.
namespace IsolatedWordSdk;

public static partial class EnglishSpelling
{
    /// <inheritdoc cref="EnrollSpelling(RecognizerBuilder, IEnumerable{string})"/>
    public static RecognizerBuilder EnrollSpelling(this RecognizerBuilder builder, params string[] words) =>
        builder.EnrollSpelling(words.AsEnumerable());

    /// <inheritdoc cref="EnrollCounterSpelling(RecognizerBuilder, IEnumerable{string})"/>
    public static RecognizerBuilder EnrollCounterSpelling(this RecognizerBuilder builder, params string[] texts) =>
        builder.EnrollCounterSpelling(texts.AsEnumerable());

    /// <inheritdoc cref="EnrollSentences(RecognizerBuilder, IEnumerable{string})"/>
    public static RecognizerBuilder EnrollSentences(this RecognizerBuilder builder, params string[] sentences) =>
        builder.EnrollSentences(sentences.AsEnumerable());
}
