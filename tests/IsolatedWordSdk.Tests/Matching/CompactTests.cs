using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Streaming;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Tests.Matching;

/// <summary>The papers' matchers on the phonetic encoder's frames.</summary>
public class CompactTests
{
    private static readonly Dictionary<string, Pipeline> Pipelines = new()
    {
        ["compact"] = Preset.Named("compact").Pipeline,
        ["split"] = new() { Matcher = new QuantizedTemplateMatcher() },
        ["vq/split"] = new() { Matcher = new CodebookMatcher { SharedCodebook = new() { Size = 128 } } },
        ["parallel voicing"] = new() { Matcher = new ParallelVoicingMatcher(), Voicing = new FuzzyVoicingClassifier() },
        ["voicing first"] = new()
        {
            Matcher = new PreselectingMatcher { Preselector = new VoicingPreselector() },
            Voicing = new FuzzyVoicingClassifier(),
        },
        ["pan"] = new() { Matcher = new VqDtwMatcher { Quantization = TemplateQuantization.OwnCodebook } },
    };

    public static TheoryData<string> Names => [.. Pipelines.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_recognises_and_answers_the_same_once_saved(string name)
    {
        Recognizer built = TestData.Builder().UsePipeline(Pipelines[name]).Build();
        Recognizer loaded = built.Reloaded();
        AudioClip[] clips = [.. Track.Words.Select(word => TestData.Takes(word)[0])];

        Assert.Equal(Track.Words, clips.Select(built.BestWord));
        Assert.Equal(built.RecognizeAll(clips), loaded.RecognizeAll(clips));
    }

    [Fact]
    public void A_word_takes_a_few_kilobytes_whatever_its_takes()
    {
        long SizeWith(int repeats)
        {
            RecognizerBuilder builder = new RecognizerBuilder().UsePreset("compact");
            for (int time = 0; time < repeats; time++)
            {
                builder.EnrollFolder(TestData.Enroll);
            }

            return builder.Build().ToBytes().Length / TestData.Recognizer.Words.Length;
        }

        Assert.InRange(SizeWith(1), 1000, 8000);
        Assert.InRange(SizeWith(10), 1000, 8000);
    }

    [Fact]
    public void A_loaded_model_still_listens_after_a_word_is_added()
    {
        Recognizer loaded = TestData.Builder().UsePreset("compact").Remove("next").Build().Reloaded();

        Recognizer extended = loaded
            .ToBuilder()
            .EnrollAll("next", TestData.Takes("next"))
            .Build()
            .Confirm("stop", TestData.Takes("stop")[0]);

        var listener = new Listener(extended.Reloaded(), Track.Rate);
        Assert.Equal(Track.Words, listener.Push(Track.Of(Track.Words)).Words());
    }
}
