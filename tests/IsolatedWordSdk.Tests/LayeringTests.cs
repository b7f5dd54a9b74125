using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Tests;

public class LayeringTests
{
    private const string Root = "The root";

    private static readonly string Library = Path.Combine(TestData.Root, "src", "IsolatedWordSdk");

    /// <summary>The first column of the manual's table of folders.</summary>
    private static readonly string[] Layers =
    [
        .. File.ReadLines(Path.Combine(TestData.Root, "docs", "methods", "architecture.md"))
            .SkipWhile(line => !line.StartsWith("| Folder", StringComparison.Ordinal))
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|')[1].Trim()),
    ];

    private static readonly SourceFile[] Files =
    [
        .. Directory
            .GetFiles(Library, "*.cs", SearchOption.AllDirectories)
            .Where(path => PartsOf(path)[0] is not ("bin" or "obj"))
            .Select(path => new SourceFile(FolderOf(path), Path.GetFileName(path), File.ReadAllText(path))),
    ];

    [Fact]
    public void Each_folder_has_a_row_of_its_own()
    {
        Assert.Equal(Layers.Order(), Files.Select(file => file.Folder).Distinct().Order());
    }

    [Fact]
    public void A_folder_uses_only_the_folders_above_it()
    {
        Assert.Empty(Files.SelectMany(FindUsesOfLaterLayers));
    }

    [Fact]
    public void A_use_of_a_later_folder_would_be_noticed()
    {
        var file = new SourceFile(
            "Models/Enrollment",
            "Wrong.cs",
            "namespace IsolatedWordSdk.Enrollment;\nclass Wrong(Recognizer own);"
        );

        Assert.Equal(["Wrong.cs uses Recognizer"], FindUsesOfLaterLayers(file));
    }

    private static IEnumerable<string> FindUsesOfLaterLayers(SourceFile file) =>
        from other in Files
        where other.Layer > file.Layer && file.CanSee(other.Namespace) && !IsChoiceOfEngine(file, other)
        from type in other.Types
        where file.Names.Contains(type)
        select $"{file.Name} uses {type}";

    /// <summary>The one place that names both engines lies beside the interface that they implement.</summary>
    private static bool IsChoiceOfEngine(SourceFile file, SourceFile other) =>
        file.Name == "Engine.cs" && other.Name.EndsWith("Engine.cs", StringComparison.Ordinal);

    private static string[] PartsOf(string path) =>
        Path.GetRelativePath(Library, path).Split(Path.DirectorySeparatorChar);

    /// <summary>A file's folder, or the one around that, as the table names it.</summary>
    private static string FolderOf(string path)
    {
        string[] folders = PartsOf(path)[..^1];
        string inner = string.Join('/', folders.Take(2));
        return Layers.Contains(inner) ? inner : folders.FirstOrDefault(Root);
    }

    /// <summary>Folders and namespaces differ, so types are looked for by name.</summary>
    private sealed class SourceFile
    {
        private const string CommentsAndStrings = "//.*|\"[^\"\n]*\"";
        private const string TopLevelType =
            @"(?m)^(?:public|internal) [a-z ]*(?:class|struct|record|enum|interface) ([A-Z]\w+)";

        /// <summary>Not a member that is reached through a dot, or one that is being declared or set.</summary>
        private const string NameOfType = @"(?<![\w.])([A-Z]\w+)\b(?!\s*[{=])";

        private readonly string _code;

        public SourceFile(string folder, string name, string text)
        {
            _code = Regex.Replace(text, CommentsAndStrings, "");
            Folder = folder;
            Name = name;
            Namespace = FindAll(@"namespace ([\w.]+);").Single();
            Types = [.. FindAll(TopLevelType)];
            Names = [.. FindAll(NameOfType), .. FindAll(@"new (\w+)")];
        }

        public string Folder { get; }

        public string Name { get; }

        public string Namespace { get; }

        public string[] Types { get; }

        public HashSet<string> Names { get; }

        public int Layer => Array.IndexOf(Layers, Folder);

        public bool CanSee(string space) =>
            space == "IsolatedWordSdk"
            || space == Namespace
            || _code.Contains($"using {space};", StringComparison.Ordinal);

        private IEnumerable<string> FindAll(string pattern) =>
            Regex.Matches(_code, pattern).Select(match => match.Groups[1].Value);
    }
}
