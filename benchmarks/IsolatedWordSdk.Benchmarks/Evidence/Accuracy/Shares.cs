namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The percentages that the manual quotes.</summary>
internal static class Shares
{
    public static double Percent<T>(this IEnumerable<T> cases, Func<T, bool> holds) =>
        cases.Average(each => holds(each) ? 100.0 : 0);

    /// <summary>Of all clips, those whose likeliest word is right, accepted or not.</summary>
    public static double BestWordRight(this IEnumerable<Answer> answers) =>
        answers.Percent(answer => answer.Result.BestWord() == answer.Word);

    /// <summary>The same for a pipeline that is trained and tried on each fold.</summary>
    public static double BestWordRight(this IEnumerable<Fold> folds, Pipeline pipeline) =>
        folds.SelectMany(fold => fold.Try(fold.Train(pipeline))).BestWordRight();

    /// <summary>Of the enrolled words, those that are accepted and right.</summary>
    public static double AcceptedRight(this IEnumerable<Answer> answers) =>
        answers.Where(answer => answer.IsEnrolled).Percent(answer => answer.Result.Word == answer.Word);

    /// <summary>Of the other words, those that are accepted.</summary>
    public static double FalseAccepts(this IEnumerable<Answer> answers) =>
        answers.Where(answer => !answer.IsEnrolled).Percent(answer => answer.Result.IsAccepted);
}
