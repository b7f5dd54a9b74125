namespace IsolatedWordSdk.Cli.Reports;

/// <summary>A place in a chart, in the units of its axes.</summary>
internal readonly record struct Point(double X, double Y);

/// <summary>An SVG plot whose axes start from 0.</summary>
/// <param name="Width">The width of the plot in pixels, without its labels.</param>
/// <param name="Height">Its height.</param>
/// <param name="Right">Where the horizontal axis ends.</param>
/// <param name="Top">Where the vertical axis ends.</param>
internal sealed record Chart(int Width, int Height, double Right, double Top)
{
    public const string Blue = "#1f6fd0";
    public const string Orange = "#e8590c";

    // The room for labels around the plot, in pixels.
    private const int LeftMargin = 60;
    private const int RightMargin = 16;
    private const int TopMargin = 10;
    private const int BottomMargin = 38;

    private const int LabelHeight = 14;
    private const int MostTickSteps = 6;

    /// <summary>Keeps a tick at the very end of an axis from being lost to rounding.</summary>
    private const double TickSlack = 0.001;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    /// <summary>The figure, with its layers from back to front. An unnamed vertical axis has no ticks.</summary>
    public Html Draw(string title, string across, string up, params IEnumerable<Html> layers)
    {
        int fullWidth = LeftMargin + Width + RightMargin;
        int fullHeight = TopMargin + Height + BottomMargin;
        Html viewBox = Html.Of($"{-LeftMargin} {-TopMargin} {fullWidth} {fullHeight}");
        Html contents = Html.Lines(
            Html.Join(layers),
            Html.Of($"""<rect width="{Width}" height="{Height}" fill="none" stroke="#9aa5b1"/>"""),
            Html.Join(Ticks(Right).Select(TickAcross)),
            up == "" ? Html.Empty : Html.Join(Ticks(Top).Select(TickUp)),
            NameAcross(across) + NameUp(up)
        );
        Html picture = Html.Of(
            $"""<svg role="img" aria-label="{title}" width="{fullWidth}" viewBox="{viewBox}">{contents}</svg>"""
        );
        return Html.Of($"<figure><figcaption>{title}</figcaption>{picture}</figure>");
    }

    public Html Line(IEnumerable<Point> points, string color, double width = 2)
    {
        IEnumerable<Html> pixels = points.Select(point => Html.Of($"{X(point.X):0.#},{Y(point.Y):0.#} "));
        return Html.Of($"""<polyline fill="none" stroke="{color}" stroke-width="{width}" points="{pixels}"/>""");
    }

    public Html Dot(Point point, string label)
    {
        double x = X(point.X);
        double y = Y(point.Y);
        return Html.Of($"""<circle cx="{x:0.#}" cy="{y:0.#}" r="5" fill="{Orange}"><title>{label}</title></circle>""");
    }

    public Html Band(double from, double to, string color) =>
        Html.Of($"""<rect x="{X(from):0.#}" width="{X(to) - X(from):0.#}" height="{Height}" fill="{color}"/>""");

    /// <summary>A bar from the top down to a depth, with a label at its foot.</summary>
    public Html HangingBar(double from, double to, double depth, string color, string label)
    {
        double left = X(from);
        double width = X(to) - left;
        double height = Height - Y(depth);
        return Html.Of(
            $"""
            <rect x="{left:0.#}" width="{width:0.#}" height="{height:0.#}" fill="{color}" stroke="white"/>
            <text x="{left + width / 2:0.#}" y="{height + LabelHeight:0.#}" text-anchor="middle">{label}</text>
            """
        );
    }

    /// <summary>Fills the plot with a picture in which the greatest value is darkest.</summary>
    public Html Shade(int columns, int rows, Func<int, int, float> valueAt)
    {
        byte[] bitmap = ShadedBitmap.Create(columns, rows, valueAt);
        string source = $"data:image/bmp;base64,{Convert.ToBase64String(bitmap)}";
        return Html.Of($"""<image width="{Width}" height="{Height}" preserveAspectRatio="none" href="{source}"/>""");
    }

    /// <summary>Up to seven round numbers.</summary>
    private static IEnumerable<double> Ticks(double end)
    {
        if (end <= 0)
        {
            return [];
        }

        double leastStep = end / MostTickSteps;
        double power = Math.Pow(10, Math.Floor(Math.Log10(leastStep)));
        double step = power * RoundFactors.FirstOrDefault(factor => factor * power >= leastStep);
        int count = (int)(end / step + (1 + TickSlack));
        return Enumerable.Range(0, count).Select(i => i * step);
    }

    private Html TickAcross(double x) =>
        Html.Of($"""<text x="{X(x):0.#}" y="{Height + 15}" text-anchor="middle">{x:0.##}</text>""");

    private Html TickUp(double y) => Html.Of($"""<text x="-5" y="{Y(y) + 4:0.#}" text-anchor="end">{y:0.##}</text>""");

    private Html NameAcross(string name) =>
        Html.Of($"""<text x="{Width / 2}" y="{Height + 32}" text-anchor="middle">{name}</text>""");

    private Html NameUp(string name) =>
        Html.Of($"""<text transform="translate(-46 {Height / 2}) rotate(-90)" text-anchor="middle">{name}</text>""");

    private double X(double x) => Right > 0 ? Width * x / Right : 0;

    private double Y(double y) => Height * (1 - y / Top);
}
