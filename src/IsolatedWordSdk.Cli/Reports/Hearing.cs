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
    public static string Summarise(Explanation explanation) =>
        $"{WhatCountsAgainst(explanation)} {WhereItFitsWorst(explanation)}";

    /// <summary>A sound's phone, or a dash for a piece of a recorded word.</summary>
    public static string Name(ExplainedSound sound) => sound.Phone ?? "-";

    /// <summary>What would fit better in a sound's place, or null if nothing would.</summary>
    public static string? NameSubstitute(ExplainedSound sound) => sound.SoundsLike is { } phone ? $"/{phone}/" : null;

    private static string WhereItFitsWorst(Explanation explanation)
    {
        (TimeSpan start, TimeSpan end) = explanation.WorstStretch;
        string when = $"from {start.TotalSeconds:0.00} to {end.TotalSeconds:0.00} s";
        if (explanation.WorstSound is not { Phone: { } phone } worst)
        {
            return $"It is least like the takes {when}.";
        }

        string likeness = NameSubstitute(worst) is { } better ? $", which sounds more like {better}" : "";
        return $"Its worst sound is the /{phone}/ of '{worst.Word}', {when}{likeness}.";
    }

    private static string WhatCountsAgainst(Explanation explanation)
    {
        if (explanation.IsCounterExample)
        {
            return $"A counter-example fits better than '{explanation.Word}'.";
        }

        Finding worst = explanation.Findings[0];
        if (worst.Effect < -Slight)
        {
            string topic = char.ToLowerInvariant(worst.Topic[0]) + worst.Topic[1..];
            return $"Most against '{explanation.Word}': {topic}.";
        }

        return $"Nothing counts much against '{explanation.Word}'.";
    }
}
