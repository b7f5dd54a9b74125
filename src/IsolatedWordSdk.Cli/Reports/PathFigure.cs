using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>The sounds of a typed word or a sentence, as a chart over time and as a table.</summary>
internal static class PathFigure
{
    private const int Height = 130;

    // In log odds: the bar of a sound that fits perfectly, the longest bar, and the room for its label.
    private const double ShortestBar = 1;
    private const double LongestBar = 30;
    private const double RoomForLabel = 6;

    public static Html Create(Explanation explanation, AudioClip clip, int width)
    {
        var chart = new Chart(width, Height, clip.Duration.TotalSeconds, Top: LongestBar + RoomForLabel);

        Html Bar(ExplainedSound sound) =>
            chart.HangingBar(
                sound.Start.TotalSeconds,
                sound.End.TotalSeconds,
                depth: Math.Clamp(ShortestBar - sound.Fit, ShortestBar, LongestBar),
                sound == explanation.WorstSound ? Chart.Orange : Chart.Blue,
                Hearing.Name(sound)
            );

        string title = $"The path of '{explanation.Word}': a longer bar fits worse, and orange is the worst sound";
        string[] header = ["Word", "Sound", "From", "To", "Fit, in log odds", "Sounds more like"];
        return Html.Lines(
            chart.Draw(title, across: "Seconds", up: "", explanation.Path.Select(Bar)),
            Html.Table(header, explanation.Path.Select(Row))
        );
    }

    private static object?[] Row(ExplainedSound sound) =>
        [
            sound.Word,
            Hearing.Name(sound),
            $"{sound.Start.TotalSeconds:0.00}",
            $"{sound.End.TotalSeconds:0.00}",
            $"{sound.Fit:+0.0;-0.0;0.0}",
            Hearing.NameSubstitute(sound) ?? "",
        ];
}
