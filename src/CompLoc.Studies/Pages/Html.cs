using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace CompLoc.Studies.Pages;

/// <summary>Markup built so that every value put into it is escaped, unless it is markup itself.</summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(Builder builder) => new(builder.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts.Select(part => part.markup)));

    public static Html List(IEnumerable<string> items) => Of($"<ul>{Join(items.Select(item => Of($"<li>{item}</li>")))}</ul>");

    /// <summary>A table whose first <paramref name="textColumns"/> columns hold words, and the others figures.</summary>
    public static Html Table(IEnumerable<string> columns, IEnumerable<IEnumerable<string>> rows, int textColumns = 1)
    {
        var head = Join(columns.Select((name, k) => Of($"<th scope='col' class='{ClassOf(k)}'>{name}</th>")));
        var body = rows.Select(row => Of($"<tr>{Join(row.Select((cell, k) => Of($"<td class='{ClassOf(k)}'>{cell}</td>")))}</tr>\n"));
        return Of($"<table><thead><tr>{head}</tr></thead><tbody>{Join(body)}</tbody></table>");

        string ClassOf(int column) => column < textColumns ? "words" : "figure";
    }

    /// <summary>Writes a whole page that loads nothing and runs nothing.</summary>
    public static void WritePage(Stream stream, string title, Html body)
    {
        using var styles = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("page.css")!);
        var page = Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{new Html(styles.ReadToEnd())}</style>
            </head>
            <body><main><h1>{title}</h1>{body}</main></body>
            </html>

            """);
        stream.Write(Encoding.UTF8.GetBytes(page.markup));
    }

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(Html part) => text.Append(part.markup);

        public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(value));

        /// <summary>For coordinates: a tenth of a pixel is as fine as anyone sees.</summary>
        public void AppendFormatted(double value) => text.Append(value.ToString("0.#", CultureInfo.InvariantCulture));

        public override string ToString() => text.ToString();
    }
}
