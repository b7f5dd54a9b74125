namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>
/// Floor 0 (section 6): an all-pole filter, as line spectral pairs on the Bark scale. Early encoders used it.
/// </summary>
internal sealed class LineSpectrumFloor : IFloor
{
    private readonly int _order;
    private readonly int _sampleRate;
    private readonly int _bands;
    private readonly int _amplitudeBits;
    private readonly int _rangeDecibels;
    private readonly VorbisCodebook[] _books;

    public LineSpectrumFloor(ref VorbisBits bits, VorbisCodebook[] books)
    {
        _order = bits.Read(8);
        _sampleRate = bits.Read(16);
        _bands = bits.Read(16);
        _amplitudeBits = bits.Read(6);
        _rangeDecibels = bits.Read(8);
        _books = new VorbisCodebook[bits.Read(4) + 1];
        foreach (ref VorbisCodebook book in _books.AsSpan())
        {
            book = bits.ReadChoice(8, books);
            VorbisBits.Require(book.HasVectors);
        }

        VorbisBits.Require(_sampleRate > 0 && _bands > 0 && _amplitudeBits < 32);
    }

    public bool Read(ref VorbisBits bits, Span<float> curve)
    {
        int amplitude = bits.Read(_amplitudeBits);
        Span<double> cosines = stackalloc double[_order];
        if (amplitude == 0 || !ReadCosines(ref bits, cosines))
        {
            return false;
        }

        double level = amplitude / (Math.Pow(2, _amplitudeBits) - 1);
        double nyquist = _sampleRate / 2.0;
        double bandsABark = _bands / ToBark(nyquist);
        for (int bin = 0; bin < curve.Length; bin++)
        {
            int band = Math.Min(_bands - 1, (int)(ToBark(nyquist * bin / curve.Length) * bandsABark));
            double response = 1 / Math.Sqrt(InversePower(cosines, Math.Cos(Math.PI * band / _bands)));
            double decibels = _rangeDecibels * (level * response - 1);
            curve[bin] = (float)Math.Pow(10, decibels / 20);
        }

        return true;
    }

    private static double ToBark(double hertz) =>
        13.1 * Math.Atan(0.00074 * hertz) + 2.24 * Math.Atan(1.85e-8 * hertz * hertz) + 1e-4 * hertz;

    /// <summary>
    /// |A|² = |P|² + |Q|² at the frequency with this cosine. The roots belong to Q and P by turns.
    /// </summary>
    private static double InversePower(ReadOnlySpan<double> roots, double cosine)
    {
        Span<double> powers =
            roots.Length % 2 == 0 ? [(1 + cosine) / 2, (1 - cosine) / 2] : [0.25, 1 - cosine * cosine];
        for (int i = 0; i < roots.Length; i++)
        {
            double distance = 2 * (roots[i] - cosine);
            powers[i % 2] *= distance * distance;
        }

        return powers[0] + powers[1];
    }

    /// <summary>Each vector of angles counts from the last angle of the one before it.</summary>
    private bool ReadCosines(ref VorbisBits bits, scoped Span<double> cosines)
    {
        if (_books.ElementAtOrDefault(bits.Read(VorbisBits.WidthOf(_books.Length))) is not { } book)
        {
            return false;
        }

        float origin = 0;
        for (int at = 0; at < cosines.Length; at += book.Dimension)
        {
            ReadOnlySpan<float> angles = book.ReadVector(ref bits);
            if (angles.IsEmpty)
            {
                return false;
            }

            for (int i = 0; i < Math.Min(angles.Length, cosines.Length - at); i++)
            {
                cosines[at + i] = Math.Cos(origin + angles[i]);
            }

            origin += angles[^1];
        }

        return true;
    }
}
