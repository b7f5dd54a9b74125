namespace IsolatedWordSdk.Audio.Packets;

/// <summary>A place in a file, as a byte and as a frame, and a reader that goes on from it.</summary>
internal sealed record Bookmark(long Byte, long Frame, PacketReader Reader);

/// <summary>The places in one file from which reading can go on. Thread-safe.</summary>
/// <remarks>
/// MP3 has no index, and the times in Ogg and FLAC start again where files were joined. So the only sure way to a
/// frame is to count the packets before it. The many parts that a manifest takes from a file share that work here.
/// </remarks>
internal sealed class Bookmarks
{
    private const int BytesApart = 1 << 16;
    private const int MostFiles = 16;

    /// <summary>The files that were used last, with the latest at the end.</summary>
    private static readonly OrderedDictionary<FileVersion, Bookmarks> Recent = [];

    private readonly List<Bookmark> _marks = [];

    /// <summary>The bookmarks of a file that can seek. They start afresh when it changes.</summary>
    public static Bookmarks Of(FileStream file)
    {
        var version = new FileVersion(file.Name, file.Length, File.GetLastWriteTimeUtc(file.Name));
        lock (Recent)
        {
            Recent.Remove(version, out Bookmarks? bookmarks);
            bookmarks ??= new Bookmarks();
            Recent.Add(version, bookmarks);
            if (Recent.Count > MostFiles)
            {
                Recent.RemoveAt(0);
            }

            return bookmarks;
        }
    }

    /// <summary>Notes a place, if it is well past the last.</summary>
    public void Offer(long position, long frame, PacketReader reader)
    {
        lock (_marks)
        {
            long last = _marks.Count == 0 ? 0 : _marks[^1].Byte;
            if (position >= last + BytesApart && reader.Section is not null)
            {
                _marks.Add(new Bookmark(position, frame, reader.Copy()));
            }
        }
    }

    /// <summary>The last place from which a codec is warm by the given frame.</summary>
    public Bookmark? FindBefore(long frame)
    {
        lock (_marks)
        {
            return _marks.FindLast(mark => mark.Frame + mark.Reader.Section!.WarmUpFrames <= frame);
        }
    }

    private readonly record struct FileVersion(string Path, long Length, DateTime Written);
}
