using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Tests;

public class ManualTests
{
    private static readonly string Readme = Path.Combine(TestData.Root, "README.md");

    private static readonly string[] Pages = Directory.GetFiles(
        Path.Combine(TestData.Root, "docs"),
        "*.md",
        SearchOption.AllDirectories
    );

    [Fact]
    public void Each_link_leads_to_a_file_and_to_a_heading_in_it()
    {
        string[] pages = [Readme, Path.Combine(TestData.Root, "data", "README.md"), .. Pages];

        Assert.All(pages, page => Assert.Empty(LinksIn(page).Where(link => !link.Exists).ToArray()));
    }

    [Fact]
    public void The_readme_lists_each_page()
    {
        Assert.Empty(Pages.Except(LinksIn(Readme).Select(link => link.Target)));
    }

    [Fact]
    public void A_missing_heading_would_be_noticed()
    {
        Assert.True(new Link(Readme, "accuracy-and-speed").Exists);
        Assert.False(new Link(Readme, "accuracy").Exists);
    }

    private static IEnumerable<Link> LinksIn(string page)
    {
        foreach (Match link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)"))
        {
            string relative = link.Groups[1].Value;
            string target = relative == "" ? page : Path.GetFullPath(relative, Path.GetDirectoryName(page));
            yield return new Link(target, link.Groups[2].Value);
        }
    }

    private sealed record Link(string Target, string Anchor)
    {
        public bool Exists => Path.Exists(Target) && (Anchor == "" || Anchors().Contains(Anchor));

        private IEnumerable<string> Anchors() =>
            File.ReadLines(Target).Where(line => line.StartsWith('#')).Select(ToAnchor);

        private static string ToAnchor(string heading) =>
            Regex.Replace(heading, @"[^\w -]", "").Trim().Replace(' ', '-').ToLowerInvariant();
    }
}
