using System.Net;
using System.Text;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>Markup that is safe to write. Only a format's own text is markup: every value in it is escaped, unless it is <see cref="Html"/> too.</summary>
internal sealed class Html
{
    private readonly string _markup;

    private Html(string markup) => _markup = markup;

    public static Html Of(FormattableString format) => new(string.Format(System.Globalization.CultureInfo.InvariantCulture, format.Format, [.. format.GetArguments().Select(value => value switch
    {
        Html or double or float or int => value,
        IEnumerable<Html> parts => string.Concat(parts),
        _ => WebUtility.HtmlEncode(Terminal.Printable($"{value}")),
    })]));

    public static Html Table(string[] header, IEnumerable<object?[]> rows) =>
        Of($"<table><tr>{header.Select(name => Of($"<th>{name}</th>"))}</tr>{rows.Select(row => Of($"<tr>{row.Select(cell => Of($"<td>{cell}</td>"))}</tr>"))}</table>");

    /// <summary>A whole document, which may load nothing and run nothing.</summary>
    public static Html Page(string title, Html body) => Of($$"""
        <!doctype html>
        <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <title>{{title}}</title><style>{{Style}}</style>
        <h1>{{title}}</h1>{{body}}</html>
        """);

    private static Html Style { get; } = new("""
        body { font: 15px/1.4 system-ui, sans-serif; color: #1d2733; max-width: 1040px; margin: 1.5em auto; padding: 0 1em }
        h1 { font-size: 1.4em; overflow-wrap: anywhere } h2 { font-size: 1.1em; margin: 1.4em 0 .3em }
        table { border-collapse: collapse } th, td { text-align: left; padding: 2px 18px 2px 0; border-bottom: 1px solid #e3e7ec }
        figure { display: inline-block; vertical-align: top; margin: .4em 1em .4em 0; max-width: 100% } figcaption { font-weight: 600 }
        svg { max-width: 100%; height: auto; font-size: 12px } image { image-rendering: pixelated }
        """);

    /// <summary>Writes the page. No half-written one is ever left.</summary>
    public void Save(string path) => AtomicFile.Write(path, Encoding.UTF8.GetBytes(_markup));

    public override string ToString() => _markup;
}
