using System.Buffers;
using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Cutting;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Tests.Compatibility;

namespace IsolatedWordSdk.Tests;

public class AdaptationTests
{
    private static readonly MfccFrontEnd Mfccs = new();

    private static readonly Dictionary<string, IFrontEnd> WithBands = new()
    {
        ["plain"] = Mfccs,
        ["transformed"] = new Normalization { Source = new Deltas { Source = Mfccs } },
        ["shortened"] = new RedundancyRemoval { Source = Mfccs },
        ["joined"] = new Concatenation(Mfccs, Mfccs with { Lifter = 0 }),
        ["first encoder"] = new EncoderFrontEnd(),
    };

    public static TheoryData<string> FrontEnds => [.. WithBands.Keys];

    [Theory]
    [MemberData(nameof(FrontEnds))]
    public void The_way_through_the_bands_gives_the_same_frames(string name)
    {
        IFrontEnd frontEnd = WithBands[name];
        AudioClip clip = TestData.Clip("play");
        var powers = new ArrayBufferWriter<float>();
        var frames = new ArrayBufferWriter<float>();

        frontEnd.GetBands(clip.SampleRate).Measure(clip.Samples.Span, clip.SampleRate, powers);
        frontEnd.ExtractFromBands(powers.WrittenSpan, clip.SampleRate, frames);

        Assert.Equal(frontEnd.Extract(clip).Values.ToArray(), frames.WrittenSpan.ToArray());
    }

    [Theory]
    [MemberData(nameof(FrontEnds))]
    public void Models_are_retrained_once_for_each_noise_and_not_for_quiet(string name)
    {
        var matcher = new WrappingMatcher(new TemplateMatcher());
        Recognizer recognizer = TestData.Builder().UseFrontEnd(WithBands[name]).UseMatcher(matcher).Build();
        int whenBuilt = matcher.Trainings;

        recognizer.Recognize(TestData.Clip("stop"));
        int afterQuiet = matcher.Trainings;
        RecognitionResult first = recognizer.Recognize(InNoise("stop"));
        int afterNoise = matcher.Trainings;
        RecognitionResult second = recognizer.Recognize(InNoise("stop"));

        Assert.True(recognizer.AdaptsToNoise);
        Assert.Equal(whenBuilt, afterQuiet);
        Assert.True(afterNoise > afterQuiet);
        Assert.Equal(afterNoise, matcher.Trainings);
        Assert.Equal(first, second);
    }

    [Fact]
    public void Retraining_makes_a_transformed_front_end_surer_in_noise()
    {
        var adapting = new Pipeline { FrontEnd = WithBands["transformed"] };

        double ConfidenceInRightWords(Pipeline pipeline)
        {
            Recognizer recognizer = TestData.Builder().UsePipeline(pipeline).Build();
            return recognizer.Words.Average(word => ConfidenceIn(word, recognizer.Recognize(InNoise(word))));
        }

        Assert.True(ConfidenceInRightWords(adapting) > ConfidenceInRightWords(adapting with { AdaptToNoise = false }));
    }

    [Fact]
    public void A_recogniser_says_when_its_stages_cannot_adapt()
    {
        Pipeline[] unable =
        [
            new() { AdaptToNoise = false },
            new() { FrontEnd = new LpcCepstrumFrontEnd() },
            new() { FrontEnd = new Concatenation(Mfccs, new LogEnergyFrontEnd()) },
            new() { FrontEnd = Mfccs, Matcher = new CodebookMatcher() },
        ];

        Assert.True(TestData.Recognizer.AdaptsToNoise);
        Assert.All(unable, pipeline => Assert.False(TestData.Builder().UsePipeline(pipeline).Build().AdaptsToNoise));
    }

    [Fact]
    public void A_transform_in_format_1_never_adapted_and_says_so()
    {
        Recognizer opened = Recognizer.Load(SavedModelTests.PathOf("format-1/trace-segmentation"));

        Assert.False(opened.Pipeline.AdaptToNoise);
    }

    [Fact]
    public void A_failed_retraining_is_tried_again()
    {
        var matcher = new WrappingMatcher(new TemplateMatcher());
        Recognizer recognizer = TestData.Builder().UseFrontEnd(Mfccs).UseMatcher(matcher).Build();

        matcher.IsBroken = true;
        Assert.Throws<TimeoutException>(() => recognizer.Recognize(InNoise("stop")));
        matcher.IsBroken = false;

        Assert.Equal("stop", recognizer.Recognize(InNoise("stop")).Alternatives[0].Word);
    }

    [Fact]
    public void The_cache_forgets_what_was_used_longest_ago()
    {
        List<char> computed = [];
        var cache = new RecentResults<char, char>(capacity: 2, key =>
        {
            computed.Add(key);
            return key;
        });

        string answers = string.Concat("abacab".Select(cache.For));

        Assert.Equal("abacab", answers);
        Assert.Equal("abcb", string.Concat(computed));
    }

    [Fact]
    public void The_estimator_finds_the_conditions_that_a_noise_was_made_from()
    {
        const int Bands = 24;
        Check.Property(50, random =>
        {
            var made = new Conditions(
                IsNoisy: true,
                Level: random.Next(-10, -3),
                Tilt: random.Next(-3, 4),
                IsTelephone: false
            );
            float speechLevel = 0.1f + random.NextSingle();
            float[] noise = [.. Enumerable.Range(0, Bands).Select(band => speechLevel * made.NoiseIn(band, Bands))];

            Assert.Equal(made, ConditionsEstimator.OfNoise(noise, speechLevel));
        });
    }

    private static double ConfidenceIn(string word, RecognitionResult result) =>
        result.Alternatives.FirstOrDefault(each => each.Word == word).Confidence;

    private static AudioClip InNoise(string word)
    {
        float[] spoken = [.. Signals.Silence(0.6), .. TestData.Clip(word).ToArray(), .. Signals.Silence(0.6)];
        return spoken.Plus(Signals.Noise(seconds: 3, deviation: 0.02)).ToClip();
    }
}
