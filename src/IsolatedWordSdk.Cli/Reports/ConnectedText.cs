using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>A test on strings of words as text or as JSON.</summary>
internal static class ConnectedText
{
    public static void Print(WordErrors errors, Rate stringsRight, Terminal terminal)
    {
        string kinds = $"{errors.Substitutions} substituted, {errors.Insertions} inserted, {errors.Deletions} deleted";
        terminal.Line($"Word error rate: {errors.Rate:0.0%} of {errors.Words} words ({kinds})");
        terminal.Line($"Strings right: {stringsRight}");
    }

    public static string ToJson(WordErrors errors, Rate stringsRight) =>
        JsonLines.Object(json =>
        {
            json.WriteShare("wordErrorRate", errors.Rate);
            json.WriteNumber("words", errors.Words);
            json.WriteNumber("substitutions", errors.Substitutions);
            json.WriteNumber("insertions", errors.Insertions);
            json.WriteNumber("deletions", errors.Deletions);
            json.WriteShare("stringsRight", stringsRight.Value);
        });
}
