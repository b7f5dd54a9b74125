using System.Text.Json.Nodes;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Tests.Pipelines;

/// <summary>Each row is a setting as a pipeline file has it, and its value in the paper.</summary>
public class PaperSettingsTests
{
    private const string MwangisLpc = """
        sampleRate=10000 frontEnd.type=lpc frontEnd.order=14 frontEnd.method=autocorrelation
        frontEnd.framing.length=0.0256 frontEnd.framing.window=hamming frontEnd.framing.preEmphasis=0.9
        frontEnd.melWarping=false frontEnd.equalization=0
        """;
    private const string MwangisDtw = """
        matcher.neighbors=3 matcher.aligner.steps.slope=one matcher.aligner.steps.weighting=symmetric
        matcher.aligner.window.kind=paliwal matcher.aligner.window.radius=4 matcher.aligner.testSlack=1
        """;
    private const string MwangisVq = $"{MwangisLpc} frontEnd.framing.step=0.0128 distance.type=likelihood-ratio";
    private const string Cabrals = """
        sampleRate=20000 frontEnd.segments=20 frontEnd.absoluteNorm=false frontEnd.source.coefficients=8
        frontEnd.source.framing.step=0.001 frontEnd.source.deltaWeight=0 frontEnd.source.energyWeight=0
        distance.type=euclidean matcher.maxTemplates=10
        """;

    private static readonly Dictionary<string, string> Published = new()
    {
        ["filterbank-dtw"] = $"""
            {MwangisDtw} sampleRate=10000 distance.type=absolute frontEnd.type=fir-filter-bank
            frontEnd.bands.spacing=third-octave frontEnd.bands.count=8 frontEnd.filterLength=0.0128
            frontEnd.framing.length=0.0256 frontEnd.framing.step=0.0256 frontEnd.framing.preEmphasis=0
            frontEnd.channelThreshold=50 frontEnd.normalizeEnergy=true
            """,
        ["lpc-dtw"] = $"{MwangisLpc} {MwangisDtw} frontEnd.framing.step=0.0256 distance.type=likelihood-ratio",
        ["lpc-graph-search"] = $"""
            {MwangisLpc} frontEnd.framing.step=0.0256 distance.type=itakura matcher.neighbors=1
            matcher.aligner.estimator=adaptive matcher.aligner.steps.slope=one matcher.aligner.window.radius=4
            """,
        ["lpc-split"] = $"""
            {MwangisVq} matcher.codebook.size=128 matcher.codebook.search=full matcher.templates.neighbors=3
            matcher.templates.aligner.steps.slope=one matcher.templates.aligner.window.radius=8
            """,
        ["lpc-vq"] = $"{MwangisVq} matcher.codebook.size=16 matcher.divideByCodewordsUsed=true",
        ["lpc-vq-split"] = $"""
            {MwangisVq} matcher.codebook.size=16 matcher.sharedCodebook.size=128 matcher.divideByCodewordsUsed=true
            """,
        ["lpc-vq-split-vus"] = $"""
            {MwangisVq} matcher.type=parallel-voicing matcher.maxCostRatio= matcher.matcher.codebook.size=16
            matcher.matcher.sharedCodebook.size=128 matcher.matcher.divideByCodewordsUsed=true
            voicing.type=fuzzy voicing.smoothing=false
            """,
        ["discrete-hmm"] = $"{MwangisVq} matcher.states=5",
        ["vq-dtw"] = """
            sampleRate=8000 frontEnd.order=8 distance.clip=2.5 distance.energyWeight=0.1 distance.energyTolerance=6
            distance.energyOffset=0 distance.energyCap=20 matcher.quantization=own-codebook
            matcher.preselector.codebook.size=16 matcher.preselector.maxDistortion=2.4
            matcher.preselector.minLead=0.075 matcher.preselector.candidateMargin=0.075
            matcher.templates.maxTemplates=12 matcher.templates.neighbors=2
            """,
        ["trace-segmentation"] = $"{Cabrals} frontEnd.individual=false matcher.neighbors=2",
        ["individual-trace-segmentation"] = $"{Cabrals} frontEnd.individual=true matcher.neighbors=3",
        ["cepstrum-dtw"] = """
            sampleRate=16000 frontEnd.analysis.framing.length=0.03 frontEnd.analysis.framing.step=0.02
            frontEnd.analysis.framing.preEmphasis=0.95 frontEnd.analysis.framing.window=hamming frontEnd.lifter=0
            """,
    };

