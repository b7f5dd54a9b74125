namespace IsolatedWordSdk.Audio;

/// <summary>A stream that may not seek, with a look at its next bytes. The stream is left open.</summary>
internal sealed class ByteSource(Stream stream)
{
    private const int BlockBytes = 4096;

    private readonly long _origin = stream.CanSeek ? stream.Position : 0;
    private byte[] _buffer = [];
    private int _start;
    private int _held;
    private long _position;

    public bool CanSeek => stream.CanSeek;

    public long Length => stream.Length - _origin;

    /// <summary>How many bytes lie behind. It can be set only if the stream can seek.</summary>
    public long Position
    {
        get => _position;
        set
        {
            stream.Position = _origin + value;
            _held = 0;
            _position = value;
        }
    }

    /// <summary>The next bytes, or fewer at the end, without consuming them. They last until the next look.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        Fill(count, most: count);
        return _buffer.AsSpan(_start, Math.Min(count, _held));
    }

    /// <summary>As <see cref="Peek"/>, with whatever more is at hand without waiting.</summary>
    public ReadOnlySpan<byte> PeekAtLeast(int count)
    {
        Fill(count, most: count + BlockBytes);
        return _buffer.AsSpan(_start, _held);
    }

    /// <exception cref="EndOfStreamException">There are fewer.</exception>
    public byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        return ReadFully(bytes) == count ? bytes : throw new EndOfStreamException();
    }

    /// <summary>Moves on by a count that a header gave, or to the end if that is nearer.</summary>
    public void Skip(long count)
    {
        if (count <= _held)
        {
            Consume((int)Math.Max(0, count));
            return;
        }

        if (CanSeek)
        {
            Position += Math.Min(count, Math.Max(0, Length - Position));
            return;
        }

        Span<byte> block = stackalloc byte[BlockBytes];
        while (count > 0)
        {
            int read = Read(block[..(int)Math.Min(count, block.Length)]);
            if (read == 0)
            {
                return;
            }

            count -= read;
        }
    }

    /// <summary>Reads the bytes that are at hand, and returns how many. 0 is the end.</summary>
    public int Read(Span<byte> bytes)
    {
        if (_held == 0)
        {
            int read = stream.Read(bytes);
            _position += read;
            return read;
        }

        int count = Math.Min(_held, bytes.Length);
        _buffer.AsSpan(_start, count).CopyTo(bytes);
        Consume(count);
        return count;
    }

    /// <summary>Fills the span unless the stream ends first, and returns how many bytes it read.</summary>
    public int ReadFully(Span<byte> bytes)
    {
        int count = 0;
        while (count < bytes.Length && Read(bytes[count..]) is > 0 and int read)
        {
            count += read;
        }

        return count;
    }

    private void Consume(int count)
    {
        _start += count;
        _held -= count;
        _position += count;
    }

    private void Fill(int least, int most)
    {
        if (_held >= least)
        {
            return;
        }

        if (_start + most > _buffer.Length)
        {
            byte[] target = 2 * most > _buffer.Length ? new byte[4 * most] : _buffer;
            _buffer.AsSpan(_start, _held).CopyTo(target);
            _buffer = target;
            _start = 0;
        }

        Span<byte> room = _buffer.AsSpan(_start + _held, most - _held);
        _held += stream.ReadAtLeast(room, least - _held, throwOnEndOfStream: false);
    }
}
