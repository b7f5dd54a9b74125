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
        FeatureSequence line = Signals.Sequence(1, [.. Enumerable.Range(0, 4000).Select(i => i / 40f)]);
        Codebook codebook = new CodebookDesign { Size = 8, Search = search }.Train(line, Squared);
        Assert.InRange(codebook.MeasureDistortion(line) / (12.5 * 12.5 / 12), 0.999, 1.15);
    }

    [Fact]
    public void Quantising_finds_the_nearest_codeword() => Check.Property(10, random =>
    {
        FeatureSequence frames = random.Frames(300, 5), tests = random.Frames(37, 5);
        IFrameDistance distance = new[] { Squared, FrameDistances.Absolute, FrameDistances.Cosine }[random.Next(3)];
        int size = random.Next(1, 40);
        Codebook codebook = new CodebookDesign { Size = size }.Train(frames, distance);
        Assert.Equal(size, codebook.Quantize(frames).Distinct().Count());
        Assert.Equal(tests.Rows().Select(test => Enumerable.Range(0, size).MinBy(i => distance.Measure(test, codebook.Codewords[i]))), codebook.Quantize(tests).AsEnumerable());
    });

    [Fact]
    public void A_tree_reports_the_codeword_that_it_reaches_and_is_no_better_than_full_search()
    {
        FeatureSequence frames = new Random(1).Frames(2000, 4);
        Codebook tree = new CodebookDesign { Size = 23, Search = CodebookSearch.Tree }.Train(frames, Squared), full = new CodebookDesign { Size = 23 }.Train(frames, Squared);
        Assert.Equal(23, tree.Quantize(frames).Distinct().Count());
        Check.Near(frames.Rows().Zip(tree.Quantize(frames), (frame, i) => Squared.Measure(frame, tree.Codewords[i])).Average(), tree.MeasureDistortion(frames));
        Assert.InRange(tree.MeasureDistortion(frames) / full.MeasureDistortion(frames), 1, 1.4);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void A_fixed_distortion_takes_the_first_size_that_reaches_it(CodebookSearch search)
    {
        FeatureSequence frames = new Random(2).Frames(1000, 2);
        var design = new CodebookDesign { Size = 512, Search = search };
        Codebook codebook = (design with { TargetDistortion = 0.2 }).Train(frames, Squared);
        Assert.InRange(0.2, codebook.MeasureDistortion(frames), (design with { Size = codebook.Codewords.Count / 2 }).Train(frames, Squared).MeasureDistortion(frames));
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void Duplicates_and_too_few_frames_give_one_codeword_each(CodebookSearch search)
    {
        var design = new CodebookDesign { Size = 16, Search = search };
        Assert.Equal([1, 2, 7], design.Train(Signals.Sequence(1, 7, 1, 1, 2, 7, 7), Squared).Codewords.Values.ToArray().Order());
        Assert.Equal([3], design.Train(Signals.Sequence(1, 3), Squared).Codewords.Values.ToArray());
    }

    [Fact]
    public void The_seed_decides_the_codebook()
    {
        float[] Train(int seed) => new CodebookDesign { Seed = seed }.Train(new Random(3).Frames(200, 3), Squared).Codewords.Values.ToArray();
        Assert.Equal(Train(1), Train(1));
        Assert.NotEqual(Train(1), Train(2));
    }

    [Fact]
    public void Minimax_takes_the_frame_nearest_the_middle_of_the_range() =>
        Assert.Equal([4], new CodebookDesign { Size = 1, Minimax = true }.Train(Signals.Sequence(1, 0, 0, 0, 1, 4, 10), FrameDistances.Absolute).Codewords.Values.ToArray());

    [Fact]
    public void No_nearby_point_beats_a_centroid() => Check.Property(5, random =>
    {
        var frames = new FeatureSequence(new FeatureFormat(FeatureKind.Autocorrelation, 3), Enumerable.Range(0, 15).SelectMany(_ => random.Model(2).Frame()).ToArray());
        Assert.All([Squared, FrameDistances.Euclidean, FrameDistances.Absolute, FrameDistances.Cosine, FrameDistances.LikelihoodRatio, FrameDistances.ItakuraSaito], distance =>
        {
            float[] centroid = new CodebookDesign { Size = 1 }.Train(frames, distance).Codewords.Values.ToArray();
            float Total(float[] reference) => frames.Rows().Sum(frame => distance.Measure(frame, reference));
            Assert.All(Enumerable.Range(0, 30), _ => Assert.True(Total(centroid) <= 1.002 * Total(centroid.Plus(random.Floats(3).Times(0.05 * centroid[0]))), $"{distance}"));
        });
    });
}
