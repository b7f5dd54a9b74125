using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>
/// A model of one take by each of five speakers, tested on the sixth's last two takes after some of their first three
/// are confirmed.
/// </summary>
internal static class AdaptationComparison
{
    private const int FirstTestTake = 3;
    private const int TakesOfSpeaker = 5;

    private static readonly string[] CorpusNames = ["digits", "mandarin"];
    private static readonly int[] ConfirmedTakesShown = [0, 1, 3];

    public static void Run(string corpora)
    {
        Table.Begin(
            "Confirmed takes",
            "Corpus",
            "Best word, % after none",
            "one",
            "three",
            "Accepted and right, % after none",
            "one",
            "three"
        );
        foreach (string corpus in CorpusNames)
        {
            Recording[] early = [.. Corpora.Read(corpus, corpora).Where(take => take.TakeNumber() < TakesOfSpeaker)];
            EvaluationReport[][] speakers = [.. Split.LeaveSpeakersOut(early).Select(Measure)];

            IEnumerable<double> best = MeanPercentages(speakers, report => report.Accuracy);
            IEnumerable<double> accepted = MeanPercentages(speakers, report => report.AcceptedRight);
            Table.Row([corpus, .. best, .. accepted]);
        }
    }

    /// <summary>One speaker's reports, indexed by how many takes of each word have been confirmed.</summary>
    private static EvaluationReport[] Measure(Split split)
    {
        IEnumerable<Recording> enrollment = split.Enrollment.Where(take => take.TakeNumber() == 0);
        Recording[] test = [.. split.Test.Where(take => take.TakeNumber() >= FirstTestTake)];
        Recognizer recognizer = new RecognizerBuilder().Enroll(enrollment).Build();

        List<EvaluationReport> reports = [Evaluator.Evaluate(recognizer, test)];
        for (int number = 0; number < FirstTestTake; number++)
        {
            foreach (Recording confirmed in split.Test.Where(take => take.TakeNumber() == number))
            {
                recognizer = recognizer.Confirm(confirmed.Word!, confirmed.Load());
            }

            reports.Add(Evaluator.Evaluate(recognizer, test));
        }

        return [.. reports];
    }

    private static IEnumerable<double> MeanPercentages(EvaluationReport[][] speakers, Func<EvaluationReport, Rate> rate)
    {
        foreach (int confirmed in ConfirmedTakesShown)
        {
            yield return 100 * speakers.Average(reports => rate(reports[confirmed]).Value);
        }
    }
}
