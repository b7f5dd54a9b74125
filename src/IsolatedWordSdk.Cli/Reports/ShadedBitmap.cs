namespace IsolatedWordSdk.Cli.Reports;

/// <summary>A table of values as a BMP picture, in which the greatest is darkest.</summary>
/// <remarks>The rows of a BMP rise from the bottom, as a chart's axis does.</remarks>
internal static class ShadedBitmap
{
    private const int FileHeaderBytes = 14;
    private const int InfoHeaderBytes = 40;
    private const int HeaderBytes = FileHeaderBytes + InfoHeaderBytes;
    private const int PixelBytes = 4;

    /// <summary>The compression, the size of the pixels, two resolutions and two counts of colours may be 0.</summary>
    private const int OptionalFields = 6;

    // How far the darkest shade lies from white.
    private const int BlueDepth = 150;
    private const int GreenDepth = 215;
    private const int RedDepth = 245;

    /// <summary>Keeps a table of equal values from dividing by zero.</summary>
    private const float LeastRange = 1e-9f;

    public static byte[] Create(int columns, int rows, Func<int, int, float> valueAt)
    {
        float[] values = new float[columns * rows];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = valueAt(i % columns, i / columns);
        }

        float least = values.DefaultIfEmpty().Min();
        float most = values.DefaultIfEmpty().Max();

        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        WriteHeader(writer, columns, rows);
        foreach (float value in values)
        {
            WritePixel(writer, darkness: (value - least) / (most - least + LeastRange));
        }

        return file.ToArray();
    }

    private static void WriteHeader(BinaryWriter writer, int columns, int rows)
    {
        const int Reserved = 0;
        const short Planes = 1;
        const short PixelBits = 8 * PixelBytes;

        writer.Write("BM"u8);
        writer.Write(HeaderBytes + PixelBytes * columns * rows);
        writer.Write(Reserved);
        writer.Write(HeaderBytes);

        writer.Write(InfoHeaderBytes);
        writer.Write(columns);
        writer.Write(rows);
        writer.Write(Planes);
        writer.Write(PixelBits);
        writer.Write(new byte[OptionalFields * sizeof(int)]);
    }

    private static void WritePixel(BinaryWriter writer, float darkness)
    {
        const byte Opaque = byte.MaxValue;

        writer.Write((byte)(byte.MaxValue - BlueDepth * darkness));
        writer.Write((byte)(byte.MaxValue - GreenDepth * darkness));
        writer.Write((byte)(byte.MaxValue - RedDepth * darkness));
        writer.Write(Opaque);
    }
}
