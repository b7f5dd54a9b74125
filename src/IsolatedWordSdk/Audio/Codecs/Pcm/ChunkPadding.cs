using System.Text;

namespace IsolatedWordSdk.Audio;

/// <summary>
/// In WAV and AIFF, a zero should follow a chunk of odd size. Some writers put another byte, and some none.
/// </summary>
internal static class ChunkPadding
{
    private const int NameBytes = 4;

    private static readonly string[] UsualNames = ["fmt ", "data", "fact", "LIST", "JUNK", "bext", "COMM", "SSND"];

    /// <summary>Moves from the end of a chunk to the start of the next.</summary>
    public static void Skip(ByteSource source, long chunkSize)
    {
        if (chunkSize % 2 == 1 && !IsMissing(source.Peek(NameBytes + 1)))
        {
            source.Skip(1);
        }
    }

    private static bool IsMissing(ReadOnlySpan<byte> next) =>
        next.Length > NameBytes && CouldBeName(next[..NameBytes]) && !IsUsualName(next[1..]);

    private static bool CouldBeName(ReadOnlySpan<byte> name) =>
        name[0] != ' ' && !name.ContainsAnyExceptInRange((byte)' ', (byte)'~');

    private static bool IsUsualName(ReadOnlySpan<byte> name) => UsualNames.Contains(Encoding.Latin1.GetString(name));
}
