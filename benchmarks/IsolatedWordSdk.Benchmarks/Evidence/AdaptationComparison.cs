using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A model of one take by each of five speakers, tested on the sixth's last two takes after some of their first three are confirmed.</summary>
internal static class AdaptationComparison
{
    public static void Run(string corpora)
    {
        Table.Begin("Confirmed takes", "Corpus", "Best word, % after none", "one", "three", "Accepted and right, % after none", "one", "three");
        foreach (string corpus in (string[])["digits", "mandarin"])
        {
            Recording[] early = [.. Recordings.Labeled(Path.Combine(corpora, corpus, "index.csv")).Where(take => NumberOf(take) < 5)];
            EvaluationReport[][] reports = [.. Split.LeaveSpeakersOut(early).Select(Measure)];
            Table.Row([corpus, .. Mean(report => report.Accuracy), .. Mean(report => report.AcceptedRight)]);

            IEnumerable<object> Mean(Func<EvaluationReport, Rate> rate) => ((int[])[0, 1, 3]).Select(confirmed => (object)(100 * reports.Average(speaker => rate(speaker[confirmed]).Value)));
        }
    }

    private static int NumberOf(Recording take) => int.Parse(Path.GetFileNameWithoutExtension(take.Path).Split('_')[^1], System.Globalization.CultureInfo.InvariantCulture);

    private static EvaluationReport[] Measure(Split split)
    {
        Recognizer recognizer = new RecognizerBuilder().Enroll(split.Enrollment.Where(take => NumberOf(take) == 0)).Build();
        return [.. Enumerable.Range(0, 4).Select(confirmed =>
        {
            recognizer = split.Test.Where(take => NumberOf(take) == confirmed - 1).Aggregate(recognizer, (learning, take) => learning.Confirm(take.Word!, take.Load()));
            return Evaluator.Evaluate(recognizer, split.Test.Where(take => NumberOf(take) >= 3));
        })];
    }
}
