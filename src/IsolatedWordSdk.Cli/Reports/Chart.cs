namespace IsolatedWordSdk.Cli.Reports;

/// <summary>An SVG plot of <paramref name="Width"/> by <paramref name="Height"/> pixels, whose axes run from 0 to <paramref name="Right"/> and <paramref name="Top"/>.</summary>
internal sealed record Chart(int Width, int Height, double Right, double Top)
{
    public const string Blue = "#1f6fd0";
    public const string Orange = "#e8590c";

    public Html Draw(string title, string across, string up, params IEnumerable<Html> layers) => Html.Of($"""
        <figure><figcaption>{title}</figcaption><svg role="img" aria-label="{title}" width="{Width + 76}" viewBox="-60 -10 {Width + 76} {Height + 48}">{layers}
        <rect width="{Width}" height="{Height}" fill="none" stroke="#9aa5b1"/>
        {Ticks(Right).Select(x => Html.Of($"""<text x="{X(x):0.#}" y="{Height + 15}" text-anchor="middle">{x:0.##}</text>"""))}
        {Ticks(up == "" ? 0 : Top).Select(y => Html.Of($"""<text x="-5" y="{Y(y) + 4:0.#}" text-anchor="end">{y:0.##}</text>"""))}
        <text x="{Width / 2}" y="{Height + 32}" text-anchor="middle">{across}</text><text transform="translate(-46 {Height / 2}) rotate(-90)" text-anchor="middle">{up}</text></svg></figure>
        """);

    public Html Line(IEnumerable<(double X, double Y)> points, string color, double width = 2) =>
        Html.Of($"""<polyline fill="none" stroke="{color}" stroke-width="{width}" points="{points.Select(point => Html.Of($"{X(point.X):0.#},{Y(point.Y):0.#} "))}"/>""");

    public Html Dot(double x, double y, string label) => Html.Of($"""<circle cx="{X(x):0.#}" cy="{Y(y):0.#}" r="5" fill="{Orange}"><title>{label}</title></circle>""");

    public Html Band(double from, double to, string color) => Html.Of($"""<rect x="{X(from):0.#}" width="{X(to) - X(from):0.#}" height="{Height}" fill="{color}"/>""");

    /// <summary>Fills the plot with a picture in which the greatest value is darkest. It is a BMP, whose rows rise from the bottom as the axis does.</summary>
    public Html Shade(int columns, int rows, Func<int, int, float> valueAt)
    {
        float[] values = [.. Enumerable.Range(0, columns * rows).Select(i => valueAt(i % columns, i / columns))];
        (float least, float most) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        writer.Write("BM"u8);
        Array.ForEach([54 + 4 * values.Length, 0, 54, 40, columns, rows, 0x20_0001, 0, 0, 0, 0, 0, 0], writer.Write);
        foreach (float share in values.Select(value => (value - least) / (most - least + 1e-9f)))
        {
            writer.Write([(byte)(255 - 150 * share), (byte)(255 - 215 * share), (byte)(255 - 245 * share), 255]);
        }

        return Html.Of($"""<image width="{Width}" height="{Height}" preserveAspectRatio="none" href="data:image/bmp;base64,{Convert.ToBase64String(file.ToArray())}"/>""");
    }

    /// <summary>Up to seven round numbers.</summary>
    private static IEnumerable<double> Ticks(double end)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(end / 6))), step = power * ((int[])[1, 2, 5, 10]).FirstOrDefault(factor => factor * power >= end / 6);
        return Enumerable.Range(0, end > 0 ? (int)(end / step + 1.001) : 0).Select(i => i * step);
    }

    private double X(double x) => Right > 0 ? Width * x / Right : 0;

    private double Y(double y) => Height * (1 - y / Top);
}
