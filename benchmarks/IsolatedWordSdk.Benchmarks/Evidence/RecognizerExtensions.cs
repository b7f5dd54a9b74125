namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>What several comparisons ask of a recogniser and its results.</summary>
internal static class RecognizerExtensions
{
    /// <summary>The likeliest word, accepted or not. It is null if no speech was found.</summary>
    public static string? BestWord(this RecognitionResult result) => result.Alternatives.FirstOrDefault().Word;

    /// <summary>The length of the model's file, in bytes.</summary>
    public static long SavedSize(this Recognizer recognizer)
    {
        using var file = new MemoryStream();
        recognizer.Save(file);
        return file.Length;
    }
}
