using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>What a recogniser made of a clip.</summary>
/// <param name="Answer">The verdict, for a person.</param>
/// <param name="Alignments">The paths to the best words.</param>
/// <param name="Explanation">The evidence, if the rule can tell it.</param>
internal sealed record Hearing(string Answer, IEnumerable<WordAlignment> Alignments, Explanation? Explanation)
{
    /// <summary>Evidence that takes less than this from the log odds is not worth a sentence.</summary>
    private const double Slight = 0.5;

    /// <summary>What counts most against the word, and where.</summary>
    public static string Summarise(Explanation explanation)
    {
        Finding worst = explanation.Findings[0];
        string against = (explanation.IsCounterExample, worst.Effect < -Slight) switch
        {
            (true, _) => $"A counter-example fits better than '{explanation.Word}'.",
            (_, true) => $"Most against '{explanation.Word}': {char.ToLowerInvariant(worst.Topic[0])}{worst.Topic[1..]}.",
            _ => $"Nothing counts much against '{explanation.Word}'.",
        };
        (TimeSpan start, TimeSpan end) = explanation.WorstStretch;
        return $"{against} It is least like the takes from {start.TotalSeconds:0.00} to {end.TotalSeconds:0.00} s.";
    }
}
