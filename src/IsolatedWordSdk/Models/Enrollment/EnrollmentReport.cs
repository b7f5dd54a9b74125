using System.Collections.Immutable;

namespace IsolatedWordSdk;

/// <summary>What is wrong with a take.</summary>
public enum TakeProblem
{
    /// <summary>The file is missing or is not audio that can be decoded.</summary>
    Unreadable,

    /// <summary>It holds no speech.</summary>
    Silent,

    /// <summary>It was recorded too loud, so its peaks are flat. It is still used.</summary>
    Clipped,

    /// <summary>It is no more like the word's other takes than a different word would be.</summary>
    OddOneOut,

    /// <summary>Its speech lasts too long to be one word or phrase.</summary>
    TooLong,

    /// <summary>There are more like it than a model keeps.</summary>
    TooMany,

    /// <summary>It has under 16,000 samples a second, and other takes have more. It is still used.</summary>
    Narrowband,

    /// <summary>It is a pronunciation with a sound that the encoder lacks. The nearest that it has is used.</summary>
    Approximated,
}

/// <summary>A take that was left out or is doubtful. Immutable.</summary>
/// <param name="Word">The word that it was enrolled for, or a counter-example's label, which may be empty.</param>
/// <param name="Take">Its path or name.</param>
/// <param name="Problem">What is wrong.</param>
/// <param name="Message">A sentence that names the take, the problem and the way out.</param>
public sealed record TakeNote(string Word, string Take, TakeProblem Problem, string Message)
{
    /// <summary>Whether the model was trained without it.</summary>
    public bool IsLeftOut => Problem is not (TakeProblem.Clipped or TakeProblem.Narrowband or TakeProblem.Approximated);
}

/// <summary>Two words that are likely to be confused.</summary>
/// <param name="First">The one that was enrolled first.</param>
/// <param name="Second">The other.</param>
public readonly record struct WordPair(string First, string Second);

/// <summary>What a user should know about an enrolment. Immutable.</summary>
public sealed class EnrollmentReport
{
    internal EnrollmentReport(ImmutableArray<TakeNote> takes, ImmutableArray<WordPair> similarWords)
    {
        Takes = takes;
        SimilarWords = similarWords;
    }

    /// <summary>
    /// The takes that were left out or are doubtful. These name local paths, so they are not saved with the model.
    /// </summary>
    public ImmutableArray<TakeNote> Takes { get; }

    /// <summary>The words that sound alike, the closest pair first.</summary>
    public ImmutableArray<WordPair> SimilarWords { get; }
}
