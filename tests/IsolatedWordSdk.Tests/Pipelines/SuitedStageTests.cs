using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Pipelines;

namespace IsolatedWordSdk.Tests.Pipelines;

public class SuitedStageTests
{
    /// <summary>Every built-in front end, distance and matcher that needs no settings, as a whole pipeline file.</summary>
    public static TheoryData<string> LoneChoices =>
        [.. Choices<IFrontEnd>("frontEnd"), .. Choices<IFrameDistance>("distance"), .. Choices<IMatcher>("matcher")];

    [Theory]
    [MemberData(nameof(LoneChoices))]
    public void Any_stage_works_when_it_is_the_only_one_chosen(string json) =>
        Assert.Empty(Pipeline.FromJson(json).FindProblems(16_000));

    [Theory]
    [InlineData("""{"frontEnd":"lpc"}""", "lpc itakura templates")]
    [InlineData("""{"frontEnd":"lpc","matcher":"codebooks"}""", "lpc itakura codebooks")]
    [InlineData("""{"matcher":{"neighbors":3},"frontEnd":"lpc"}""", "lpc itakura templates")]
    [InlineData("""{"frontEnd":"lpc","matcher":{"second":"codebooks"}}""", "lpc itakura fused")]
    [InlineData("""{"frontEnd":"lpc","distance":"cosine"}""", "lpc cosine templates")]
    [InlineData("""{"frontEnd":{"type":"lpc","form":"reflection"}}""", "lpc cosine fused")]
    [InlineData("""{"frontEnd":{"type":"linear-time","source":"lpc"}}""", "linear-time itakura templates")]
    [InlineData("""{"frontEnd":"fir-filter-bank"}""", "fir-filter-bank absolute fused")]
    [InlineData("""{"frontEnd":"lpc-cepstrum"}""", "lpc-cepstrum cepstral fused")]
    [InlineData("""{"frontEnd":"mfcc"}""", "mfcc cosine fused")]
    [InlineData("""{"distance":"likelihood-ratio"}""", "lpc likelihood-ratio templates")]
    [InlineData("""{"distance":"euclidean"}""", "encoder euclidean fused")]
    [InlineData("""{"matcher":"fixed-length"}""", "trace-segmentation cosine fixed-length")]
    public void Stages_that_a_file_leaves_out_follow_those_that_it_names(string json, string expected)
    {
        Pipeline pipeline = Pipeline.FromJson(json);
        object[] stages = [pipeline.FrontEnd, pipeline.Distance, pipeline.Matcher];

        Assert.Equal(expected, string.Join(' ', stages.Select(stage => StageCatalog.Find(stage.GetType()).Name)));
    }

    [Fact]
    public void A_preselector_does_not_fix_the_matcher_behind_it()
    {
        var preselector = new CodebookPreselector();
        Recognizer recognizer = TestData.Builder().UsePreselector(preselector).UseFrontEnd(new LpcFrontEnd()).Build();

        var expected = new PreselectingMatcher { Preselector = preselector, Matcher = new TemplateMatcher() };
        Assert.Equal(expected, recognizer.Reloaded().Pipeline.Matcher);
        Assert.Equal("play", recognizer.Recognize(TestData.Clip("play")).Alternatives[0].Word);
    }

    [Fact]
    public void A_voicing_stage_brings_its_classifier()
    {
        Assert.NotNull(TestData.Builder().UsePreselector(new VoicingPreselector()).Build().Pipeline.Voicing);
        Assert.Null(new Pipeline { Matcher = new CodebookMatcher() }.Voicing);
    }

    [Fact]
    public void A_change_of_matcher_keeps_the_fitted_rule()
    {
        var reweighted = new Pipeline { Matcher = new FusedMatcher { Weight = 0.3 } };
        var templates = new Pipeline { Matcher = new TemplateMatcher() };

        Assert.Equal(new Pipeline(), reweighted with { Matcher = new FusedMatcher() });
        Assert.Equal((new FittedDecision(), 3), (reweighted.DecisionRule, reweighted.RescoredWords));
        Assert.Equal((new FittedDecision(), 1), (templates.DecisionRule, templates.RescoredWords));
    }

    private static IEnumerable<string> Choices<TStage>(string setting) =>
        StageCatalog
            .Entries.Where(entry => entry.Type.IsAssignableTo(typeof(TStage)))
            .Select(entry => $$"""{"{{setting}}":"{{entry.Name}}"}""");
}
