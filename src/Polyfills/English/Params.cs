using System.ComponentModel;

// Unity's C# 9 reads "params" only on an array, so each member that takes any number of values also takes one.
// Both targets have these, so that a library which is built against .NET Standard also runs on .NET.
namespace IsolatedWordSdk;

public static partial class EnglishSpelling
{
    /// <inheritdoc cref="EnrollSpelling{TBuilder}(TBuilder, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static TBuilder EnrollSpelling<TBuilder>(this TBuilder builder, params string[] words)
        where TBuilder : class, IRecognizerBuilder => builder.EnrollSpelling(words.AsEnumerable());

    /// <inheritdoc cref="EnrollCounterSpelling{TBuilder}(TBuilder, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static TBuilder EnrollCounterSpelling<TBuilder>(this TBuilder builder, params string[] texts)
        where TBuilder : class, IRecognizerBuilder => builder.EnrollCounterSpelling(texts.AsEnumerable());

    /// <inheritdoc cref="EnrollSentences{TBuilder}(TBuilder, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static TBuilder EnrollSentences<TBuilder>(this TBuilder builder, params string[] sentences)
        where TBuilder : class, IRecognizerBuilder => builder.EnrollSentences(sentences.AsEnumerable());

    /// <inheritdoc cref="WithSentences(Recognizer, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Recognizer WithSentences(this Recognizer recognizer, params string[] sentences) =>
        recognizer.WithSentences(sentences.AsEnumerable());
}
