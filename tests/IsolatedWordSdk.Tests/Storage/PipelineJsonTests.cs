using System.Text.Json;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Pipelines;

namespace IsolatedWordSdk.Tests.Storage;

public class PipelineJsonTests
{
    [Fact]
    public void Every_stage_of_the_library_is_in_the_catalogue()
    {
        IEnumerable<Type> stages = typeof(Pipeline)
            .Assembly.GetTypes()
            .Where(type => type is { IsAbstract: false, IsNested: false })
            .Where(IsStage);

        Assert.All(stages, type => Assert.NotNull(StageCatalog.Find(type)));
    }

    [Fact]
    public void Every_setting_of_every_stage_is_written_and_read()
    {
        var stages = StageCatalog.Entries.Where(entry => IsStage(entry.Type));

        Assert.All(stages, entry =>
        {
            using var text = new MemoryStream();
            using (var json = new Utf8JsonWriter(text))
            {
                StageWriter.Write(json, entry.Create(), typeof(IStage));
            }

            // The type is written beside the settings.
            using var document = JsonDocument.Parse(text.ToArray());
            Assert.Equal(entry.Settings.Length + 1, document.RootElement.EnumerateObject().Count());
            Assert.Equal(entry.Create(), new StageReader([]).ReadStage(document.RootElement, "It"));
        });
    }

    [Fact]
    public void What_is_left_out_keeps_its_default()
    {
        var dtw = new Dtw(StepPattern.Symmetric(slope: 1), WarpWindow.Paliwal(4));
        var matcher = new TemplateMatcher(dtw) { Neighbors = 2 };

        Pipeline pipeline = Pipeline.FromJson(
            """
            {
              "distance": "absolute", // A name alone is enough.
              "matcher": {
                "type": "templates",
                "neighbors": 2,
                "aligner": { "steps": { "slope": "one" }, "window": { "kind": "paliwal", "radius": 4 } }
              }
            }
            """
        );

        Assert.Equal(new Pipeline { Distance = FrameDistances.Absolute, Matcher = matcher }, pipeline);
        Assert.Equal(pipeline, Pipeline.FromJson(pipeline.ToJson()));
    }

    [Theory]
    [InlineData("{\n\"distance\" \"cosine\"}", "not valid JSON at line 2")]
    [InlineData("[]", "expected an object")]
    [InlineData("""{"distance": "mfcc"}""", "at distance: expected one of the types cosine")]
    [InlineData(
        """{"frontEnd": {"type": "mfcc", "bandz": 3}}""",
        "at frontEnd.bandz: 'mfcc' has no such setting. It has: framing, bands"
    )]
    [InlineData("""{"frontEnd": {"type": "mfcc", "bands": 3}}""", "Bands is 3, but must be from 4 to 128.")]
    [InlineData("""{"frontEnd": {"type": "mfcc", "bands": "3"}}""", "expected a whole number")]
    [InlineData("""{"frontEnd": {"type": "mfcc", "framing": {"window": "round"}}}""", "one of hamming")]
    public void A_mistake_is_located(string json, string message) =>
        Check.Fails<InvalidDataException>(() => Pipeline.FromJson(json), message);

    private static bool IsStage(Type type) => type.IsAssignableTo(typeof(IStage));
}
