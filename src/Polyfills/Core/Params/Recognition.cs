using System.ComponentModel;
using IsolatedWordSdk.Core;

// Unity's C# 9 reads "params" only on an array, so each member that takes any number of values also takes one.
// Both targets have these, so that a library which is built against .NET Standard also runs on .NET.
namespace IsolatedWordSdk;

public sealed partial class Recognizer
{
    /// <inheritdoc cref="Load(string, IEnumerable{IStage})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Recognizer Load(string path, params IStage[] customStages) => Load(path, customStages.AsEnumerable());

    /// <inheritdoc cref="Load(Stream, IEnumerable{IStage})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Recognizer Load(Stream stream, params IStage[] customStages) =>
        Load(stream, customStages.AsEnumerable());

    /// <inheritdoc cref="WithActiveWords(IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Recognizer WithActiveWords(params string[] words) => WithActiveWords(words.AsEnumerable());
}

public sealed partial class RecognizerBuilder
{
    /// <inheritdoc cref="EnrollIpa(string, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public RecognizerBuilder EnrollIpa(string word, params string[] pronunciations) =>
        EnrollIpa(word, pronunciations.AsEnumerable());

    /// <inheritdoc cref="EnrollCounterIpa(string, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public RecognizerBuilder EnrollCounterIpa(string text, params string[] pronunciations) =>
        EnrollCounterIpa(text, pronunciations.AsEnumerable());
}

public partial interface IRecognizerBuilder
{
    /// <inheritdoc cref="EnrollIpa(string, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    IRecognizerBuilder EnrollIpa(string word, params string[] pronunciations) =>
        EnrollIpa(word, pronunciations.AsEnumerable());

    /// <inheritdoc cref="EnrollCounterIpa(string, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    IRecognizerBuilder EnrollCounterIpa(string text, params string[] pronunciations) =>
        EnrollCounterIpa(text, pronunciations.AsEnumerable());
}

public sealed partial record RecognitionResult
{
    /// <inheritdoc cref="Rejected(RejectionReason, IEnumerable{Alternative})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RecognitionResult Rejected(RejectionReason reason, params Alternative[] alternatives) =>
        Rejected(reason, alternatives.AsEnumerable());
}

public sealed partial record Pipeline
{
    /// <inheritdoc cref="FromJson(string, IEnumerable{IStage})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Pipeline FromJson(string json, params IStage[] customStages) =>
        FromJson(json, customStages.AsEnumerable());

    /// <inheritdoc cref="Load(string, IEnumerable{IStage})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Pipeline Load(string path, params IStage[] customStages) => Load(path, customStages.AsEnumerable());
}
