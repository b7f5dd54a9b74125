using System.Numerics.Tensors;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests.Storage;

public class CoarseFramesTests
{
    [Fact]
    public void Rounding_hardly_turns_a_frame_of_the_encoder()
    {
        FeatureSequence exact = EncoderFrontEnd.Phonetic.Extract(TestData.Clip("lights on"));

        FeatureSequence rounded = CoarseFrames.Round(exact);

        IEnumerable<float> cosines = exact
            .Rows()
            .Zip(rounded.Rows(), (a, b) => TensorPrimitives.CosineSimilarity(a, b));
        Assert.InRange(cosines.Average(), 0.999, 0.99999);
    }

    [Fact]
    public void Values_of_any_size_are_rounded_once_and_then_saved_exactly()
    {
        Check.Property(30, random =>
        {
            float[] values = random.Floats(7 * random.Next(1, 9)).Times(random.Pick(0, 0.1, 1, 1000));
            FeatureSequence rounded = CoarseFrames.Round(Signals.Sequence(7, values));
            using var file = new MemoryStream();
            CoarseFrames.Write(rounded, new ModelWriter(file));

            FeatureSequence read = CoarseFrames.Read(new ModelReader(file.ToArray()), rounded.Format, mostFrames: 8);

            double halfStep = Math.Max(1 / 128.0, values.Max(Math.Abs) / 254.0);
            Assert.All(values.Zip(read.Values.ToArray()), pair =>
                Assert.InRange(pair.First - pair.Second, -1.001 * halfStep, 1.001 * halfStep)
            );
            Assert.Equal(rounded.Values.ToArray(), read.Values.ToArray());
            Assert.Equal(rounded.Values.ToArray(), new StoredFrames(read).Restore().Values.ToArray());
        });
    }

    [Fact]
    public void A_model_that_is_all_copies_of_one_take_opens_again()
    {
        // With one template and no noisy copies, such a model would shrink further than a reader believes.
        var pipeline = new Pipeline
        {
            Matcher = new TemplateMatcher { MaxTemplates = 1 },
            AdaptToNoise = false,
            MaxTakesPerWord = 1000,
        };
        Recognizer one = new RecognizerBuilder().UsePipeline(pipeline).Enroll("stop", TestData.Clip("stop")).Build();
        var copies = new Enrolled([Arrays.Of(1000, _ => one.Model.Takes[0][0] with { })], []);
        Recognizer many = new RecognizerBuilder(one.Model with { Enrolled = copies }).Build();

        Assert.Equal(1000, many.Reloaded().GetTakes("stop").Length);
        Assert.True(many.ToBytes().Length > 1000 * one.Model.Takes[0][0].Features.Values.Length);
    }
}
