using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>The page of <c>inspect --report</c>.</summary>
internal static class ClipPage
{
    private const int Width = 940;

    private static readonly string[] VoicingColors = [Chart.Blue, Chart.Orange, "none"];

    /// <summary>The page for a clip, and for what a recogniser made of it if one was given.</summary>
    public static Html Create(AudioClip clip, (TimeSpan Start, TimeSpan End)? speech, IVoicingClassifier classifier, Hearing? hearing)
    {
        int rate = clip.SampleRate < 16_000 ? 8000 : 16_000;
        var time = new Chart(Width, 110, clip.Duration.TotalSeconds, 2);
        Explanation? explanation = hearing?.Explanation;
        string caption = (speech, explanation) switch
        {
            (null, _) => "Waveform: no speech was found",
            (_, null) => "Waveform, with the word shaded",
            _ => "Waveform, with the word shaded, and darker where it is least like the takes",
        };
        Html[] waveform = [Shade(time, speech, "#fff0d6"), Shade(time, explanation?.WorstStretch, "#ffc9a3"), time.Line(Outline(clip), Chart.Blue, 1)];

        string name = Path.GetFileName(clip.Name);
        return Html.Page(hearing is null ? name : $"{name}: {hearing.Answer}", Html.Of($"""
            {time.Draw(caption, "", "", waveform)}
            {Spectrogram(clip.Resample(rate), time with { Height = 150, Top = rate / 2000 })}
            {Voicing(classifier.Classify(clip), time with { Height = 18 })}
            {(hearing?.Alignments ?? []).Select(WarpingPath)}
            {(explanation is null ? null : Findings(explanation))}
            """));
    }

    private static Html Shade(Chart time, (TimeSpan Start, TimeSpan End)? stretch, string color) =>
        time.Band(stretch?.Start.TotalSeconds ?? 0, stretch?.End.TotalSeconds ?? 0, color);

    private static Html Findings(Explanation explanation)
    {
        const double PixelsForOne = 24;
        const double LongestBar = 240;
        Html Bar(double effect) => Html.Of($"""
            <svg width="{LongestBar}" height="12"><rect width="{Math.Min(LongestBar, PixelsForOne * Math.Abs(effect)):0.#}" height="12"
            fill="{(effect < 0 ? Chart.Orange : Chart.Blue)}"/></svg>
            """);

        IEnumerable<object?[]> rows = explanation.Findings
            .Select(finding => new object?[] { finding.Topic, $"{finding.Effect:+0.0;-0.0;0.0}", Bar(finding.Effect) });
        return Html.Of($"""
            <h2>The evidence for '{explanation.Word}'</h2><p>{Hearing.Summarise(explanation)}</p>
            {Html.Table(["Evidence", "Log odds, beside a usual command", "Orange counts against"], rows)}
            """);
    }

    /// <summary>The least and greatest sample under each pixel, scaled to lie from 0 to 2.</summary>
    private static IEnumerable<(double, double)> Outline(AudioClip clip)
    {
        int step = Math.Max(1, clip.Samples.Length / Width);
        (float Least, float Most)[] ranges = [.. clip.Samples.ToArray().Chunk(step).Select(part => (part.Min(), part.Max()))];
        double peak = ranges.Select(range => Math.Max(-range.Least, range.Most)).Append(1e-9f).Max();
        return ranges.SelectMany((range, i) => new[] { range.Least, range.Most }.Select(sample => ((double)i * step / clip.SampleRate, 1 + sample / peak)));
    }

    private static Html Spectrogram(AudioClip clip, Chart chart)
    {
        var bands = new BandLayout { Spacing = BandSpacing.Uniform, Count = 64, LowestFrequency = 0, HighestFrequency = clip.SampleRate / 2 };
        FeatureSequence frames = new FftFilterBank { Bands = bands, NormalizeEnergy = false, ChannelThreshold = 60 }.Extract(clip);
        int columns = Math.Min(frames.Count, Width);
        return chart.Draw("Spectrogram", "", "kHz", chart.Shade(columns, frames.Dimension, (column, band) => frames[(int)((long)column * frames.Count / columns)][band]));
    }

    private static Html Voicing(IReadOnlyList<VoicingGrades> frames, Chart chart)
    {
        int[] changes = [.. Enumerable.Range(0, frames.Count).Where(t => t == 0 || frames[t].Class != frames[t - 1].Class), frames.Count];
        return chart.Draw("Voicing: blue is voiced, orange unvoiced", "Seconds", "", changes.Zip(changes.Skip(1), (from, to) =>
            chart.Band((from * VoicingParameters.Step).TotalSeconds, (to * VoicingParameters.Step).TotalSeconds, VoicingColors[(int)frames[from].Class])));
    }

    private static Html WarpingPath(WordAlignment alignment)
    {
        var chart = new Chart(420, 240, alignment.Grid.Rows, alignment.Grid.Columns);
        return chart.Draw(
            $"Against '{alignment.Word}': cost {alignment.Warp.Cost:0.000}; dark is alike", "Frame of this clip", $"Frame of {Path.GetFileName(alignment.Take)}",
            chart.Shade(alignment.Grid.Rows, alignment.Grid.Columns, (test, take) => -alignment.Grid[test, take]),
            chart.Line(alignment.Warp.Path.Select(cell => (cell.Test + 0.5, cell.Reference + 0.5)), "#ffb000", 2.5));
    }
}
