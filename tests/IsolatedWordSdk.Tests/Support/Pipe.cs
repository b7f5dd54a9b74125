namespace IsolatedWordSdk.Tests.Support;

/// <summary>Bytes as a pipe gives them: a few at a time, and with no seeking.</summary>
internal sealed class Pipe(byte[] bytes) : MemoryStream(bytes, writable: false)
{
    /// <summary>It is odd, so that reads end in the middle of a sample.</summary>
    private const int MostBytes = 333;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override long Seek(long offset, SeekOrigin loc) => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count) =>
        base.Read(buffer, offset, Math.Min(count, MostBytes));
}
