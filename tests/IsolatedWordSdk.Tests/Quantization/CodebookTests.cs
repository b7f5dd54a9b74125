using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Tests.Quantization;

public class CodebookTests
{
    private static readonly IFrameDistance Squared = FrameDistances.SquaredEuclidean;

    public static TheoryData<CodebookSearch> Searches => [.. Enum.GetValues<CodebookSearch>()];

    [Theory]
    [MemberData(nameof(Searches))]
    public void A_uniform_source_gets_the_distortion_of_theory(CodebookSearch search)
    {
        FeatureSequence line = Signals.Scalars(Arrays.Of(4000, i => i / 40f));

        Codebook codebook = new CodebookDesign { Size = 8, Search = search }.Train(line, Squared);

        const double CellWidth = 100 / 8.0;
        const double Theory = CellWidth * CellWidth / 12;
        Assert.InRange(codebook.MeasureDistortion(line) / Theory, 0.999, 1.15);
    }

    [Fact]
    public void Quantising_finds_the_nearest_codeword()
    {
        Check.Property(10, random =>
        {
            FeatureSequence frames = random.Frames(300, 5);
            FeatureSequence tests = random.Frames(37, 5);
            IFrameDistance distance = random.Pick(Squared, FrameDistances.Absolute, FrameDistances.Cosine);
            int size = random.Next(1, 40);

            Codebook codebook = new CodebookDesign { Size = size }.Train(frames, distance);

            Assert.Equal(size, codebook.Quantize(frames).Distinct().Count());
            Assert.Equal(tests.Rows().Select(FindNearest), codebook.Quantize(tests).AsEnumerable());

            int FindNearest(float[] test) =>
                Enumerable.Range(0, size).MinBy(i => distance.Measure(test, codebook.Codewords[i]));
        });
    }

    [Fact]
    public void A_tree_reports_the_codeword_that_it_reaches_and_is_no_better_than_full_search()
    {
        FeatureSequence frames = new Random(1).Frames(2000, 4);

        Codebook tree = new CodebookDesign { Size = 23, Search = CodebookSearch.Tree }.Train(frames, Squared);
        Codebook full = new CodebookDesign { Size = 23 }.Train(frames, Squared);

        int[] reached = [.. tree.Quantize(frames)];
        float[] distortions = Arrays.Of(frames.Count, t => Squared.Measure(frames[t], tree.Codewords[reached[t]]));
        Assert.Equal(23, reached.Distinct().Count());
        Check.Near(distortions.Average(), tree.MeasureDistortion(frames));
        Assert.InRange(tree.MeasureDistortion(frames) / full.MeasureDistortion(frames), 1, 1.4);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void A_fixed_distortion_takes_the_first_size_that_reaches_it(CodebookSearch search)
    {
        const double Target = 0.2;
        FeatureSequence frames = new Random(2).Frames(1000, 2);
        var design = new CodebookDesign { Size = 512, Search = search };

        Codebook codebook = (design with { TargetDistortion = Target }).Train(frames, Squared);

        Codebook halfAsLarge = (design with { Size = codebook.Codewords.Count / 2 }).Train(frames, Squared);
        Assert.InRange(Target, codebook.MeasureDistortion(frames), halfAsLarge.MeasureDistortion(frames));
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void Duplicates_and_too_few_frames_give_one_codeword_each(CodebookSearch search)
    {
        var design = new CodebookDesign { Size = 16, Search = search };

        Codebook ofDuplicates = design.Train(Signals.Scalars(7, 1, 1, 2, 7, 7), Squared);
        Codebook ofOneFrame = design.Train(Signals.Scalars(3), Squared);

        Assert.Equal([1, 2, 7], ValuesOf(ofDuplicates).Order());
        Assert.Equal([3], ValuesOf(ofOneFrame));
    }

    [Fact]
    public void The_seed_decides_the_codebook()
    {
        FeatureSequence frames = new Random(3).Frames(200, 3);

        Assert.Equal(Train(seed: 1), Train(seed: 1));
        Assert.NotEqual(Train(seed: 1), Train(seed: 2));

        float[] Train(int seed) => ValuesOf(new CodebookDesign { Seed = seed }.Train(frames, Squared));
    }

    [Fact]
    public void Minimax_takes_the_frame_nearest_the_middle_of_the_range()
    {
        var design = new CodebookDesign { Size = 1, Minimax = true };

        Codebook codebook = design.Train(Signals.Scalars(0, 0, 0, 1, 4, 10), FrameDistances.Absolute);

        Assert.Equal([4], ValuesOf(codebook));
    }

    [Fact]
    public void No_nearby_point_beats_a_centroid()
    {
        Check.Property(5, random =>
        {
            float[][] rows = Arrays.Of(15, _ => random.Model(2).Frame());
            var frames = new FeatureSequence(new FeatureFormat(FeatureKind.Autocorrelation, 3), rows.Flatten());
            IFrameDistance[] distances =
            [
                Squared,
                FrameDistances.Euclidean,
                FrameDistances.Absolute,
                FrameDistances.Cosine,
                FrameDistances.LikelihoodRatio,
                FrameDistances.ItakuraSaito,
            ];

            foreach (IFrameDistance distance in distances)
            {
                float[] centroid = ValuesOf(new CodebookDesign { Size = 1 }.Train(frames, distance));
                for (int trial = 0; trial < 30; trial++)
                {
                    float[] nearby = centroid.Plus(random.Floats(3).Times(0.05 * centroid[0]));
                    Assert.True(Total(distance, centroid) <= 1.002 * Total(distance, nearby), $"{distance}");
                }
            }

            float Total(IFrameDistance distance, float[] reference) =>
                rows.Sum(frame => distance.Measure(frame, reference));
        });
    }

    private static float[] ValuesOf(Codebook codebook) => codebook.Codewords.Values.ToArray();
}
