using Microsoft.Win32.SafeHandles;

namespace IsolatedWordSdk.Hosting;

/// <summary>What tells one version of a file from the next, without reading all of it.</summary>
/// <remarks>
/// A copy may keep its time and its length. But a model ends in a list of its parts' checksums, and a file of settings is
/// short, so the last bytes differ.
/// </remarks>
internal readonly record struct FileStamp(DateTime Written, long Length, int HashOfEnd)
{
    private const int EndBytes = 16 * 1024;

    /// <summary>Null if there is no file. The open file is asked, since its path may be a link with a time of its own.</summary>
    public static FileStamp? Of(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        long length = RandomAccess.GetLength(file);
        Span<byte> end = stackalloc byte[EndBytes];
        int count = RandomAccess.Read(file, end, Math.Max(0, length - EndBytes));
        var hash = new HashCode();
        hash.AddBytes(end[..count]);
        return new FileStamp(File.GetLastWriteTimeUtc(file), length, hash.ToHashCode());
    }
}
