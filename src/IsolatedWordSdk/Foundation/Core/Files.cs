namespace IsolatedWordSdk.Core;

/// <summary>Opens and replaces files, with errors that name the file and the way out.</summary>
internal static class Files
{
    private const int BlockBytes = 16384;

    /// <summary>Windows reports a path that is far too long as missing or malformed.</summary>
    private const int LongestUsualPath = 4096;

    /// <summary>
    /// Whether an exception means that an input could not be used, rather than a mistake in the program.
    /// </summary>
    public static bool IsInputError(Exception error) => InputErrors.Include(error);

    public static FileStream OpenRead(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException error) when (error is PathTooLongException || path.Length > LongestUsualPath)
        {
            throw new PathTooLongException(
                $"{Excerpt.Of(path)} is too long for a file's path. Check that it is one.",
                error
            );
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            string name = path.Length == 0 ? "A file with an empty name" : path;
            throw new FileNotFoundException($"{name} does not exist. Check the path.", path, error);
        }
        catch (UnauthorizedAccessException error)
        {
            string problem = Directory.Exists(path)
                ? "is a folder. Name a file"
                : "may not be read. Check its permissions";
            throw new IOException($"{path} {problem}.", error);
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
        Span<byte> block = stackalloc byte[BlockBytes];
        while (contents.Length <= mostBytes)
        {
            int count = stream.Read(block);
            if (count == 0)
            {
                return contents.ToArray();
            }

            contents.Write(block[..count]);
        }

        return null;
    }

    /// <summary>Replaces a file so that a crash or a full disk leaves the old one whole.</summary>
    public static void WriteAtomically(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(path);

        // The slow part happens in memory, so the temporary file exists only for a moment.
        using var contents = new MemoryStream();
        write(contents);
        AtomicFile.Write(path, contents.ToArray());
    }
}
