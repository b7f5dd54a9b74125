using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Tests.Compatibility;

namespace IsolatedWordSdk.Tests;

public class CustomStateTests
{
    private static readonly IStage[] Wrappers = [new WrappingMatcher(new FusedMatcher()), new WrappingPreselector()];

    public static TheoryData<string> Places => ["alone", "fused", "preselecting"];

    [Theory]
    [MemberData(nameof(Places))]
    public void A_custom_stage_may_hand_out_built_in_state(string place)
    {
        Recognizer built = Mfccs().UseMatcher(WithWrappers(place)).Build();

        Recognizer loaded = Load(built, Wrappers);

        AssertSameAnswers(built, loaded);
    }

    /// <summary>The first release wrote these files, and could not open them.</summary>
    [Theory]
    [MemberData(nameof(Places))]
    public void Such_a_file_in_format_1_opens_too(string place)
    {
        Recognizer opened = Recognizer.Load(SavedModelTests.PathOf($"custom-stages-1/{place}"), Wrappers);

        Assert.Equal(["next", "play", "stop"], opened.Words);
        Assert.All(opened.Words, word => Assert.Equal(word, opened.Recognize(TestData.Takes(word)[0]).Word));
        AssertSameAnswers(opened, Load(opened, Wrappers));
    }

    [Fact]
    public void A_stage_that_restores_its_state_is_not_trained_at_loading()
    {
        Recognizer built = Mfccs().UseMatcher(new Scaling(new GaussianHmmMatcher(), factor: 2)).Build();
        var loader = new Scaling(new GaussianHmmMatcher(), factor: float.NaN);

        AssertSameAnswers(built, Load(built, loader));
    }

    [Fact]
    public void A_stage_inside_it_that_saves_nothing_is_trained_again()
    {
        Recognizer built = Mfccs()
            .UseMatcher(new Scaling(new WrappingMatcher(new TemplateMatcher()), factor: 2))
            .Build();
        var inner = new WrappingMatcher(new TemplateMatcher());

        AssertSameAnswers(built, Load(built, new Scaling(inner, factor: float.NaN)));
        Assert.Equal(1, inner.Trainings);
    }

    [Fact]
    public void What_could_not_be_loaded_is_not_saved()
    {
        using var file = new MemoryStream();
        var withoutRestore = new WrappingMatcher(new CodebookMatcher()) { Keeps = TakeKeeping.Unordered };
        Recognizer takeless = Mfccs().UseMatcher(withoutRestore).Build();
        Recognizer huge = Mfccs().UseMatcher(new Scaling(new TemplateMatcher(), factor: 1e16f)).Build();

        Check.Fails<InvalidOperationException>(() => takeless.Save(file), "wrapping", "Implement Save and Restore");
        Check.Fails<ArgumentException>(() => huge.Save(file), "cannot hold the number");
        Assert.Equal(0, file.Length);
    }

    [Fact]
    public void A_custom_transform_gets_its_saved_source_back()
    {
        var doubling = new Doubling { Source = new MfccFrontEnd { Coefficients = 7 } };
        Recognizer built = TestData.Builder().UseFrontEnd(doubling).Build();

        Recognizer loaded = Load(built, new Doubling());

        Assert.Equal(doubling, loaded.Pipeline.FrontEnd);
        AssertSameAnswers(built, loaded);
    }

    private static IMatcher WithWrappers(string place)
    {
        var wrapping = new WrappingMatcher(new FusedMatcher());
        return place switch
        {
            "alone" => wrapping,
            "fused" => new FusedMatcher { First = wrapping },
            _ => new PreselectingMatcher { Preselector = new WrappingPreselector() },
        };
    }

    private static RecognizerBuilder Mfccs() => TestData.Builder().UseFrontEnd(new MfccFrontEnd());

    private static Recognizer Load(Recognizer saved, params IStage[] stages) =>
        Recognizer.Load(new MemoryStream(saved.ToBytes()), stages);

    private static void AssertSameAnswers(Recognizer expected, Recognizer actual)
    {
        AudioClip[] clips = [.. expected.Words.Select(TestData.Clip)];
        Assert.Equal(clips.Select(clip => expected.Recognize(clip)), clips.Select(clip => actual.Recognize(clip)));
    }

    private sealed record Doubling : FeatureTransform
    {
        protected override FeatureFormat GetFormat(FeatureFormat source) => source;

        protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
        {
            foreach (float value in source.Values.Span)
            {
                frames.Write([2 * value]);
            }
        }
    }

    /// <summary>Multiplies another matcher's costs by a factor, which it saves beside that one's state.</summary>
    private sealed class Scaling(IMatcher inner, float factor) : IMatcher
    {
        public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default) =>
            new Models(factor, inner.Train(takes, cancellationToken));

        public IWordModels Restore(ModelReader reader, TrainingSet takes) =>
            new Models(reader.ReadFloats(width: 1)[0], reader.ReadSection(inner, takes));

        private sealed record Models(float Factor, IWordModels Inner) : IWordModels
        {
            public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
            {
                Inner.Score(test, wanted, costs);
                TensorPrimitives.Multiply(costs, Factor, costs);
            }

            public void Save(ModelWriter writer)
            {
                writer.Write([Factor]);
                writer.WriteSection(Inner);
            }
        }
    }
}
