using System.Diagnostics;

namespace IsolatedWordSdk.Decision;

/// <summary>What other programs call each <see cref="RejectionReason"/>, in metrics and in the tool's JSON.</summary>
/// <remarks>The tool compiles this source too.</remarks>
internal static class RejectionNames
{
    public static string Of(RejectionReason reason) =>
        reason switch
        {
            RejectionReason.NoSpeech => "no-speech",
            RejectionReason.UnknownWord => "unknown-word",
            RejectionReason.Ambiguous => "ambiguous",
            RejectionReason.TooLong => "too-long",
            _ => throw new UnreachableException($"The reason {reason} has no name."),
        };

    /// <summary>The name of a result's reason, or "accepted" if it has none.</summary>
    public static string OutcomeOf(RecognitionResult result) => result.Reason is { } reason ? Of(reason) : "accepted";
}
