using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Evaluation;

/// <summary>One test recording and the answer that it got. Immutable.</summary>
/// <param name="Recording">The recording, with the word that is said in it.</param>
/// <param name="IsEnrolled">Whether the model knows that word.</param>
/// <param name="Result">The answer.</param>
public sealed record Trial(Recording Recording, bool IsEnrolled, RecognitionResult Result)
{
    /// <summary>The best alternative, accepted or not, or null if no speech was found.</summary>
    public string? BestWord => Result.Alternatives.IsEmpty ? null : Result.Alternatives[0].Word;

    /// <summary>Whether the best alternative is the word that was said.</summary>
    public bool IsRight => BestWord is not null && WordComparer.Instance.Equals(BestWord, Recording.Word);

    internal Candidates? Candidates { get; init; }
}

/// <summary>How often one word was taken for another.</summary>
/// <param name="Spoken">The word that was said.</param>
/// <param name="Heard">The best alternative.</param>
/// <param name="Count">How many times.</param>
public readonly record struct Confusion(string Spoken, string Heard, int Count);

/// <summary>The figures of an evaluation. Immutable.</summary>
public sealed class EvaluationReport
{
    internal EvaluationReport(IEnumerable<Trial> trials, IEnumerable<string> errors)
    {
        Trials = [.. trials];
        Errors = [.. errors];
    }

    /// <summary>Every recording that could be read, with its answer.</summary>
    public ImmutableArray<Trial> Trials { get; }

    /// <summary>A sentence for each test recording that could not be read. These count in no figure.</summary>
    public ImmutableArray<string> Errors { get; }

    /// <summary>How often an enrolled word was the best alternative, accepted or not.</summary>
    public Rate Accuracy => Rate.Of(Enrolled, trial => trial.IsRight);

    /// <summary>How often an enrolled word was accepted, and right.</summary>
    public Rate AcceptedRight => Rate.Of(Enrolled, trial => trial.Result.IsAccepted && trial.IsRight);

    /// <summary>How often an enrolled word was accepted as another word.</summary>
    public Rate AcceptedWrong => Rate.Of(Enrolled, trial => trial.Result.IsAccepted && !trial.IsRight);

    /// <summary>How often an enrolled word was rejected.</summary>
    public Rate Rejected => Rate.Of(Enrolled, trial => !trial.Result.IsAccepted);

    /// <summary>How often a word that is not enrolled was accepted.</summary>
    public Rate FalseAccepts => Rate.Of(Trials.Where(trial => !trial.IsEnrolled), trial => trial.Result.IsAccepted);

    /// <summary>The mistakes among enrolled words, the most frequent first.</summary>
    public ImmutableArray<Confusion> Confusions =>
        [
            .. Enrolled
                .Where(trial => trial is { IsRight: false, BestWord: not null })
                .CountBy(trial => (Spoken: trial.Recording.Word ?? "", Heard: trial.BestWord ?? ""))
                .OrderByDescending(pair => pair.Value)
                .Select(pair => new Confusion(pair.Key.Spoken, pair.Key.Heard, pair.Value)),
        ];

    /// <summary>How the two passes shared the work and the errors, or null if the matcher has no preselector.</summary>
    public PreselectionReport? Preselection => PreselectionReport.Of(Enrolled);

    private IEnumerable<Trial> Enrolled => Trials.Where(trial => trial.IsEnrolled);

    /// <summary>Splits the report by the word that was said.</summary>
    public ImmutableArray<(string Word, EvaluationReport Report)> ByWord() => By(trial => trial.Recording.Word);

    /// <summary>Splits the report by speaker, for those who are named.</summary>
    public ImmutableArray<(string Speaker, EvaluationReport Report)> BySpeaker() =>
        By(trial => trial.Recording.Speaker);

    private ImmutableArray<(string, EvaluationReport)> By(Func<Trial, string?> key)
    {
        IEnumerable<IGrouping<string, Trial>> groups = Trials
            .Where(trial => key(trial) is not null)
            .GroupBy(trial => key(trial)!, WordComparer.Instance);
        return [.. groups.Select(group => (group.Key, new EvaluationReport(group, errors: [])))];
    }
}
