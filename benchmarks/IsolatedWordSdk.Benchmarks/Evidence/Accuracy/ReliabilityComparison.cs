using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>
/// Confidence against the share that is right, where either half of the words is enrolled and all are said.
/// </summary>
internal static class ReliabilityComparison
{
    private const int OwnTakes = 3;
    private const int TakesOfSpeaker = 10;
    private const int GroupsOfStrangers = 3;

    private static readonly double[] Edges = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1];

    public static void Run(string corpora)
    {
        Trial[][] tasks =
        [
            Try(Split.FirstTakes(Early("digits", corpora), OwnTakes)),
            Try(Split.FirstTakes(Early("mandarin", corpora), OwnTakes)),
            Try(Split.LeaveSpeakersOut(Corpora.Read("commands", corpora), GroupsOfStrangers)),
        ];
        Trial[] all = [.. tasks.SelectMany(trials => trials)];

        Table.Begin(
            "Reliability",
            "Confidence, %",
            "Mean, %",
            "Right, %",
            "Digits right",
            "Mandarin right",
            "Commands right"
        );
        for (int bin = 0; bin + 1 < Edges.Length; bin++)
        {
            Trial[] within = InBin(all, bin);
            string range = $"{100 * Edges[bin]:0} to {100 * Edges[bin + 1]:0}";
            double confidence = 100 * within.Average(trial => trial.Result.Confidence);
            double right = 100 * within.Average(trial => trial.IsRight ? 1 : 0);
            IEnumerable<string> counts = tasks.Select(task => CountRight(InBin(task, bin)));
            Table.Row([range, confidence, right, .. counts]);
        }
    }

    private static Trial[] InBin(Trial[] trials, int bin) =>
        Array.FindAll(trials, trial => BinOf(trial.Result.Confidence) == bin);

    /// <summary>A bin includes its upper edge, and the first includes 0 too.</summary>
    private static int BinOf(double confidence) => Math.Max(0, Array.FindLastIndex(Edges, edge => edge < confidence));

    private static string CountRight(Trial[] trials) => $"{trials.Count(trial => trial.IsRight)} of {trials.Length}";

    /// <summary>Takes with a number of one digit have the shortest paths.</summary>
    private static IEnumerable<Recording> Early(string corpus, string corpora) =>
        Corpora
            .Read(corpus, corpora)
            .BySpeakerAndWord()
            .SelectMany(takes => takes.OrderBy(take => take.Path.Length).Take(TakesOfSpeaker));

    private static Trial[] Try(IEnumerable<Split> splits)
    {
        EvaluationReport report = Evaluator.Evaluate(new Pipeline(), splits.SelectMany(Halve));
        return [.. report.Trials];
    }

    private static IEnumerable<Split> Halve(Split split)
    {
        List<string?> words = split.Enrollment.SortedWords();
        var halves = split.Enrollment.GroupBy(take => words.IndexOf(take.Word) % 2);
        return halves.Select(half => split with { Enrollment = [.. half] });
    }
}
