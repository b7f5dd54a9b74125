using System.Globalization;
using System.Net;
using System.Text;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>
/// Markup that is safe to write. Only a format's own text is markup: every value in it is escaped, unless it is
/// <see cref="Html"/> too.
/// </summary>
internal sealed class Html
{
    private static readonly Html Style = new(
        "body { font: 15px/1.4 system-ui, sans-serif; color: #1d2733; "
            + "max-width: 1040px; margin: 1.5em auto; padding: 0 1em }\n"
            + "h1 { font-size: 1.4em; overflow-wrap: anywhere } "
            + "h2 { font-size: 1.1em; margin: 1.4em 0 .3em }\n"
            + "table { border-collapse: collapse } "
            + "th, td { text-align: left; padding: 2px 18px 2px 0; border-bottom: 1px solid #e3e7ec }\n"
            + "figure { display: inline-block; vertical-align: top; margin: .4em 1em .4em 0; max-width: 100% } "
            + "figcaption { font-weight: 600 }\n"
            + "svg { max-width: 100%; height: auto; font-size: 12px } "
            + "image { image-rendering: pixelated }"
    );

    private static readonly Html ContentPolicy = new("default-src 'none'; style-src 'unsafe-inline'; img-src data:");

    private readonly string _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty { get; } = new("");

    public static Html operator +(Html first, Html second) => new(first._markup + second._markup);

    public static Html Of(FormattableString format)
    {
        object?[] values = Array.ConvertAll(format.GetArguments(), Escape);
        return new Html(string.Format(CultureInfo.InvariantCulture, format.Format, values));
    }

    /// <summary>The parts, end to end.</summary>
    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>The parts, each on a line of its own.</summary>
    public static Html Lines(params IEnumerable<Html> parts) => new(string.Join('\n', parts));

    public static Html Table(string[] header, IEnumerable<object?[]> rows)
    {
        IEnumerable<Html> headings = header.Select(name => Of($"<th>{name}</th>"));
        return Of($"<table><tr>{headings}</tr>{rows.Select(TableRow)}</table>");
    }

    /// <summary>A whole document, which may load nothing and run nothing.</summary>
    public static Html Page(string title, Html body) =>
        Lines(
            Of($"<!doctype html>"),
            Of($"""<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">"""),
            Of($"""<meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">"""),
            Of($"<title>{title}</title><style>{Style}</style>"),
            Of($"<h1>{title}</h1>{body}</html>")
        );

    /// <summary>Writes the page. No half-written one is ever left.</summary>
    public void Save(string path) => AtomicFile.Write(path, Encoding.UTF8.GetBytes(_markup));

    public override string ToString() => _markup;

    private static Html TableRow(object?[] row)
    {
        IEnumerable<Html> cells = row.Select(cell => Of($"<td>{cell}</td>"));
        return Of($"<tr>{cells}</tr>");
    }

    /// <summary>A number stays a number, so that the format can still round it.</summary>
    private static object? Escape(object? value) =>
        value switch
        {
            Html or double or float or int => value,
            IEnumerable<Html> parts => Join(parts),
            _ => WebUtility.HtmlEncode(Terminal.Printable($"{value}")),
        };
}
