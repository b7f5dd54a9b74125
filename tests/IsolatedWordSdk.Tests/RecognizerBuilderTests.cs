using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests;

public class RecognizerBuilderTests
{
    [Fact]
    public void The_same_input_gives_the_same_file()
    {
        Recognizer again = TestData.Builder().Build();

        Assert.Equal(TestData.Recognizer.ToBytes(), again.ToBytes());
    }

    [Fact]
    public void The_analysis_rate_follows_the_takes()
    {
        Assert.Equal(8000, RateFor(8000));
        Assert.Equal(8000, RateFor(11025));
        Assert.Equal(16000, RateFor(16000));
        Assert.Equal(16000, RateFor(48000));
        Assert.Equal(8000, RateFor(48000, 8000));

        static int RateFor(params int[] rates)
        {
            IEnumerable<AudioClip> takes = rates.Select(rate => TestData.Clip("play").Resample(rate));
            return new RecognizerBuilder().EnrollAll("play", takes).Build().SampleRate;
        }
    }

    [Fact]
    public void Build_names_every_problem_at_once()
    {
        var frontEnd = new MfccFrontEnd { Bands = 10, HighestFrequency = 7000 };
        RecognizerBuilder builder = new RecognizerBuilder().UseSampleRate(8000).UseFrontEnd(frontEnd);

        Check.Fails<InvalidOperationException>(
            () => builder.Build(),
            "10 mel bands",
            "7000 Hz",
            "No words are enrolled"
        );
    }

    [Fact]
    public void Bad_takes_among_good_ones_are_left_out_and_reported()
    {
        RecognizerBuilder builder = TestData
            .Builder()
            .Enroll("stop", Named("muted", Signals.Silence(1)))
            .Enroll("stop", Named("room", Signals.Noise(1, 0.01)))
            .Enroll("stop", Named("slip", TestData.Clip("louder").ToArray()))
            .Enroll([new Recording("gone.wav", "stop")])
            .Enroll("play", Named("loud", TestData.Takes("play")[0].ToArray().Overdriven(20)));

        Recognizer recognizer = builder.Build();

        (string Take, TakeProblem Problem)[] expected =
        [
            ("gone.wav", TakeProblem.Unreadable),
            ("loud", TakeProblem.Clipped),
            ("muted", TakeProblem.Silent),
            ("room", TakeProblem.Silent),
            ("slip", TakeProblem.OddOneOut),
        ];
        Assert.Equal(expected, recognizer.Report.Takes.Select(note => (note.Take, note.Problem)).Order());
        Assert.Equal(4, recognizer.GetTakes("stop").Length);
        Assert.Equal(5, recognizer.GetTakes("play").Length);
        Assert.Empty(TestData.Recognizer.Report.Takes);
    }

    [Fact]
    public void A_word_with_no_usable_take_is_an_error()
    {
        RecognizerBuilder builder = TestData.Builder().Enroll("hush", Named("take3.wav", Signals.Silence(1)));

        Check.Fails<InvalidOperationException>(
            () => builder.Build(),
            "'hush' has no usable take",
            "take3.wav is silent (every sample is 0)"
        );
    }

    [Fact]
    public void An_empty_or_broken_word_is_refused()
    {
        string[] words = ["", " ", "a\uD800"];
        AudioClip take = TestData.Clip("play");

        foreach (string word in words)
        {
            Check.Fails<ArgumentException>(() => new RecognizerBuilder().Enroll(word, take), "The word for");
        }
    }

    [Fact]
    public void Composed_and_decomposed_spellings_are_one_word()
    {
        AudioClip take = TestData.Clip("play");

        Recognizer recognizer = new RecognizerBuilder().Enroll("caf\u00E9", take).Enroll("cafe\u0301", take).Build();

        Assert.Equal(["caf\u00E9"], recognizer.Words.AsEnumerable());
    }

    [Fact]
    public void Progress_rises_to_one()
    {
        var fractions = new List<double>();
        var progress = new ImmediateProgress<TrainingProgress>(report => fractions.Add(report.Fraction));

        TestData.Builder().Build(progress);

        Assert.Equal(fractions.Order(), fractions);
        Assert.True(fractions.Count > 10);
        Assert.True(fractions[0] < 0.1);
        Assert.Equal(1, fractions[^1]);
    }

    [Fact]
    public void Training_can_be_cancelled_and_run_again()
    {
        using var cancellation = new CancellationTokenSource();
        var cancelAtOnce = new ImmediateProgress<TrainingProgress>(_ => cancellation.Cancel());
        RecognizerBuilder builder = TestData.Builder();

        Assert.ThrowsAny<OperationCanceledException>(() => builder.Build(cancelAtOnce, cancellation.Token));
        Assert.Equal(6, builder.Build().Words.Length);
    }

    [Fact]
    public void Adding_to_a_loaded_model_equals_training_on_everything()
    {
        Recognizer loaded = TestData.Builder().Remove("stop").Build().Reloaded();

        Recognizer grown = loaded.ToBuilder().EnrollAll("stop", TestData.Takes("stop")).Build();

        Assert.Equal(TestData.Recognizer.ToBytes(), grown.ToBytes());
    }

    [Fact]
    public void Words_and_takes_can_be_removed_and_sensitivities_stay()
    {
        Recognizer tuned = TestData
            .Recognizer.WithSensitivity(0.6)
            .WithSensitivity("play", 0.3)
            .WithSensitivity("stop", 0.1);

        Recognizer smaller = tuned.ToBuilder().Remove("stop").RemoveTake("play", 0).Build();

        Assert.DoesNotContain("stop", smaller.Words);
        Assert.Equal(TestData.Recognizer.GetTakes("play").Skip(1), smaller.GetTakes("play").AsEnumerable());
        Assert.Equal(0.6, smaller.GetSensitivity("next"));
        Assert.Equal(0.3, smaller.GetSensitivity("play"));
        Check.Fails<ArgumentException>(() => smaller.ToBuilder().Remove("stop"), "'stop' is not an enrolled word");
    }

    [Fact]
    public void A_model_can_change_its_matcher_but_not_its_front_end()
    {
        RecognizerBuilder otherMatcher = TestData.Recognizer.ToBuilder().UseMatcher(new TemplateMatcher());
        RecognizerBuilder otherFrontEnd = TestData.Recognizer.ToBuilder().UseFrontEnd(new MfccFrontEnd { Bands = 30 });

        Assert.Equal("play", otherMatcher.Build().Recognize(TestData.Clip("play")).Word);
        Check.Fails<InvalidOperationException>(() => otherFrontEnd.Build(), "front end");
    }

    [Fact]
    public void Takes_beyond_the_cap_are_thinned()
    {
        Recognizer recognizer = TestData.Builder().UsePipeline(new Pipeline { MaxTakesPerWord = 2 }).Build();

        Assert.Equal(2, recognizer.GetTakes("play").Length);
    }

    private static AudioClip Named(string name, float[] samples) => AudioClip.FromSamples(samples, 16000, name: name);
}
