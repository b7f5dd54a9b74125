using IsolatedWordSdk.Core;

// Unity's C# 9 reads "params" only on an array, so each member that takes any number of values also takes one.
namespace IsolatedWordSdk;

public sealed partial class Recognizer
{
    /// <inheritdoc cref="Load(string, IEnumerable{IStage})"/>
    public static Recognizer Load(string path, params IStage[] customStages) => Load(path, customStages.AsEnumerable());

    /// <inheritdoc cref="Load(Stream, IEnumerable{IStage})"/>
    public static Recognizer Load(Stream stream, params IStage[] customStages) =>
        Load(stream, customStages.AsEnumerable());

    /// <inheritdoc cref="WithActiveWords(IEnumerable{string})"/>
    public Recognizer WithActiveWords(params string[] words) => WithActiveWords(words.AsEnumerable());
}

public sealed partial class RecognizerBuilder
{
    /// <inheritdoc cref="EnrollIpa(string, IEnumerable{string})"/>
    public RecognizerBuilder EnrollIpa(string word, params string[] pronunciations) =>
        EnrollIpa(word, pronunciations.AsEnumerable());

    /// <inheritdoc cref="EnrollCounterIpa(string, IEnumerable{string})"/>
    public RecognizerBuilder EnrollCounterIpa(string text, params string[] pronunciations) =>
        EnrollCounterIpa(text, pronunciations.AsEnumerable());
}

public sealed partial record RecognitionResult
{
    /// <inheritdoc cref="Rejected(RejectionReason, IEnumerable{Alternative})"/>
    public static RecognitionResult Rejected(RejectionReason reason, params Alternative[] alternatives) =>
        Rejected(reason, alternatives.AsEnumerable());
}

public sealed partial record Pipeline
{
    /// <inheritdoc cref="FromJson(string, IEnumerable{IStage})"/>
    public static Pipeline FromJson(string json, params IStage[] customStages) =>
        FromJson(json, customStages.AsEnumerable());

    /// <inheritdoc cref="Load(string, IEnumerable{IStage})"/>
    public static Pipeline Load(string path, params IStage[] customStages) => Load(path, customStages.AsEnumerable());
}
