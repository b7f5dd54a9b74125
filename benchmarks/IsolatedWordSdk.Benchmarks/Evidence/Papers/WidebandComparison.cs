using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The presets on real microphones, and what each departure from the papers' settings gives.</summary>
internal sealed class WidebandComparison(string corpora)
{
    private readonly Fold[] _strangers = new Splits(corpora, "commands").NewSpeakers();
    private readonly Fold[] _ownVoice = new Splits(corpora, "mandarin").OwnTakes(count: 3);

    public void Run()
    {
        Table.Begin(
            "Presets on wideband speech",
            "Preset",
            "Commands, new speakers",
            "The paper's settings",
            "Mandarin, three own takes",
            "The paper's settings"
        );
        foreach (Preset preset in Preset.All.Where(preset => preset.Name != "default"))
        {
            object OfPaper(Fold[] folds) => preset.Paper is { } paper ? Measure(paper.Pipeline, folds) : "";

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

    private static double Measure(Pipeline pipeline, Fold[] folds) =>
        folds.SelectMany(fold => fold.Try(fold.Train(pipeline))).BestWordRight();
}
