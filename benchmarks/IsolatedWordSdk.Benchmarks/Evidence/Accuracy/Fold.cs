using System.Collections.Immutable;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A clip, and what is said in it.</summary>
internal sealed record Said(string Word, AudioClip Clip)
{
    public static Said From(Recording take) => new(take.Word!, take.Load());
}

/// <summary>What a recogniser made of a clip.</summary>
/// <param name="Word">What was said.</param>
/// <param name="IsEnrolled">Whether the recogniser knows that word.</param>
/// <param name="Result">Its answer.</param>
internal sealed record Answer(string Word, bool IsEnrolled, RecognitionResult Result);

/// <summary>Takes to enrol, and clips to test on.</summary>
internal sealed record Fold(Recording[] Enrollment, Said[] Test)
{
    public string[] Words => [.. Enrollment.SortedWords().OfType<string>()];

    public static Fold Of(IEnumerable<Recording> enrollment, IEnumerable<Recording> test) =>
        new([.. enrollment], [.. test.Select(Said.From)]);

    public Recognizer Train() => Train(new Pipeline());

    public Recognizer Train(Pipeline pipeline) =>
        new RecognizerBuilder().UsePipeline(pipeline).Enroll(Enrollment).Build();

    /// <summary>The same tests, with every other word enrolled.</summary>
    public Fold Halve()
    {
        HashSet<string?> kept = [.. Words.Where((_, index) => index % 2 == 0)];
        return this with { Enrollment = Array.FindAll(Enrollment, take => kept.Contains(take.Word)) };
    }

    public Fold Degrade(Func<AudioClip, AudioClip> degrade) =>
        this with
        {
            Test = Array.ConvertAll(Test, said => said with { Clip = degrade(said.Clip) }),
        };

    public IEnumerable<Answer> Try(Recognizer recognizer)
    {
        ImmutableArray<RecognitionResult> results = recognizer.RecognizeAll(Test.Select(said => said.Clip));
        return Test.Zip(results, (said, result) => new Answer(said.Word, recognizer.Words.Contains(said.Word), result));
    }
}
