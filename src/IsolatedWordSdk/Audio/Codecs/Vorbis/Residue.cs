using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>The fine structure of some channels' spectra (section 8). Immutable.</summary>
/// <remarks>
/// A spectrum is cut into partitions. Each has a class, which names the book that adds to it in each pass.
/// </remarks>
internal sealed class Residue
{
    private const int Passes = 8;

    /// <summary>
    /// A vector's values lie evenly spread over the partition. In the other kinds they lie together.
    /// </summary>
    private const int SpreadVectors = 0;

    /// <summary>The channels are interleaved, and coded as one.</summary>
    private const int InterleavedChannels = 2;

    private readonly int _kind;
    private readonly int _begin;
    private readonly int _end;
    private readonly int _partitionSize;
    private readonly VorbisCodebook _classBook;

    /// <summary>For each class and pass.</summary>
    private readonly VorbisCodebook?[][] _books;

    public Residue(ref VorbisBits bits, VorbisCodebook[] books)
    {
        _kind = bits.Read(16);
        VorbisBits.Require(_kind <= InterleavedChannels);
        _begin = bits.Read(24);
        _end = bits.Read(24);
        _partitionSize = bits.Read(24) + 1;
        int[] passMasks = new int[bits.Read(6) + 1];
        _classBook = bits.ReadChoice(8, books);
        foreach (ref int mask in passMasks.AsSpan())
        {
            mask = bits.Read(3);
            mask |= bits.ReadFlag() ? bits.Read(5) << 3 : 0;
        }

        _books = new VorbisCodebook?[passMasks.Length][];
        for (int i = 0; i < _books.Length; i++)
        {
            _books[i] = ReadBooks(ref bits, passMasks[i], books);
        }
    }

    /// <summary>
    /// Adds to the first <paramref name="bins"/> values of the spectra of the channels that are coded.
    /// </summary>
    public void Read(ref VorbisBits bits, int[] channels, bool[] isCoded, float[][] spectra, int bins)
    {
        float[][] coded = [.. channels.Where(channel => isCoded[channel]).Select(channel => spectra[channel])];
        if (coded.Length == 0)
        {
            return;
        }

        // The spectra lie end to end, or interleaved as one.
        bool isInterleaved = _kind == InterleavedChannels;
        float[][] targets = isInterleaved ? Array.ConvertAll(channels, channel => spectra[channel]) : coded;
        using var scratch = new Scratch(targets.Length * bins);
        Span<float> values = scratch.Span;
        values.Clear();
        ReadPasses(ref bits, values, rows: isInterleaved ? 1 : targets.Length);

        int stride = isInterleaved ? targets.Length : 1;
        for (int i = 0; i < targets.Length; i++)
        {
            int first = isInterleaved ? i : i * bins;
            for (int bin = 0; bin < bins; bin++)
            {
                targets[i][bin] = values[first + bin * stride];
            }
        }
    }

    private static VorbisCodebook?[] ReadBooks(ref VorbisBits bits, int passMask, VorbisCodebook[] books)
    {
        var chosen = new VorbisCodebook?[Passes];
        for (int pass = 0; pass < Passes; pass++)
        {
            if ((passMask >> pass & 1) != 0)
            {
                VorbisCodebook book = bits.ReadChoice(8, books);
                VorbisBits.Require(book.HasVectors);
                chosen[pass] = book;
            }
        }

        return chosen;
    }

    private void ReadPasses(ref VorbisBits bits, Span<float> values, int rows)
    {
        int length = values.Length / rows;
        int partitions = Math.Max(0, Math.Min(_end, length) - _begin) / _partitionSize;
        byte[] classes = new byte[rows * partitions];
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int partition = 0; partition < partitions && !bits.IsPastEnd; partition++)
            {
                if (pass == 0 && partition % _classBook.Dimension == 0)
                {
                    for (int row = 0; row < rows; row++)
                    {
                        ReadClasses(ref bits, classes.AsSpan(row * partitions, partitions)[partition..]);
                    }
                }

                for (int row = 0; row < rows; row++)
                {
                    if (_books[classes[row * partitions + partition]][pass] is { } book)
                    {
                        int start = row * length + _begin + partition * _partitionSize;
                        AddVectors(ref bits, book, values.Slice(start, _partitionSize));
                    }
                }
            }
        }
    }

    /// <summary>The digits of one entry are the classes of the next few partitions.</summary>
    private void ReadClasses(ref VorbisBits bits, Span<byte> classes)
    {
        int digits = Math.Max(0, _classBook.ReadEntry(ref bits));
        for (int i = _classBook.Dimension - 1; i >= 0 && digits > 0; i--)
        {
            (digits, int digit) = Math.DivRem(digits, _books.Length);
            if (i < classes.Length)
            {
                classes[i] = (byte)digit;
            }
        }
    }

    private void AddVectors(ref VorbisBits bits, VorbisCodebook book, Span<float> partition)
    {
        int vectors = partition.Length / book.Dimension;
        int vectorStride = _kind == SpreadVectors ? 1 : book.Dimension;
        int valueStride = _kind == SpreadVectors ? vectors : 1;
        for (int i = 0; i < vectors; i++)
        {
            int at = i * vectorStride;
            foreach (float value in book.ReadVector(ref bits))
            {
                partition[at] += value;
                at += valueStride;
            }
        }
    }
}
