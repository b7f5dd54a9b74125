using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>Phrases that several commands print.</summary>
internal static class Wording
{
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>An item to add to a list of what a model holds, if it has any.</summary>
    public static string CountCounterExamples(Recognizer recognizer)
    {
        int count = recognizer.CounterExamples.Length;
        return count == 0 ? "" : $", {Count(count, "counter-example")}";
    }

    /// <summary>What the user should know of a model that has just been trained.</summary>
    public static IEnumerable<string> ListWarnings(EnrollmentReport report) =>
        [
            .. report.Takes.Select(note => $"{(note.IsLeftOut ? "Left out" : "Warning")}: {note.Message}"),
            .. report.SimilarWords.Select(pair =>
                $"Warning: '{pair.First}' and '{pair.Second}' sound alike. Add takes, or choose another word for one of them."
            ),
        ];

    /// <summary>The verdict of a result, for a person.</summary>
    public static string Describe(RecognitionResult result)
    {
        switch (result.Reason)
        {
            case null:
                string slots = string.Concat(result.Slots.Select(slot => $" {slot.Key}={slot.Value}"));
                return $"{result.Word} ({result.Confidence:0%}){slots}";
            case RejectionReason.NoSpeech:
                return "(no speech)";
            case RejectionReason.TooLong:
                return "(rejected: too long for one word; 'isoword listen' finds the words in a long recording)";
            default:
                string reason = RejectionNames.Of(result.Reason.Value).Replace('-', ' ');
                return $"(rejected: {reason}; the nearest is {result.Alternatives[0].Word}, {result.Confidence:0%})";
        }
    }
}
