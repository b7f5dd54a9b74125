using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Tests.Matching;

public class QuantizedMatcherTests
{
    private static readonly IFrameDistance Distance = FrameDistances.Euclidean;

    [Fact]
    public void A_word_costs_its_mean_distortion() => Check.Property(6, random =>
    {
        (TrainingSet takes, FeatureSequence test, bool divide) = (RandomTakes(random), random.Frames(9, 3), random.Next(2) == 0);
        var matcher = new CodebookMatcher { Codebook = new() { Size = 5 }, SharedCodebook = random.Next(2) == 0 ? new() { Size = 20 } : null, DivideByCodewordsUsed = divide };
        IWordModels models = matcher.Train(takes);
        Check.Near(
            models.Recall().Select(word => test.Rows().Select(frame => word[0].Rows().Select((codeword, i) => (Distance.Measure(frame, codeword), i)).Min()).ToArray())
                .Select(nearest => nearest.Average(pair => pair.Item1) / (divide ? nearest.DistinctBy(pair => pair.i).Count() : 1)),
            models.Costs(test, takes.Words));
    });

    [Fact]
    public void Shared_word_codebooks_hold_the_nearest_shared_codewords()
    {
        TrainingSet takes = RandomTakes(new Random(1));
        var shared = new CodebookDesign { Size = 20 };
        Codebook pool = shared.Train(FeatureSequence.Join([.. takes.Takes.SelectMany(word => word)]), Distance);
        Assert.Equal(
            new CodebookMatcher().Train(takes).Recall().Select(word => pool.Codewords.Pick([.. pool.Quantize(word[0]).Distinct()]).Values.ToArray()),
            new CodebookMatcher { SharedCodebook = shared }.Train(takes).Recall().Select(word => word[0].Values.ToArray()));
    }

    [Fact]
    public void Table_look_up_equals_aligning_with_the_decoded_templates() => Check.Property(9, random =>
    {
        (TrainingSet takes, FeatureSequence test) = (RandomTakes(random), random.Frames(11, 3));
        var templates = new TemplateMatcher(new IAligner[] { new Dtw(), new Dtw(StepPattern.Symmetric(1), WarpWindow.Paliwal(3)), new GraphSearch() }[random.Next(3)]);
        IWordModels models = new QuantizedTemplateMatcher { Codebook = new() { Size = 21 }, Templates = templates }.Train(takes);
        Check.Near(templates.Train(new TrainingSet(models.Recall(), Distance)).Costs(test, takes.Words), models.Costs(test, takes.Words));
    });

    [Theory]
    [InlineData(TemplateQuantization.None)]
    [InlineData(TemplateQuantization.OwnCodebook)]
    [InlineData(TemplateQuantization.AllCodebooks)]
    public void DTW_settles_words_that_have_the_same_sounds(TemplateQuantization quantization)
    {
        var takes = new TrainingSet([[Signals.Sequence(1, 0, 5, 9)], [Signals.Sequence(1, 9, 5, 0)], [Signals.Sequence(1, 50, 60)]], Distance);
        IWordModels models = new VqDtwMatcher { Quantization = quantization, Preselector = new() { MaxDistortion = 5, CandidateMargin = 1 } }.Train(takes);
        Assert.Equal([1, 0, 2], models.Costs(Signals.Sequence(1, 8, 8, 4, 1), 3).Index().OrderBy(pair => pair.Item).Select(pair => pair.Index));
        Assert.Equal([43, 43, 2], models.Costs(Signals.Sequence(1, 52), 3));
    }

    [Theory]
    [InlineData(0.5, null, "x...")]
    [InlineData(-2, null, "xx..")]
    [InlineData(1.2, null, "xxx.")]
    [InlineData(0.5, 3, "xxx.")]
    [InlineData(1.5, 1, "x...")]
    [InlineData(0.5, 9, "xxxx")]
    public void Pans_rules_choose_the_candidates(float test, int? candidates, string expected)
    {
        var takes = new TrainingSet(new float[] { 0, 3, 5, 20 }.Select(point => new[] { Signals.Sequence(1, point) }), Distance);
        bool[] wanted = [true, true, true, true];
        new CodebookPreselector { MaxDistortion = 1, MinLead = 1.5, CandidateMargin = 3.5, Candidates = candidates }.Train(takes).Narrow(Signals.Sequence(1, test), wanted);
        Assert.Equal(expected, string.Concat(wanted.Select(kept => kept ? 'x' : '.')));
    }

    [Fact]
    public void Template_clusters_keep_the_words_with_a_take_nearby()
    {
        var takes = new TrainingSet([[Signals.Sequence(1, 0), Signals.Sequence(1, 100)], [Signals.Sequence(1, 2)], [Signals.Sequence(1, 101)]], Distance);
        var matcher = new PreselectingMatcher { Preselector = new TemplateClusterPreselector { Clusters = 2, ClustersSearched = 1 }, Matcher = new TemplateMatcher() };
        Assert.Equal([2, float.PositiveInfinity, 3], matcher.Train(takes).Costs(Signals.Sequence(1, 98), 3));
    }

    [Fact]
    public void A_preselector_that_leaves_nothing_is_ignored() =>
        Assert.Equal("play", TestData.Builder().UsePreselector(new Nothing()).Build().Recognize(TestData.Clip("play")).Word);

    [Theory]
    [InlineData("lpc-vq", 6 * 16 * 13 * 4)]
    [InlineData("lpc-split", 128 * 13 * 4 + 24 * 70 * 7 / 8)]
    [InlineData("lpc-vq-split", 256 * 13 * 4 + 6 * 48)]
    public void A_quantised_model_is_little_more_than_its_codebooks(string preset, int bytes) =>
        Assert.InRange(TestData.Builder().UsePreset(preset).Build().ToBytes().Length, bytes * 0.9, bytes + 1500);

    private static TrainingSet RandomTakes(Random random) =>
        new(Enumerable.Range(0, 7).Select(_ => Enumerable.Range(0, 3).Select(_ => random.Frames(random.Next(7, 16), 3)).ToArray()).ToArray(), Distance);

    private sealed class Nothing : IPreselector, IWordFilter
    {
        public IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default) => this;

        public void Narrow(FeatureSequence test, Span<bool> wanted) => wanted.Clear();
    }
}
