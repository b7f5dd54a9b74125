using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Features;

public class MfccTests
{
    [Theory]
    [InlineData(8000, 256)]
    [InlineData(16000, 512)]
    public void Features_equal_the_textbook_steps_in_double_precision(int rate, int size)
    {
        AudioClip clip = TestData.Clip("lights on").Resample(rate);
        IEnumerable<double> expected = new TextbookMfcc(rate, size).Extract(clip.ToArray());

        FeatureSequence found = new MfccFrontEnd().Extract(clip);

        Check.Near(expected, found.Values.ToArray(), 2e-3);
    }

    [Fact]
    public void The_level_does_not_matter()
    {
        float[] samples = TestData.Clip("stop").ToArray();

        FeatureSequence loud = new MfccFrontEnd().Extract(samples.ToClip());
        FeatureSequence faint = new MfccFrontEnd().Extract(samples.Times(0.001).ToClip());

        Check.Near(loud.Values.ToArray(), faint.Values.ToArray(), 2e-3);
    }

    [Fact]
    public void A_setting_out_of_range_is_named() =>
        Check.Fails<ArgumentOutOfRangeException>(
            () => _ = new MfccFrontEnd { Bands = 1000 },
            "Bands is 1000",
            "4 to 128"
        );
}
