namespace IsolatedWordSdk.Core;

/// <summary>Opens and replaces files, with errors that name the file and the way out.</summary>
internal static class Files
{
    /// <summary>Whether an exception means that an input could not be used, rather than a mistake in the program.</summary>
    public static bool IsInputError(Exception error) => error is IOException or InvalidDataException;

    public static FileStream OpenRead(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new FileNotFoundException($"{(path.Length == 0 ? "A file with an empty name" : path)} does not exist. Check the path.", path, error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(Directory.Exists(path) ? $"{path} is a folder. Name a file." : $"{path} may not be read. Check its permissions.", error);
        }
    }

    /// <summary>The rest of a stream, or null if that is more than <paramref name="mostBytes"/>.</summary>
    public static byte[]? ReadAll(Stream stream, int mostBytes)
    {
        if (stream.CanSeek && stream.Length - stream.Position > mostBytes)
        {
            return null;
        }

        using var contents = new MemoryStream();
        Span<byte> block = stackalloc byte[16384];
        for (int count; contents.Length <= mostBytes && (count = stream.Read(block)) > 0;)
        {
            contents.Write(block[..count]);
        }

        return contents.Length <= mostBytes ? contents.ToArray() : null;
    }

    /// <summary>Replaces a file so that a crash or a full disk leaves the old one whole.</summary>
    public static void WriteAtomically(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // The slow part happens in memory, so the temporary file exists only for a moment.
        using var contents = new MemoryStream();
        write(contents);
        AtomicFile.Write(path, contents.ToArray());
    }
}
