namespace IsolatedWordSdk.Tests;

public class EnrollmentReportTests
{
    private static AudioClip Narrow =>
        AudioClip.FromSamples(TestData.Clip("play").Resample(8000).Samples.Span, 8000, name: "phone.wav");

    [Fact]
    public void A_take_that_narrows_the_whole_model_is_named()
    {
        Recognizer recognizer = TestData.Builder().Enroll("play", Narrow).Build();

        TakeNote note = Assert.Single(recognizer.Report.Takes);
        Assert.Equal(("phone.wav", TakeProblem.Narrowband, false), (note.Take, note.Problem, note.IsLeftOut));
        Assert.Contains("the whole model works at 8000 Hz", note.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void So_is_a_narrow_take_in_a_wide_model()
    {
        Recognizer recognizer = TestData.Recognizer.ToBuilder().Enroll("play", Narrow).Build();

        Assert.Contains(
            "the model works at 16000 Hz",
            Assert.Single(recognizer.Report.Takes).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Rates_that_agree_or_were_chosen_need_no_note()
    {
        Assert.Empty(new RecognizerBuilder().Enroll("play", Narrow).Build().Report.Takes);
        Assert.Empty(TestData.Builder().Enroll("play", Narrow).UseSampleRate(8000).Build().Report.Takes);
    }

    [Fact]
    public void Takes_beyond_the_cap_get_one_note_for_each_word()
    {
        Recognizer recognizer = TestData.Builder().UsePipeline(new Pipeline { MaxTakesPerWord = 2 }).Build();

        Assert.Equal(recognizer.Words, recognizer.Report.Takes.Select(note => note.Word));
        Assert.All(recognizer.Report.Takes, note =>
        {
            Assert.Equal(TakeProblem.TooMany, note.Problem);
            Assert.Contains("and 1 more did not fit", note.Message, StringComparison.Ordinal);
            Assert.DoesNotContain(Path.GetFileName(note.Take), recognizer.GetTakes(note.Word));
        });
    }
}
