using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Packer;

/// <summary>The licences of the SDK's data and of every NuGet package whose assembly is packed.</summary>
internal static class Notices
{
    /// <param name="checkout">The folder with the SDK's own LICENSE and NOTICE.</param>
    /// <param name="dependencies">The ".deps.json" file of the published libraries.</param>
    /// <param name="packages">The folder in which NuGet has unpacked them.</param>
    public static string Write(string checkout, string dependencies, string packages)
    {
        string ownLicence = File.ReadAllText(Path.Combine(checkout, "LICENSE"));
        string mitTerms = ownLicence[ownLicence.IndexOf("Permission is hereby granted", StringComparison.Ordinal)..];
        JsonObject libraries = JsonNode.Parse(File.ReadAllText(dependencies))!["libraries"]!.AsObject();
        string[] folders =
        [
            .. from library in libraries
            where (string?)library.Value!["type"] == "package"
            select Path.Combine(packages, (string)library.Value!["path"]!),
        ];

        IEnumerable<string> furtherNotices = folders
            .SelectMany(folder => Directory.GetFiles(folder, "THIRD-PARTY-NOTICES*"))
            .Select(File.ReadAllText)
            .Distinct();
        string[] sections =
        [
            Section("IsolatedWordSdk", File.ReadAllText(Path.Combine(checkout, "NOTICE"))),
            .. folders.Select(folder => Describe(folder, mitTerms)),
            .. furtherNotices.Select(text => Section("Code of others in those packages", text)),
        ];
        return string.Join('\n', sections);
    }

    private static string Describe(string folder, string mitTerms)
    {
        XDocument description = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single());
        string title = $"{Field("id")} {Field("version")}";
        string licenceFile = Path.Combine(folder, Field("license") ?? "");
        if (File.Exists(licenceFile))
        {
            return Section(title, File.ReadAllText(licenceFile));
        }

        return Field("license") == "MIT"
            ? Section(title, $"{Field("copyright")}\n\n{mitTerms}")
            : throw new InvalidDataException($"{title} holds no licence and is not under MIT. Add its terms here.");

        string? Field(string name) =>
            description.Descendants().FirstOrDefault(element => element.Name.LocalName == name)?.Value;
    }

    private static string Section(string title, string text) => $"## {title}\n\n```\n{text.Trim()}\n```\n";
}
