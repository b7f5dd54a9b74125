using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Tests;

public class LayeringTests
{
    private static readonly string Library = Path.Combine(TestData.Root, "src", "IsolatedWordSdk");

    /// <summary>The rows of the table in the manual, each as its folders.</summary>
    private static readonly string[][] Layers = [.. File.ReadLines(Path.Combine(TestData.Root, "docs", "architecture.md"))
        .Where(line => line.StartsWith("| ", StringComparison.Ordinal)).Skip(1).Select(line => line.Split('|')[1].Replace("The root", ".", StringComparison.Ordinal).Split(',', StringSplitOptions.TrimEntries))];

    /// <summary>Types in the root namespace need no <c>using</c>, so they are looked for by name.</summary>
    [Fact]
    public void A_folder_uses_only_the_folders_above_it()
    {
        (string Path, int Layer, string Code)[] files = [.. Directory.GetFiles(Library, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path: path, Folder: Path.GetRelativePath(Library, Path.GetDirectoryName(path)).Split(Path.DirectorySeparatorChar)[0])).Where(file => file.Folder is not ("bin" or "obj"))
            .Select(file => (file.Path, Array.FindIndex(Layers, layer => layer.Contains(file.Folder)), Regex.Replace(File.ReadAllText(file.Path), "//.*|\"[^\"\n]*\"", "")))];
        (string Name, int Layer)[] names =
        [
            .. Layers.SelectMany((layer, rank) => layer.Where(folder => folder != ".").Select(folder => ($@"(?<![\w.]){folder}\.[A-Z]\w+\.|IsolatedWordSdk\.{folder}\b", rank))),
            .. files.Where(file => file.Code.Contains("namespace IsolatedWordSdk;", StringComparison.Ordinal))
                .SelectMany(file => Regex.Matches(file.Code, @"\b(?:class|struct|record|enum|interface) ([A-Z]\w+)").Select(type => ($@"(?<![\w.]){type.Groups[1]}\b", file.Layer))),
        ];

        Assert.All(files, file => Assert.NotEqual(-1, file.Layer));
        Assert.Empty(from file in files from name in names where name.Layer > file.Layer && Regex.IsMatch(file.Code, name.Name) select $"{Path.GetFileName(file.Path)}: {name.Name}");
    }
}
