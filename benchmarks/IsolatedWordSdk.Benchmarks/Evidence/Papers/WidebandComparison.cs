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
            object OfPaper(Fold[] folds) => preset.Paper is { } paper ? folds.BestWordRight(paper.Pipeline) : "";

            Table.Row(
                $"`{preset.Name}`",
                _strangers.BestWordRight(preset.Pipeline),
                OfPaper(_strangers),
                _ownVoice.BestWordRight(preset.Pipeline),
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
                _strangers.BestWordRight(vq),
                _ownVoice.BestWordRight(vq),
                _strangers.BestWordRight(dtw),
                _ownVoice.BestWordRight(dtw)
            );
        }
    }

    private static IEnumerable<(string Name, Func<Pipeline, Pipeline> Change)> ListRemedies()
    {
        static Func<Pipeline, Pipeline> With(Func<LpcFrontEnd, LpcFrontEnd> change) =>
            pipeline => pipeline with { FrontEnd = change((LpcFrontEnd)pipeline.FrontEnd) };

        static LpcFrontEnd AsInPresets(LpcFrontEnd lpc) =>
            lpc with
            {
                MelWarping = true,
                Equalization = 0.7,
                NoiseFloor = 35,
            };

        yield return ("Nothing", pipeline => pipeline);
        yield return ("A sample rate of 16 kHz", pipeline => pipeline with { SampleRate = 16_000 });
        yield return ("A frame every 10 ms", With(lpc => lpc with { Framing = new LpcFrontEnd().Framing }));
        yield return ("`Bandwidth` of 4 kHz", With(lpc => lpc with { Bandwidth = 4000 }));
        yield return ("`NoiseFloor` of 35 dB", With(lpc => lpc with { NoiseFloor = 35 }));
        yield return ("`LagWindow` of 100 Hz", With(lpc => lpc with { LagWindow = 100 }));
        yield return ("`MelWarping`", With(lpc => lpc with { MelWarping = true }));
        yield return ("`Equalization` of 0.7", With(lpc => lpc with { Equalization = 0.7 }));
        yield return ("Those two and the floor", With(AsInPresets));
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
        yield return ("The presets' matchers", pipeline =>
            pipeline with
            {
                Matcher = Preset.Named(pipeline.Matcher is CodebookMatcher ? "lpc-vq" : "lpc-dtw").Pipeline.Matcher,
            }
        );
    }
}
