using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Compatibility;

/// <summary>
/// Models and programs from before the phonetic encoder keep what they had, and move to it only when asked.
/// </summary>
public class FirstEncoderTests
{
    private static readonly string OldModel = SavedModelTests.PathOf("format-1/default");

    private static Pipeline FirstDefault => Preset.Named("first-encoder").Pipeline;

    private static Pipeline DefaultWithoutPitch =>
        new() { FrontEnd = EncoderFrontEnd.Phonetic with { PitchWeight = 0 } };

    [Fact]
    public void The_first_default_is_a_preset_and_what_a_new_front_end_gives()
    {
        Recognizer old = Recognizer.Load(OldModel);
        Recognizer rebuilt = old.ToBuilder().Remove("stop").Build();
        RecognizerBuilder withNewFrontEnd = new RecognizerBuilder().UseFrontEnd(new EncoderFrontEnd());

        Assert.Equal(FirstDefault, old.Pipeline);
        Assert.Equal(FirstDefault, withNewFrontEnd.Pipeline);
        Assert.Equal(FirstDefault, rebuilt.Pipeline);
        Assert.Equal(EncoderFrontEnd.First, old.Pipeline.FrontEnd);
        Assert.Same(FrameEncoder.First, FrameEncoder.Default);
    }

    [Fact]
    public void Another_front_end_keeps_the_stages_that_it_had()
    {
        var expected = new Pipeline
        {
            FrontEnd = new MfccFrontEnd(),
            Endpointer = new SpectralEndpointer(),
            Matcher = new FusedMatcher(),
        };

        Pipeline built = new RecognizerBuilder().UseFrontEnd(new MfccFrontEnd()).Pipeline;
        Pipeline read = Pipeline.FromJson("""{"endpointer": {"margin": 0.04}, "matcher": {}, "frontEnd": "mfcc"}""");

        Assert.Equal(expected, built);
        Assert.Equal(expected, read);
    }

    [Fact]
    public void A_pipeline_file_may_still_leave_out_the_types_of_the_first_default()
    {
        Pipeline pipeline = Pipeline.FromJson("""{"endpointer": {"threshold": 8}, "matcher": {"weight": 0.3}}""");

        Assert.Equal(new SpectralEndpointer { Threshold = 8 }, pipeline.Endpointer);
        Assert.Equal(new FusedMatcher { Weight = 0.3 }, pipeline.Matcher);
    }

    [Fact]
    public void A_pipeline_file_may_still_name_an_encoder_of_the_first_kind()
    {
        Pipeline pipeline = Pipeline.FromJson($$"""{"frontEnd": {"encoder": "{{FrameEncoder.Default.ToText()}}"} }""");

        Assert.Equal(FirstDefault, pipeline);
    }

    [Fact]
    public void An_old_model_retrains_in_noise_and_a_new_one_never_does()
    {
        AudioClip noisy = Track.Of(["stop"], noise: 0.02).ToClip();

        Assert.NotEqual(0, TrainingsInNoise(FirstDefault));
        Assert.Equal(0, TrainingsInNoise(new Pipeline()));

        int TrainingsInNoise(Pipeline pipeline)
        {
            var matcher = new CountingMatcher();
            Recognizer recognizer = TestData.Builder().UsePipeline(pipeline).UseMatcher(matcher).Build();
            int before = matcher.Trainings;

            Assert.Equal("stop", recognizer.BestWord(noisy));
            new Listener(recognizer, noisy.SampleRate).Push(noisy.Samples.Span);
            return matcher.Trainings - before;
        }
    }

    [Theory]
    [InlineData(8000)]
    [InlineData(16_000)]
    public void A_moved_model_is_nearly_what_the_recordings_would_give(int rate)
    {
        Recognizer old = Build(FirstDefault).WithSensitivity("play", 0.3);

        Recognizer moved = old.Reloaded().ToBuilder().UsePreset("default").Build();

        Assert.Equal(DefaultWithoutPitch, moved.Pipeline);
        Assert.Equal(rate, moved.SampleRate);
        Assert.Equal(0.3, moved.GetSensitivity("play"));
        AssertSameTakes(Build(DefaultWithoutPitch), moved, mostCost: 0.12);

        Recognizer Build(Pipeline pipeline) => TestData.Builder().UsePipeline(pipeline).UseSampleRate(rate).Build();
    }

