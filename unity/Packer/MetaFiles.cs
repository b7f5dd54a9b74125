using System.Security.Cryptography;
using System.Text;

namespace Packer;

/// <summary>Unity ignores a packaged file or folder that has no ".meta" file with an identifier beside it.</summary>
internal static class MetaFiles
{
    private const int IdentifierBytes = 16;

    /// <summary>Without these settings an assembly would be enabled for no platform.</summary>
    private const string ForAnyPlatform = """
        PluginImporter:
          serializedVersion: 2
          platformData:
          - first:
              Any:
            second:
              enabled: 1
              settings: {}

        """;

    public static void AddTo(string package)
    {
        foreach (string path in Directory.GetFileSystemEntries(package, "*", SearchOption.AllDirectories))
        {
            string name = Path.GetRelativePath(package, path).Replace('\\', '/');
            File.WriteAllText($"{path}.meta", $"fileFormatVersion: 2\nguid: {Identify(name)}\n{SettingsOf(path)}");
        }
    }

    /// <summary>Scenes refer to a script by this, so it must be the same in every version.</summary>
    private static string Identify(string name)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"IsolatedWordSdk/{name}"));
        return Convert.ToHexStringLower(hash.AsSpan(0, IdentifierBytes));
    }

    private static string SettingsOf(string path)
    {
        if (Directory.Exists(path))
        {
            return "folderAsset: yes\n";
        }

        return Path.GetExtension(path) == ".dll" ? ForAnyPlatform : "";
    }
}
