namespace IsolatedWordSdk.Core;

/// <summary>Writes beside a file and then renames, so that a crash or a full disk leaves the old file whole.</summary>
/// <remarks>
/// The file keeps its permissions, and a link to it stays a link. The tool compiles this source too.
/// </remarks>
internal static class AtomicFile
{
    private const int MostLinks = 40;
    private const int MostAttempts = 20;
    private const int Unbuffered = 1;
    private const int SharingViolation = unchecked((int)0x80070020);

    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromMilliseconds(100);

    /// <exception cref="IOException">The file cannot be written. The message names it and the way out.</exception>
    public static void Write(string path, ReadOnlySpan<byte> contents)
    {
        if (path.Length == 0)
        {
            throw new ArgumentException("The path to write is empty. Name a file.", nameof(path));
        }

        try
        {
            FileInfo target = FindTarget(new FileInfo(path));

            // A device or a pipe must not be replaced. Like an empty file, it has no length and nothing to lose.
            if (File.Exists(path) && target is not { Exists: true, Length: > 0 })
            {
                WriteInPlace(path, contents);
            }
            else
            {
                WriteAndRename(target, contents);
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The runtime reports a limit on a file's size as an argument that is out of range.
            throw new IOException($"{path} could not be written. {Advise(path, error)}", error);
        }
    }

    private static string Advise(string path, Exception error) =>
        error switch
        {
            DirectoryNotFoundException => "Its folder does not exist: create it first.",
            _ when Directory.Exists(path) => "It is a folder: name a file.",
            { HResult: SharingViolation } => "Another program has it open: close that first. The file is untouched.",
            _ => "Check that the disk has room and that the folder may be written to. Any earlier file is untouched.",
        };

    private static FileInfo FindTarget(FileInfo file)
    {
        int linksLeft = MostLinks;
        return file.LinkTarget is null ? file : new FileInfo(FollowLinks(file.FullName, ref linksLeft));
    }

    /// <summary>
    /// A link may begin with "..", which counts from where its folder really is. So folders are followed too.
    /// </summary>
    private static string FollowLinks(string path, ref int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = FollowLinks(parent, ref linksLeft);
        string file = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        if (new FileInfo(file).LinkTarget is not { } target)
        {
            return file;
        }

        return linksLeft-- > 0
            ? FollowLinks(Path.Combine(folder, target), ref linksLeft)
            : throw new IOException("Its links form a loop.");
    }

    private static void WriteInPlace(string path, ReadOnlySpan<byte> contents)
    {
        using FileStream file = new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, Unbuffered);
        try
        {
            file.Write(contents);
        }
        catch when (file.CanSeek && file.Length > 0)
        {
            file.SetLength(0);
            throw;
        }
    }

    private static void WriteAndRename(FileInfo target, ReadOnlySpan<byte> contents)
    {
        string temporary = NameBeside(target);
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                CopyMode(target, file);
                file.Write(contents);
                file.Flush(flushToDisk: true);
            }

            if (OperatingSystem.IsWindows() && target.Exists)
            {
                ReplaceOnWindows(temporary, target);
            }
            else
            {
                File.Move(temporary, target.FullName, overwrite: true);
            }
        }
        finally
        {
            TryDelete(temporary);
        }
    }

    private static void CopyMode(FileInfo source, FileStream file)
    {
        // A file system that gives all files one mode may refuse to set it.
        if (
            !OperatingSystem.IsWindows()
            && source.Exists
            && File.GetUnixFileMode(file.SafeFileHandle) != source.UnixFileMode
        )
        {
            File.SetUnixFileMode(file.SafeFileHandle, source.UnixFileMode);
        }
    }

    /// <summary>
    /// Windows renames nothing over an open file, but it can move that file aside, and it copies its access list.
    /// </summary>
    private static void ReplaceOnWindows(string temporary, FileInfo target)
    {
        string aside = NameBeside(target);
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Replace(temporary, target.FullName, aside, ignoreMetadataErrors: true);
                TryDelete(aside);
                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (File.Exists(aside) && !File.Exists(target.FullName))
                {
                    File.Move(aside, target.FullName);
                }

                if (attempt == MostAttempts)
                {
                    throw;
                }
            }

            // A reader that forbids the move, such as a virus scanner, is soon done.
            Thread.Sleep(BetweenAttempts);
        }
    }

    private static string NameBeside(FileInfo file) => Path.Join(file.DirectoryName, $".{Guid.NewGuid():N}.tmp");

    private static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A stray hidden file is no reason to fail a save, or to hide why one failed.
        }
    }
}
