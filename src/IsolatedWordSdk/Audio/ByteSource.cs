namespace IsolatedWordSdk.Audio;

/// <summary>A stream that may not seek, with a look at its next few bytes. The stream is left open.</summary>
internal sealed class ByteSource(Stream stream) : Stream
{
    private const int MostPeeked = 64;

    private readonly long _origin = stream.CanSeek ? stream.Position : 0;
    private readonly byte[] _peeked = new byte[MostPeeked];
    private int _held;
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => stream.CanSeek;

    public override bool CanWrite => false;

    public override long Length => stream.Length - _origin;

    public override long Position { get => _position; set => Seek(value, SeekOrigin.Begin); }

    /// <summary>The next bytes, or fewer at the end, without consuming them.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_held < count)
        {
            _held += stream.ReadAtLeast(_peeked.AsSpan(_held..count), count - _held, throwOnEndOfStream: false);
        }

        return _peeked.AsSpan(0, Math.Min(count, _held));
    }

    /// <exception cref="EndOfStreamException">There are fewer.</exception>
    public byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Moves on by a count that a header gave, or to the end if that is nearer.</summary>
    public void Skip(long count)
    {
        if (CanSeek)
        {
            Position += Math.Clamp(count, 0, Math.Max(0, Length - Position));
            return;
        }

        Span<byte> block = stackalloc byte[4096];
        for (int read = 1; count > 0 && read > 0; count -= read)
        {
            read = Read(block[..(int)Math.Min(count, block.Length)]);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count = _held == 0 ? stream.Read(buffer) : Math.Min(_held, buffer.Length);
        if (_held > 0)
        {
            _peeked.AsSpan(0, count).CopyTo(buffer);
            _peeked.AsSpan(count.._held).CopyTo(_peeked);
            _held -= count;
        }

        _position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        long target = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? _position : Length);
        (stream.Position, _held) = (_origin + target, 0);
        return _position = target;
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
