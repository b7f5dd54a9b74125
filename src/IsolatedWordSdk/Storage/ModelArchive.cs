using System.IO.Compression;
using System.IO.Hashing;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Storage;

/// <summary>
/// The container of a model file: a ZIP archive whose checksums are verified and whose sizes are not trusted.
/// </summary>
internal sealed class ModelArchive : IDisposable
{
    private const int MostBytes = 1 << 30;

    /// <summary>Real entries shrink to a tenth at best, so one that unpacks to far more is a trap.</summary>
    private const int MostExpansion = 100;

    /// <summary>The record that ends an archive has this length, unless it holds a comment.</summary>
    private const int EndRecordLength = 22;

    /// <summary>A fixed date makes equal models equal files.</summary>
    private static readonly DateTimeOffset Date = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ZipArchive _zip;
    private readonly long _size;

    private ModelArchive(byte[] bytes)
    {
        _zip = new ZipArchive(new MemoryStream(bytes, writable: false), ZipArchiveMode.Read);
        _size = bytes.Length;
    }

    private static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    private static ReadOnlySpan<byte> EndSignature => "PK\u0005\u0006"u8;

    public static ModelArchive Open(Stream stream, string name)
    {
        byte[] bytes = Files.ReadAll(stream, MostBytes)
            ?? throw new InvalidDataException(
                $"{name} is larger than 1 GB, the limit for a model. Check that it is the file you meant."
            );
        if (bytes.Length == 0)
        {
            throw NotAModel(name, "it is empty");
        }

        ReadOnlySpan<byte> start = bytes.AsSpan(0, Math.Min(Signature.Length, bytes.Length));
        if (!Signature.StartsWith(start))
        {
            throw NotAModel(name, "it does not begin like one");
        }

        try
        {
            return new ModelArchive(bytes);
        }
        catch (Exception error) when (Files.IsInputError(error))
        {
            bool hasEnd = bytes.Length >= EndRecordLength && bytes.AsSpan(^EndRecordLength).StartsWith(EndSignature);
            throw hasEnd
                ? Damaged(name, "its table of contents cannot be read", error)
                : new InvalidDataException(
                    $"{name} is cut short: its end is missing. Copy or download it again.",
                    error
                );
        }
    }

    /// <summary>The rest of a stream in memory. Of one that is too large, enough is read to tell so.</summary>
    public static async Task<MemoryStream> BufferAsync(Stream stream, CancellationToken cancellationToken)
    {
        const int BlockBytes = 1 << 16;
        var contents = new MemoryStream();
        byte[] block = new byte[BlockBytes];
        while (
            contents.Length <= MostBytes
            && await stream.ReadAsync(block, cancellationToken).ConfigureAwait(false) is > 0 and int count
        )
        {
            contents.Write(block, 0, count);
        }

        contents.Position = 0;
        return contents;
    }

    public static InvalidDataException NotAModel(string name, string why) =>
        new($"{name} is not a model file: {why}. Make one with Recognizer.Save or 'isoword train'.");

    public static InvalidDataException Damaged(string name, string why, Exception? cause = null) =>
        new($"{name} is damaged: {why.TrimEnd('.')}. Restore it from a copy, or train it again.", cause);

    /// <summary>Writes both entries. Packing the numbers pays only if they are mostly bytes, and not floats.</summary>
    public static void Write(
        Stream stream,
        ReadOnlySpan<byte> description,
        ReadOnlySpan<byte> numbers,
        bool packsNumbers
    )
    {
        using MemoryStream packed = Zip(
            description,
            CompressionLevel.Optimal,
            numbers,
            packsNumbers ? CompressionLevel.Optimal : CompressionLevel.NoCompression
        );
        if (Math.Max(description.Length, numbers.Length) <= MostExpansion * packed.Length)
        {
            packed.WriteTo(stream);
            return;
        }

        // Many copies of one take shrink so far that the file would be refused.
        using MemoryStream plain = Zip(
            description,
            CompressionLevel.NoCompression,
            numbers,
            CompressionLevel.NoCompression
        );
        plain.WriteTo(stream);
    }

    /// <summary>The contents of an entry, or null if there is none of that name.</summary>
    public byte[]? Read(string entryName)
    {
        if (_zip.GetEntry(entryName) is not { } entry)
        {
            return null;
        }

        bool isCredible = entry.Length >= 0 && entry.Length <= Math.Min(MostBytes, MostExpansion * _size);
        ModelReader.Require(isCredible, $"{entryName} claims to unpack to {entry.Length} bytes");

        byte[] contents = new byte[entry.Length];
        using Stream stream = entry.Open();
        bool isWhole = stream.ReadAtLeast(contents, contents.Length, throwOnEndOfStream: false) == contents.Length;
        ModelReader.Require(isWhole && Crc32.HashToUInt32(contents) == entry.Crc32, $"{entryName} fails its checksum");
        return contents;
    }

    public void Dispose() => _zip.Dispose();

    private static MemoryStream Zip(
        ReadOnlySpan<byte> description,
        CompressionLevel ofDescription,
        ReadOnlySpan<byte> numbers,
        CompressionLevel ofNumbers
    )
    {
        var archive = new MemoryStream();
        using var zip = new ZipArchive(archive, ZipArchiveMode.Create, leaveOpen: true);
        Write(zip.CreateEntry(ModelFormat.DescriptionEntry, ofDescription), description);
        Write(zip.CreateEntry(ModelFormat.NumbersEntry, ofNumbers), numbers);
        return archive;
    }

    private static void Write(ZipArchiveEntry entry, ReadOnlySpan<byte> contents)
    {
        entry.LastWriteTime = Date;
        using Stream stream = entry.Open();
        stream.Write(contents);
    }
}
