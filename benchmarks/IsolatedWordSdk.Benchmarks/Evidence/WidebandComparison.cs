using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The presets on real microphones, and what each departure from the papers' settings gives.</summary>
internal sealed class WidebandComparison
{
    private const int OwnTakes = 3;
    private const int TakesUsed = 5;
    private const int Folds = 3;

    private readonly Split[] _strangers;
    private readonly Split[] _ownVoice;
    private readonly Dictionary<Recording, AudioClip> _clips;

    public WidebandComparison(string corpora)
    {
        Recording[] commands = Corpora.Read("commands", corpora);
        Recording[] mandarin = [.. Corpora.Read("mandarin", corpora).FirstOfEach(TakesUsed)];
        _strangers = [.. Split.LeaveSpeakersOut(commands, Folds)];
        _ownVoice = [.. Split.FirstTakes(mandarin, OwnTakes)];
        _clips = commands.Concat(mandarin).ToDictionary(take => take, take => take.Load());
    }

    public void Run()
    {
        Table.Begin(
            "Presets on wideband speech",
            "Preset",
            "Commands, new speakers",
            "The paper's settings",
            "Mandarin, own takes",
            "The paper's settings"
        );
        foreach (Preset preset in Preset.All.Where(preset => preset.Name != "default"))
        {
            object OfPaper(Split[] splits) => preset.Paper is { } paper ? Measure(paper.Pipeline, splits) : "";

            Table.Row(
                $"`{preset.Name}`",
                Measure(preset.Pipeline, _strangers),
                OfPaper(_strangers),
                Measure(preset.Pipeline, _ownVoice),
                OfPaper(_ownVoice)
            );
        }

        Table.Begin(
            "One remedy at a time",
            "Added to `lpc-vq-paper` and `lpc-dtw-paper`",
            "VQ, commands",
            "VQ, Mandarin",
            "DTW, commands",
            "DTW, Mandarin"
        );
        foreach ((string name, Func<Pipeline, Pipeline> change) in ListRemedies())
        {
            Pipeline vq = change(Preset.Named("lpc-vq-paper").Pipeline);
            Pipeline dtw = change(Preset.Named("lpc-dtw-paper").Pipeline);
            Table.Row(
                name,
                Measure(vq, _strangers),
                Measure(vq, _ownVoice),
                Measure(dtw, _strangers),
                Measure(dtw, _ownVoice)
            );
        }
    }

    private static IEnumerable<(string Name, Func<Pipeline, Pipeline> Change)> ListRemedies()
    {
        static Func<Pipeline, Pipeline> With(LpcFrontEnd lpc) => pipeline => pipeline with { FrontEnd = lpc };

        yield return ("`Bandwidth` of 4 kHz", With(new() { Bandwidth = 4000 }));
        yield return ("`Order` 18", With(new() { Order = 18 }));
        yield return ("Both", With(new() { Bandwidth = 4000, Order = 18 }));
        yield return ("`NoiseFloor` of 35 dB", With(new() { NoiseFloor = 35 }));
        yield return ("`LagWindow` of 100 Hz", With(new() { LagWindow = 100 }));
        yield return ("`MelWarping`", With(new() { MelWarping = true }));
        yield return ("`Equalization` of 0.7", With(new() { Equalization = 0.7 }));
        yield return (
            "Those two and the floor",
            With(
                new()
                {
                    MelWarping = true,
                    Equalization = 0.7,
                    NoiseFloor = 35,
                }
            )
        );
        yield return ("No quiet edges: an endpointer's `DynamicRange` of 25 dB", pipeline =>
            pipeline with
            {
                Endpointer = new SpectralEndpointer { DynamicRange = 25, Margin = TimeSpan.Zero },
            }
        );
        yield return ("Itakura's logarithm of the ratio", pipeline =>
            pipeline with
            {
                Distance = FrameDistances.Itakura,
            }
        );
        yield return ("The presets' matchers: `FramesPerCodeword`, or a wider window", pipeline =>
            pipeline with
            {
                Matcher = Preset.Named(pipeline.Matcher is CodebookMatcher ? "lpc-vq" : "lpc-dtw").Pipeline.Matcher,
            }
        );
    }

    private double Measure(Pipeline pipeline, Split[] splits)
    {
        int CountRight(Split split)
        {
            RecognizerBuilder builder = new RecognizerBuilder().UsePipeline(pipeline);
            foreach (Recording take in split.Enrollment)
            {
                builder.Enroll(take.Word!, _clips[take], take.Speaker);
            }

            ImmutableArray<RecognitionResult> results = builder
                .Build()
                .RecognizeAll(split.Test.Select(take => _clips[take]));
            return results.Zip(split.Test).Count(pair => pair.First.BestWord() == pair.Second.Word);
        }

        return 100.0 * splits.Sum(CountRight) / splits.Sum(split => split.Test.Length);
    }
}