    [Fact]
    public void A_new_model_keeps_enough_to_move_to_another_phonetic_front_end()
    {
        EncoderFrontEnd withCepstra = EncoderFrontEnd.Phonetic with { CepstralShare = 0.2, PitchWeight = 0 };
        Recognizer fromRecordings = TestData.Builder().UseFrontEnd(withCepstra).Build();

        Recognizer moved = TestData.Recognizer.Reloaded().ToBuilder().UseFrontEnd(withCepstra).Build();

        AssertSameTakes(fromRecordings, moved, mostCost: 0.02);
    }

    [Fact]
    public void Levels_keep_powers_to_half_a_decibel()
    {
        Check.Property(20, random =>
        {
            float[] powers = [0, .. random.Floats(64).Select(value => MathF.Exp(3 * value))];

            float[] kept = BandLevels.Of(powers).ToPowers().Times(powers.Max());

            Assert.Equal(0, kept[0]);
            for (int i = 1; i < powers.Length; i++)
            {
                double errorInDecibels = 10 * Math.Log10(kept[i] / powers[i]);
                Assert.InRange(errorInDecibels, -0.501, 0.501);
            }
        });
    }

    [Theory]
    [InlineData("format-1/mfcc-dtw")]
    [InlineData("format-1/lpc-vq")]
    public void A_model_without_the_encoders_bands_cannot_move(string name)
    {
        Recognizer old = Recognizer.Load(SavedModelTests.PathOf(name));

        Check.Fails<InvalidOperationException>(
            () => old.ToBuilder().UsePreset("default").Build(),
            "front end",
            "enrol the recordings"
        );
    }

    [Fact]
    public async Task The_tool_offers_the_move_and_makes_it_on_request()
    {
        using var folder = new TempFolder();

        ToolRun adding = await ToolRun.Of("train", TestData.Test, "--add-to", OldModel, "-o", folder["kept.isw"]);
        adding.ShowsSuccess("--preset default");
        Assert.Equal(FirstDefault, Recognizer.Load(folder["kept.isw"]).Pipeline);

        ToolRun moving = await ToolRun.Of(
            "train",
            "--add-to",
            OldModel,
            "--preset",
            "default",
            "-o",
            folder["moved.isw"]
        );
        moving.ShowsSuccess("3 words, 6 takes");
        Recognizer moved = Recognizer.Load(folder["moved.isw"]);
        Assert.Equal(DefaultWithoutPitch, moved.Pipeline);
        Assert.All(moved.Words, word => Assert.Equal(word, moved.Recognize(TestData.Clip(word)).Word));

        ToolRun withNoInput = await ToolRun.Of("train", "-o", folder["none.isw"]);
        withNoInput.ShowsWrongUsage("DATA");
    }

    private static void AssertSameTakes(Recognizer expected, Recognizer actual, double mostCost)
    {
        Take[] wanted = [.. expected.Model.Takes.SelectMany(takes => takes)];
        Take[] found = [.. actual.Model.Takes.SelectMany(takes => takes)];
        Assert.Equal(wanted.Select(take => take.Name), found.Select(take => take.Name));
        foreach ((Take first, Take second) in wanted.Zip(found))
        {
            var grid = new DistanceGrid(first.Features, second.Features, expected.Pipeline.Distance);
            Assert.InRange(new Dtw().Align(grid).Cost, -1e-6, mostCost);
        }
    }

    private sealed class CountingMatcher : IMatcher
    {
        public int Trainings { get; private set; }

        public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
        {
            Trainings++;
            return new TemplateMatcher().Train(takes, cancellationToken);
        }
    }
}
