using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Matching;

public class QuantizedMatcherTests
{
    private const int CodewordBytes = 15 * sizeof(float);

    private static readonly IFrameDistance Distance = FrameDistances.Euclidean;

    [Fact]
    public void A_word_costs_its_mean_distortion()
    {
        Check.Property(6, random =>
        {
            TrainingSet takes = RandomTakes(random);
            FeatureSequence test = random.Frames(9, 3);
            bool divide = random.Next(2) == 0;
            bool share = random.Next(2) == 0;
            var matcher = new CodebookMatcher
            {
                Codebook = new() { Size = 5 },
                SharedCodebook = share ? new() { Size = 20 } : null,
                DivideByCodewordsUsed = divide,
            };

            IWordModels models = matcher.Train(takes);

            Check.Near(CodebooksOf(models).Select(ExpectedCost), models.Costs(test, takes.Words));

            float ExpectedCost(FeatureSequence codewords)
            {
                float[][] frames = test.Rows();
                int[] nearest = [.. frames.Select(frame => FindNearest(frame, codewords))];
                float distortion = frames.Zip(nearest, (frame, i) => Distance.Measure(frame, codewords[i])).Average();
                return divide ? distortion / nearest.Distinct().Count() : distortion;
            }
        });
    }

    [Fact]
    public void Shared_word_codebooks_hold_the_nearest_shared_codewords()
    {
        TrainingSet takes = RandomTakes(new Random(1));
        var shared = new CodebookDesign { Size = 20 };
        Codebook pool = shared.Train(FeatureSequence.Join([.. takes.Takes.SelectMany(word => word)]), Distance);
        IWordModels separate = new CodebookMatcher().Train(takes);

        IWordModels sharing = new CodebookMatcher { SharedCodebook = shared }.Train(takes);

        IEnumerable<float[]> expected = CodebooksOf(separate).Select(own => NearestInPool(own).Values.ToArray());
        Assert.Equal(expected, CodebooksOf(sharing).Select(own => own.Values.ToArray()));

        FeatureSequence NearestInPool(FeatureSequence own) => pool.Codewords.Pick([.. pool.Quantize(own).Distinct()]);
    }

    [Fact]
    public void Table_look_up_equals_aligning_with_the_decoded_templates()
    {
        Check.Property(9, random =>
        {
            TrainingSet takes = RandomTakes(random);
            FeatureSequence test = random.Frames(11, 3);
            var constrained = new Dtw(StepPattern.Symmetric(1), WarpWindow.Paliwal(3));
            var templates = new TemplateMatcher(random.Pick<IAligner>(new Dtw(), constrained, new GraphSearch()));
            var matcher = new QuantizedTemplateMatcher
            {
                Codebook = new() { Size = 21 },
                Templates = templates,
            };

            IWordModels quantized = matcher.Train(takes);

            IWordModels decoded = templates.Train(new TrainingSet(quantized.MakeStandIns(), Distance));
            Check.Near(decoded.Costs(test, takes.Words), quantized.Costs(test, takes.Words));
        });
    }

    [Theory]
    [InlineData(TemplateQuantization.None)]
    [InlineData(TemplateQuantization.OwnCodebook)]
    [InlineData(TemplateQuantization.AllCodebooks)]
    public void DTW_settles_words_that_have_the_same_sounds(TemplateQuantization quantization)
    {
        var takes = new TrainingSet(
            [
                [Scalars(0, 5, 9)],
                [Scalars(9, 5, 0)],
                [Scalars(50, 60)],
            ],
            Distance
        );
        var preselector = new CodebookPreselector { MaxDistortion = 5, CandidateMargin = 1 };
        IWordModels models = new VqDtwMatcher { Quantization = quantization, Preselector = preselector }.Train(takes);

        float[] ofFalling = models.Costs(Scalars(8, 8, 4, 1), words: 3);
        float[] ofDistant = models.Costs(Scalars(52), words: 3);

        Assert.Equal([1, 0, 2], Enumerable.Range(0, 3).OrderBy(word => ofFalling[word]));
        Assert.Equal([43, 43, 2], ofDistant);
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
        var takes = new TrainingSet(
            [
                [Scalars(0)],
                [Scalars(3)],
                [Scalars(5)],
                [Scalars(20)],
            ],
            Distance
        );
        var preselector = new CodebookPreselector
        {
            MaxDistortion = 1,
            MinLead = 1.5,
            CandidateMargin = 3.5,
            Candidates = candidates,
        };
        bool[] wanted = [true, true, true, true];

        preselector.Train(takes).Narrow(Scalars(test), wanted);

        Assert.Equal(expected, string.Concat(wanted.Select(kept => kept ? 'x' : '.')));
    }

    [Fact]
    public void Template_clusters_keep_the_words_with_a_take_nearby()
    {
        var takes = new TrainingSet(
            [
                [Scalars(0), Scalars(100)],
                [Scalars(2)],
                [Scalars(101)],
            ],
            Distance
        );
        var preselector = new TemplateClusterPreselector { Clusters = 2, ClustersSearched = 1 };
        var matcher = new PreselectingMatcher { Preselector = preselector, Matcher = new TemplateMatcher() };

        float[] costs = matcher.Train(takes).Costs(Scalars(98), words: 3);

        Assert.Equal([2, float.PositiveInfinity, 3], costs);
    }

    [Fact]
    public void A_preselector_that_leaves_nothing_is_ignored()
    {
        Recognizer recognizer = TestData.Builder().UsePreselector(new Nothing()).Build();

        Assert.Equal("play", recognizer.Recognize(TestData.Clip("play")).Word);
    }

    /// <summary>The demo has 6 words and 24 takes, of about 55 frames each.</summary>
    [Theory]
    [InlineData("lpc-vq-paper", 6 * 16 * CodewordBytes)]
    [InlineData("lpc-split-paper", 128 * CodewordBytes + 24 * 55 * 7 / 8)]
    [InlineData("lpc-vq-split-paper", 128 * CodewordBytes + 6 * 16)]
    public void A_quantised_model_is_little_more_than_its_codebooks(string preset, int bytes)
    {
        byte[] file = TestData.Builder().UsePreset(preset).Build().ToBytes();

        Assert.InRange(file.Length, bytes * 0.9, bytes + 1500);
    }

    private static TrainingSet RandomTakes(Random random)
    {
        FeatureSequence[][] words = Arrays.Of(7, _ => Arrays.Of(3, _ => random.Frames(random.Next(7, 16), 3)));
        return new TrainingSet(words, Distance);
    }

    /// <summary>Such models recall each word as one take, whose frames are its codewords.</summary>
    private static IEnumerable<FeatureSequence> CodebooksOf(IWordModels models) =>
        models.MakeStandIns().Select(takes => takes.First());

    private static int FindNearest(float[] frame, FeatureSequence codewords) =>
        Enumerable.Range(0, codewords.Count).MinBy(i => Distance.Measure(frame, codewords[i]));

    private sealed class Nothing : IPreselector, IWordFilter
    {
        public IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default) => this;

        public void Narrow(FeatureSequence test, Span<bool> wanted) => wanted.Clear();
    }
}
