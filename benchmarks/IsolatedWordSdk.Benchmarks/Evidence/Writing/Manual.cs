using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The README and docs/, in which each measured table follows a comment that holds its title.</summary>
internal sealed partial class Manual
{
    private readonly HashSet<string> _written = [];

    private static IEnumerable<string> Pages =>
        [
            Path.Combine(Checkout.Root, "README.md"),
            .. Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md", SearchOption.AllDirectories),
        ];

    public void Replace(MeasuredTable table)
    {
        string page = Pages.FirstOrDefault(page => TitlesIn(page).Contains(table.Title))
            ?? throw new InvalidOperationException(
                $"The manual has no place for a table. Add the line <!-- measured: {table.Title} --> to a page."
            );

        string rows = string.Concat(table.Lines.Select(line => $"{line}\n"));
        string Rewrite(Match place) =>
            place.Groups["title"].Value == table.Title ? place.Groups["comment"].Value + rows : place.Value;

        File.WriteAllText(page, Place().Replace(File.ReadAllText(page), Rewrite));
        _written.Add(table.Title);
    }

    /// <summary>The titles of the tables that have not been replaced.</summary>
    public IEnumerable<string> ListUnwritten() => Pages.SelectMany(TitlesIn).Except(_written);

    private static IEnumerable<string> TitlesIn(string page) =>
        Place().Matches(File.ReadAllText(page)).Select(place => place.Groups["title"].Value);

    [GeneratedRegex(@"(?<comment><!-- measured: (?<title>.+) -->\r?\n)(\|.*\n)*")]
    private static partial Regex Place();
}
