using System.IO.Compression;
using System.IO.Hashing;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Storage;

/// <summary>The container of a model file: a ZIP archive whose checksums are verified and whose sizes are not trusted.</summary>
internal sealed class ModelArchive : IDisposable
{
    private const int MostBytes = 1 << 30;

    /// <summary>Real entries shrink to a tenth at best, so one that unpacks to far more is a trap.</summary>
    private const int MostExpansion = 100;

    private readonly ZipArchive _zip;
    private readonly long _size;

    private ModelArchive(byte[] bytes)
    {
        (_zip, _size) = (new ZipArchive(new MemoryStream(bytes, writable: false), ZipArchiveMode.Read), bytes.Length);
    }

    public static ModelArchive Open(Stream stream, string name)
    {
        byte[] bytes = Files.ReadAll(stream, MostBytes) ?? throw new InvalidDataException($"{name} is larger than 1 GB, the limit for a model. Check that it is the file you meant.");
        if (bytes.Length == 0 || !"PK\u0003\u0004"u8.StartsWith(bytes.AsSpan(0, Math.Min(4, bytes.Length))))
        {
            throw NotAModel(name, bytes.Length == 0 ? "it is empty" : "it does not begin like one");
        }

        try
        {
            return new ModelArchive(bytes);
        }
        catch (Exception error) when (Files.IsInputError(error))
        {
            throw bytes.AsSpan(Math.Max(0, bytes.Length - 22)).StartsWith("PK\u0005\u0006"u8) && bytes.Length >= 22
                ? Damaged(name, "its table of contents cannot be read", error)
                : new InvalidDataException($"{name} is cut short: its end is missing. Copy or download it again.", error);
        }
    }

    public static InvalidDataException NotAModel(string name, string why) => new($"{name} is not a model file: {why}. Make one with Recognizer.Save or 'isoword train'.");

    public static InvalidDataException Damaged(string name, string why, Exception? cause = null) =>
        new($"{name} is damaged: {why.TrimEnd('.')}. Restore it from a copy, or train it again.", cause);

    public static void Write(Stream stream, params ReadOnlySpan<(string Name, Action<Stream> Write)> entries)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((string name, Action<Stream> write) in entries)
        {
            // Floats hardly shrink, and unpacking them would slow loading. A fixed date makes equal models equal files.
            ZipArchiveEntry entry = zip.CreateEntry(name, name.EndsWith(".json", StringComparison.Ordinal) ? CompressionLevel.Optimal : CompressionLevel.NoCompression);
            entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using Stream contents = entry.Open();
            write(contents);
        }
    }

    /// <summary>The contents of an entry, or null if there is none of that name.</summary>
    public byte[]? Read(string entryName)
    {
        if (_zip.GetEntry(entryName) is not { } entry)
        {
            return null;
        }

        ModelReader.Require(entry.Length >= 0 && entry.Length <= Math.Min(MostBytes, MostExpansion * _size), $"{entryName} claims to unpack to {entry.Length} bytes");
        byte[] contents = new byte[entry.Length];
        using Stream stream = entry.Open();
        bool isWhole = stream.ReadAtLeast(contents, contents.Length, throwOnEndOfStream: false) == contents.Length;
        ModelReader.Require(isWhole && Crc32.HashToUInt32(contents) == entry.Crc32, $"{entryName} fails its checksum");
        return contents;
    }

    public void Dispose() => _zip.Dispose();
}
