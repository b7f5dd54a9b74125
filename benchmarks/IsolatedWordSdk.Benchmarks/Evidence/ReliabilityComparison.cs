using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Confidence against the share that is right, where either half of the words is enrolled and all are said.</summary>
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
        Table.Begin("Reliability", "Confidence, %", "Mean, %", "Right, %", "Digits", "Mandarin", "Commands");
        for (int bin = 0; bin + 1 < Edges.Length; bin++)
        {
            bool IsInBin(Trial trial) => Math.Max(0, Array.FindLastIndex(Edges, edge => edge < trial.Result.Confidence)) == bin;

            Trial[] within = Array.FindAll(all, IsInBin);
            double confidence = 100 * within.Average(trial => trial.Result.Confidence);
            double right = 100 * within.Average(trial => trial.IsRight ? 1 : 0);
            IEnumerable<string> counts = tasks.Select(trials => Array.FindAll(trials, IsInBin))
                .Select(own => $"{own.Count(trial => trial.IsRight)} of {own.Length}");
            Table.Row([$"{100 * Edges[bin]:0} to {100 * Edges[bin + 1]:0}", confidence, right, .. counts]);
        }
    }

    private static IEnumerable<Recording> Early(string corpus, string corpora) => Corpora.Read(corpus, corpora)
        .GroupBy(take => (take.Speaker, take.Word))
        .SelectMany(takes => takes.OrderBy(take => take.Path.Length).Take(TakesOfSpeaker));

    private static Trial[] Try(IEnumerable<Split> splits) => [.. Evaluator.Evaluate(new Pipeline(), splits.SelectMany(Halve)).Trials];

    private static IEnumerable<Split> Halve(Split split)
    {
        List<string?> words = [.. split.Enrollment.Select(take => take.Word).Distinct().Order(StringComparer.Ordinal)];
        return split.Enrollment
            .GroupBy(take => words.IndexOf(take.Word) % 2)
            .Select(half => split with { Enrollment = [.. half] });
    }
}
