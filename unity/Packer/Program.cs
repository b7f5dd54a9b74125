// Packs the .NET Standard build, what it depends on and the component as a tarball for Unity's package manager.
// Usage: dotnet run --project unity/Packer [FOLDER]
using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Reflection;
using System.Text.Json.Nodes;
using Packer;

Dictionary<string, string> build = Assembly
    .GetExecutingAssembly()
    .GetCustomAttributes<AssemblyMetadataAttribute>()
    .ToDictionary(entry => entry.Key, entry => entry.Value!);
string checkout = Path.GetFullPath(build["Checkout"]);
string output = args is [string given] ? given : Path.Combine(checkout, "artifacts");

DirectoryInfo work = Directory.CreateTempSubdirectory();
try
{
    string published = Path.Combine(work.FullName, "published");
    if (!TryPublish(published))
    {
        Console.Error.WriteLine("The libraries did not build. Mend the errors above, and pack again.");
        return 1;
    }

    string package = Path.Combine(work.FullName, "package");
    CopyFiles(Path.Combine(checkout, "unity", "Package"), "*", package);
    CopyFiles(published, "*.dll", Path.Combine(package, "Plugins"));
    CopyFiles(published, "IsolatedWordSdk*.xml", Path.Combine(package, "Plugins"));
    File.Copy(Path.Combine(checkout, "docs", "unity.md"), Path.Combine(package, "README.md"));
    File.Copy(Path.Combine(checkout, "LICENSE"), Path.Combine(package, "LICENSE.md"));
    string dependencies = Path.Combine(published, "IsolatedWordSdk.English.deps.json");
    string notices = Notices.Write(checkout, dependencies, build["Packages"]);
    File.WriteAllText(Path.Combine(package, "Third Party Notices.md"), notices);
    string name = SetVersion(Path.Combine(package, "package.json"));
    MetaFiles.AddTo(package);

    Directory.CreateDirectory(output);
    string tarball = Path.Combine(output, $"{name}-{build["Version"]}.tgz");
    using var compressed = new GZipStream(File.Create(tarball), CompressionLevel.Optimal);
    TarFile.CreateFromDirectory(package, compressed, includeBaseDirectory: true);
    Console.WriteLine(tarball);
    return 0;
}
finally
{
    work.Delete(recursive: true);
}

bool TryPublish(string folder)
{
    string project = Path.Combine(checkout, "src", "IsolatedWordSdk.English");
    string[] arguments = ["publish", project, "-f", "netstandard2.1", "-o", folder, "-v", "quiet"];
    using Process publishing = Process.Start("dotnet", [.. arguments, "-p:RunAnalyzers=false"]);
    publishing.WaitForExit();
    return publishing.ExitCode == 0;
}

// Returns the package's name.
string SetVersion(string path)
{
    JsonNode manifest = JsonNode.Parse(File.ReadAllText(path))!;
    manifest["version"] = build["Version"];
    File.WriteAllText(path, manifest.ToString());
    return manifest["name"]!.GetValue<string>();
}

static void CopyFiles(string from, string pattern, string to)
{
    foreach (string file in Directory.GetFiles(from, pattern, SearchOption.AllDirectories))
    {
        string copy = Path.Combine(to, Path.GetRelativePath(from, file));
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.Copy(file, copy);
    }
}
