using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests;

public class BuilderOrderTests
{
    [Fact]
    public void The_order_of_calls_for_different_stages_does_not_matter()
    {
        var preselector = new TemplateClusterPreselector();
        var matcher = new PreselectingMatcher { Matcher = new TemplateMatcher() };
        Action<RecognizerBuilder>[] calls =
        [
            builder => builder.UsePreselector(preselector),
            builder => builder.UseMatcher(matcher),
            builder => builder.UseFrontEnd(new MfccFrontEnd()),
            builder => builder.UseDistance(FrameDistances.Absolute),
            builder => builder.UseSampleRate(8000),
        ];
        var expected = new Pipeline
        {
            Matcher = new PreselectingMatcher { Preselector = preselector, Matcher = matcher },
            FrontEnd = new MfccFrontEnd(),
            Distance = FrameDistances.Absolute,
            SampleRate = 8000,
        };

        Check.Property(30, random =>
        {
            var builder = new RecognizerBuilder();
            random.Shuffle(calls);
            Array.ForEach(calls, call => call(builder));

            Assert.Equal(expected, builder.Pipeline);
        });
    }

    [Fact]
    public void A_matcher_replaces_the_whole_of_an_earlier_one()
    {
        var matcher = new TemplateMatcher();

        RecognizerBuilder builder = new RecognizerBuilder().UsePreset("large-vocabulary").UseMatcher(matcher);

        Assert.Same(matcher, builder.Pipeline.Matcher);
    }
}
