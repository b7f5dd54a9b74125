using IsolatedWordSdk;

namespace Server;

/// <summary>What a client is told. The word is null if it was rejected, and times are seconds.</summary>
internal sealed record Answer(string? Word, double Confidence, double Start, double End)
{
    public static Answer Of(RecognitionResult result) =>
        new(result.Word, result.Confidence, result.Start.TotalSeconds, result.End.TotalSeconds);
}