    public static TheoryData<string> WithPapers =>
        [.. Preset.All.Where(preset => preset.Paper is not null).Select(preset => preset.Name)];

    [Theory]
    [MemberData(nameof(WithPapers))]
    public void A_paper_preset_has_the_published_settings(string name)
    {
        JsonNode pipeline = JsonNode.Parse(Preset.Named($"{name}-paper").Pipeline.ToJson());
        string[] expected = Published[name].Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

        string Find(string setting)
        {
            string path = setting.Split('=')[0];
            return $"{path}={path.Split('.').Aggregate(pipeline, (node, key) => node[key])}";
        }

        Assert.Equal(expected, expected.Select(Find));
    }

    [Theory]
    [MemberData(nameof(WithPapers))]
    public void A_paper_preset_answers_the_same_after_it_is_saved(string name)
    {
        Recognizer built = TestData.Builder().UsePreset($"{name}-paper").Build();
        (string Word, AudioClip Clip)[] takes =
        [
            .. built.Words.SelectMany(word => TestData.Takes(word).Take(2).Select(take => (word, take))),
        ];

        Recognizer loaded = built.Reloaded();

        Assert.Equal(Preset.Named(name).Paper.Pipeline, loaded.Pipeline);
        Assert.All(takes, take => Assert.Equal(built.BestWord(take.Clip), loaded.BestWord(take.Clip)));

        // Chance gives two. Equation 5.64c and Pan's fixed thresholds miss even some of their own takes.
        Assert.InRange(takes.Count(take => loaded.BestWord(take.Clip) == take.Word), 6, 12);
    }

    [Fact]
    public void The_filter_bank_has_the_passbands_of_table_4_3()
    {
        double[] published = [150, 325, 555, 866, 1280, 1830, 2570, 3550, 4860];
        var bank = (FirFilterBank)Preset.Named("filterbank-dtw-paper").Pipeline.FrontEnd;

        IEnumerable<double> ratios = bank.Bands.GetEdges(10_000).Zip(published, (ours, theirs) => ours / theirs);

        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.985, 1.015));
    }

    [Fact]
    public void The_final_recogniser_has_the_thesis_form_of_the_fuzzy_classifier() =>
        Assert.Equal(FuzzyVoicingClassifier.Thesis, Preset.Named("lpc-vq-split-vus-paper").Pipeline.Voicing);

    [Fact]
    public void A_model_of_the_first_release_keeps_its_own_settings()
    {
        Recognizer old = Recognizer.Load(Compatibility.SavedModelTests.PathOf("format-1/lpc-dtw"));

        Assert.Equal(new LpcFrontEnd { Order = 12 }, old.Pipeline.FrontEnd);
    }

    [Fact]
    public void The_longest_take_at_the_shortest_step_is_saved_and_loaded()
    {
        var everyMillisecond = new LpcFrontEnd { Framing = new() { Step = TimeSpan.FromMilliseconds(1) } };
        Recognizer recognizer = new RecognizerBuilder()
            .UseEndpointer(new IsolatedWordSdk.Endpointing.WholeClipEndpointer())
            .UseFrontEnd(everyMillisecond)
            .Enroll("long", Signals.Tone(300, seconds: 9.9).ToClip())
            .Build();

        Assert.InRange(recognizer.Reloaded().Model.Takes[0][0].Features.Count, 9800, 9900);
    }
}
