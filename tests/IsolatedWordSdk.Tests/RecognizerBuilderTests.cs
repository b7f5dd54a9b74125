using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests;

public class RecognizerBuilderTests
{
    [Fact]
    public void The_same_input_gives_the_same_file() => Assert.Equal(TestData.Recognizer.ToBytes(), TestData.Builder().Build().ToBytes());

    [Fact]
    public void The_analysis_rate_follows_the_takes()
    {
        int RateFor(params int[] rates) => rates.Aggregate(new RecognizerBuilder(), (builder, rate) => builder.Enroll("play", TestData.Clip("play").Resample(rate))).Build().SampleRate;
        Assert.Equal([8000, 8000, 16000, 16000, 8000], [RateFor(8000), RateFor(11025), RateFor(16000), RateFor(48000), RateFor(48000, 8000)]);
    }

    [Fact]
    public void Build_names_every_problem_at_once() => Check.Fails<InvalidOperationException>(
        () => new RecognizerBuilder().UseSampleRate(8000).UseFrontEnd(new MfccFrontEnd { Bands = 10, HighestFrequency = 7000 }).Build(),
        "10 mel bands", "7000 Hz", "No words are enrolled");

    [Fact]
    public void Bad_takes_among_good_ones_are_left_out_and_reported()
    {
        AudioClip loud = AudioClip.FromSamples([.. TestData.Takes("play")[0].ToArray().Select(sample => Math.Clamp(20 * sample, -1, 1))], 16000, name: "loud");
        Recognizer recognizer = TestData.Builder()
            .Enroll("stop", AudioClip.FromSamples(Signals.Silence(1), 16000, name: "muted"))
            .Enroll("stop", AudioClip.FromSamples(Signals.Noise(1, 0.01), 16000, name: "room"))
            .Enroll("stop", AudioClip.FromSamples(TestData.Clip("louder").Samples.Span, 16000, name: "slip"))
            .Enroll([new Recording("gone.wav", "stop")])
            .Enroll("play", loud)
            .Build();

        Assert.Equal(
            [("gone.wav", TakeProblem.Unreadable), ("loud", TakeProblem.Clipped), ("muted", TakeProblem.Silent), ("room", TakeProblem.Silent), ("slip", TakeProblem.OddOneOut)],
            recognizer.Report.Takes.Select(note => (note.Take, note.Problem)).Order());
        Assert.Equal((4, 5), (recognizer.GetTakes("stop").Length, recognizer.GetTakes("play").Length));
        Assert.Empty(TestData.Recognizer.Report.Takes);
    }

    [Fact]
    public void A_word_with_no_usable_take_is_an_error() => Check.Fails<InvalidOperationException>(
        () => TestData.Builder().Enroll("hush", AudioClip.FromSamples(Signals.Silence(1), 16000, name: "take3.wav")).Build(),
        "'hush' has no usable take", "take3.wav is silent (every sample is 0)");

    [Fact]
    public void An_empty_or_broken_word_is_refused() =>
        Assert.All(["", " ", "a\uD800"], word => Check.Fails<ArgumentException>(() => new RecognizerBuilder().Enroll(word, TestData.Clip("play")), "The word for"));

    [Fact]
    public void Composed_and_decomposed_spellings_are_one_word() =>
        Assert.Equal(["caf\u00E9"], new RecognizerBuilder().Enroll("caf\u00E9", TestData.Clip("play")).Enroll("cafe\u0301", TestData.Clip("play")).Build().Words.AsEnumerable());

    [Fact]
    public void Progress_rises_to_one()
    {
        var fractions = new List<double>();
        TestData.Builder().Build(new ImmediateProgress<TrainingProgress>(progress => fractions.Add(progress.Fraction)));
        Assert.Equal(fractions.Order(), fractions);
        Assert.True(fractions.Count > 10 && fractions[0] < 0.1 && fractions[^1] == 1);
    }

    [Fact]
    public void Training_can_be_cancelled_and_run_again()
    {
        using var cancellation = new CancellationTokenSource();
        RecognizerBuilder builder = TestData.Builder();
        Assert.ThrowsAny<OperationCanceledException>(() => builder.Build(new ImmediateProgress<TrainingProgress>(_ => cancellation.Cancel()), cancellation.Token));
        Assert.Equal(6, builder.Build().Words.Length);
    }

    [Fact]
    public void Adding_to_a_loaded_model_equals_training_on_everything()
    {
        RecognizerBuilder builder = Recognizer.Load(new MemoryStream(TestData.Builder().Remove("stop").Build().ToBytes())).ToBuilder();
        Array.ForEach(TestData.Takes("stop"), take => builder.Enroll("stop", take));
        Assert.Equal(TestData.Recognizer.ToBytes(), builder.Build().ToBytes());
    }

    [Fact]
    public void Words_and_takes_can_be_removed_and_sensitivities_stay()
    {
        Recognizer smaller = TestData.Recognizer.WithSensitivity(0.6).WithSensitivity("play", 0.3).WithSensitivity("stop", 0.1).ToBuilder().Remove("stop").RemoveTake("play", 0).Build();
        Assert.DoesNotContain("stop", smaller.Words);
        Assert.Equal(TestData.Recognizer.GetTakes("play").Skip(1), smaller.GetTakes("play").AsEnumerable());
        Assert.Equal((0.6, 0.3), (smaller.GetSensitivity("next"), smaller.GetSensitivity("play")));
        Check.Fails<ArgumentException>(() => smaller.ToBuilder().Remove("stop"), "'stop' is not an enrolled word");
    }

    [Fact]
    public void A_model_can_change_its_matcher_but_not_its_front_end()
    {
        Assert.Equal("play", TestData.Recognizer.ToBuilder().UseMatcher(new TemplateMatcher()).Build().Recognize(TestData.Clip("play")).Word);
        Check.Fails<InvalidOperationException>(() => TestData.Recognizer.ToBuilder().UseFrontEnd(new MfccFrontEnd { Bands = 30 }).Build(), "front end");
    }

    [Fact]
    public void Takes_beyond_the_cap_are_thinned() =>
        Assert.Equal(2, TestData.Builder().UsePipeline(new Pipeline { MaxTakesPerWord = 2 }).Build().GetTakes("play").Length);
}
