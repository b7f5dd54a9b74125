using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>The page of <c>inspect --report</c>.</summary>
internal static class ClipPage
{
    private const int Width = 940;
    private const int NarrowRate = 8000;
    private const int WideRate = 16_000;
    private const int SpectrogramBands = 64;
    private const int SpectrogramDecibels = 60;

    /// <summary>Keeps the waveform of silence from dividing by zero.</summary>
    private const float LeastPeak = 1e-9f;

    private const double PixelsPerLogOdds = 24;
    private const double LongestBar = 240;

    private const string SpeechColor = "#fff0d6";
    private const string WorstStretchColor = "#ffc9a3";
    private const string PathColor = "#ffb000";

    /// <summary>A colour for each class of voicing, in the order of the enumeration.</summary>
    private static readonly string[] VoicingColors = [Chart.Blue, Chart.Orange, "none"];

    /// <summary>The page for a clip, and for what a recogniser made of it if one was given.</summary>
    public static Html Create(AudioClip clip, Stretch? speech, IVoicingClassifier classifier, Hearing? hearing)
    {
        string name = Path.GetFileName(clip.Name);
        string title = hearing is null ? name : $"{name}: {hearing.Answer}";
        Explanation? explanation = hearing?.Explanation;
        IEnumerable<WordAlignment> alignments = hearing?.Alignments ?? [];
        Html body = Html.Lines(
            Waveform(clip, speech, explanation),
            Spectrogram(clip),
            Voicing(clip, classifier),
            explanation is { Path.IsEmpty: false } ? PathFigure.Create(explanation, clip, Width) : Html.Empty,
            Html.Join(alignments.Select(WarpingPath)),
            explanation is null ? Html.Empty : Findings(explanation)
        );
        return Html.Page(title, body);
    }

    private static Chart OverTime(AudioClip clip, int height, double top) =>
        new(Width, height, clip.Duration.TotalSeconds, top);

    private static Html Waveform(AudioClip clip, Stretch? speech, Explanation? explanation)
    {
        string caption = (speech, explanation) switch
        {
            (null, _) => "Waveform: no speech was found",
            (_, null) => "Waveform, with the word shaded",
            _ => "Waveform, with the word shaded, and darker where it fits worst",
        };

        // A stretch that is missing is a band of no width.
        Stretch word = speech ?? default;
        (TimeSpan worstStart, TimeSpan worstEnd) = explanation?.WorstStretch ?? default;
        Chart chart = OverTime(clip, height: 110, top: 2);
        return chart.Draw(
            caption,
            across: "",
            up: "",
            chart.Band(word.Start.TotalSeconds, word.End.TotalSeconds, SpeechColor),
            chart.Band(worstStart.TotalSeconds, worstEnd.TotalSeconds, WorstStretchColor),
            chart.Line(Outline(clip), Chart.Blue, width: 1)
        );
    }

    /// <summary>The least and greatest sample under each pixel, scaled to lie from 0 to 2.</summary>
    private static IEnumerable<Point> Outline(AudioClip clip)
    {
        float[] samples = clip.Samples.ToArray();
        double peak = samples.Select(Math.Abs).Append(LeastPeak).Max();
        int step = Math.Max(1, samples.Length / Width);
        foreach ((int pixel, float[] part) in samples.Chunk(step).Index())
        {
            double seconds = (double)pixel * step / clip.SampleRate;
            yield return new Point(seconds, 1 + part.Min() / peak);
            yield return new Point(seconds, 1 + part.Max() / peak);
        }
    }

    private static Html Spectrogram(AudioClip clip)
    {
        int rate = clip.SampleRate < WideRate ? NarrowRate : WideRate;
        int highestHertz = rate / 2;
        var bands = new BandLayout
        {
            Spacing = BandSpacing.Uniform,
            Count = SpectrogramBands,
            LowestFrequency = 0,
            HighestFrequency = highestHertz,
        };
        var bank = new FftFilterBank
        {
            Bands = bands,
            NormalizeEnergy = false,
            ChannelThreshold = SpectrogramDecibels,
        };
        FeatureSequence frames = bank.Extract(clip.Resample(rate));

        int columns = Math.Min(frames.Count, Width);
        Chart chart = OverTime(clip, height: 150, top: highestHertz / 1000);
        return chart.Draw("Spectrogram", across: "", up: "kHz", chart.Shade(columns, frames.Dimension, LevelAt));

        float LevelAt(int column, int band)
        {
            int frame = (int)((long)column * frames.Count / columns);
            return frames[frame][band];
        }
    }

    private static Html Voicing(AudioClip clip, IVoicingClassifier classifier)
    {
        IReadOnlyList<VoicingGrades> frames = classifier.Classify(clip);
        Chart chart = OverTime(clip, height: 18, top: 1);
        var runs = new List<Html>();
        int start = 0;
        for (int end = 1; end <= frames.Count; end++)
        {
            if (end == frames.Count || frames[end].Class != frames[start].Class)
            {
                runs.Add(chart.Band(SecondsAt(start), SecondsAt(end), VoicingColors[(int)frames[start].Class]));
                start = end;
            }
        }

        return chart.Draw("Voicing: blue is voiced, orange unvoiced", across: "Seconds", up: "", runs);

        static double SecondsAt(int frame) => (frame * VoicingParameters.Step).TotalSeconds;
    }

    private static Html WarpingPath(WordAlignment alignment)
    {
        DistanceGrid grid = alignment.Grid;
        IEnumerable<Point> middles = alignment.Warp.Path.Select(cell => new Point(
            cell.Test + 0.5,
            cell.Reference + 0.5
        ));
        var chart = new Chart(Width: 420, Height: 240, grid.Rows, grid.Columns);
        return chart.Draw(
            $"Against '{alignment.Word}': cost {alignment.Warp.Cost:0.000}; dark is alike",
            across: "Frame of this clip",
            up: $"Frame of {Path.GetFileName(alignment.Take)}",
            chart.Shade(grid.Rows, grid.Columns, (test, take) => -grid[test, take]),
            chart.Line(middles, PathColor, width: 2.5)
        );
    }

    private static Html Findings(Explanation explanation)
    {
        string[] header = ["Evidence", "Log odds, beside a usual command", "Orange counts against"];
        return Html.Lines(
            Html.Of($"<h2>The evidence for '{explanation.Word}'</h2><p>{Hearing.Summarise(explanation)}</p>"),
            Html.Table(header, explanation.Findings.Select(Row))
        );

        static object?[] Row(Finding finding) =>
            [finding.Topic, $"{finding.Effect:+0.0;-0.0;0.0}", Bar(finding.Effect)];
    }

    private static Html Bar(double effect)
    {
        double length = Math.Min(LongestBar, PixelsPerLogOdds * Math.Abs(effect));
        string color = effect < 0 ? Chart.Orange : Chart.Blue;
        return Html.Of(
            $"""
            <svg width="{LongestBar}" height="12"><rect width="{length:0.#}" height="12"
            fill="{color}"/></svg>
            """
        );
    }
}
