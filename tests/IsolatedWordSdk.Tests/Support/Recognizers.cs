namespace IsolatedWordSdk.Tests.Support;

/// <summary>Steps that many tests take with a recogniser.</summary>
internal static class Recognizers
{
    public static RecognizerBuilder EnrollAll(this RecognizerBuilder builder, string word, IEnumerable<AudioClip> takes)
    {
        foreach (AudioClip take in takes)
        {
            builder.Enroll(word, take);
        }

        return builder;
    }

    public static byte[] ToBytes(this Recognizer recognizer)
    {
        using var stream = new MemoryStream();
        recognizer.Save(stream);
        return stream.ToArray();
    }

    /// <summary>The recogniser after it has been saved and loaded.</summary>
    public static Recognizer Reloaded(this Recognizer recognizer) =>
        Recognizer.Load(new MemoryStream(recognizer.ToBytes()));

    /// <summary>The likeliest word, whether or not it is accepted. Null if no speech was found.</summary>
    public static string BestWord(this Recognizer recognizer, AudioClip clip) =>
        recognizer.Recognize(clip).Alternatives.FirstOrDefault().Word;

    /// <summary>The word of each result. A rejection is null.</summary>
    public static string[] Words(this IEnumerable<RecognitionResult> results) =>
        [.. results.Select(result => result.Word)];
}
