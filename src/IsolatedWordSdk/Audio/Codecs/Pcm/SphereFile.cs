using System.Globalization;
using System.Text;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads the text header of NIST SPHERE, which TIMIT's .WAV files are.</summary>
internal static class SphereFile
{
    /// <summary>A line with the format's mark, and a line with the header's length.</summary>
    private const int PreambleBytes = 16;
    private const int MarkBytes = 8;
    private const int MostHeaderBytes = 1 << 16;

    public static AudioDecoder Open(ByteSource source)
    {
        Dictionary<string, string> fields = ReadFields(source);
        Pcm format = ReadFormat(fields);
        int rate = Number(fields, "sample_rate") ?? throw new InvalidDataException("its header has no sample rate");
        int channels = Number(fields, "channel_count") ?? 1;
        long frames = Number(fields, "sample_count") ?? 0;
        long length = frames > 0 ? frames * channels * format.Bytes : long.MaxValue;
        return new PcmDecoder(source, rate, channels, format, length);
    }

    /// <summary>Each line has a name, a type and a value. If a name is repeated, the first counts.</summary>
    private static Dictionary<string, string> ReadFields(ByteSource source)
    {
        ReadOnlySpan<byte> digits = source.Take(PreambleBytes).AsSpan(MarkBytes);
        bool isNumber = int.TryParse(digits, CultureInfo.InvariantCulture, out int size);
        if (!isNumber || size is <= PreambleBytes or > MostHeaderBytes)
        {
            throw new InvalidDataException("its header has no usable length");
        }

        string text = Encoding.Latin1.GetString(source.Take(size - PreambleBytes));
        var fields = new Dictionary<string, string>();
        foreach (string line in text.Split('\n'))
        {
            if (line.Split(' ', 3) is [string name, _, string value])
            {
                fields.TryAdd(name.Trim(), value.Trim());
            }
        }

        return fields;
    }

    private static Pcm ReadFormat(Dictionary<string, string> fields)
    {
        // The order of the bytes is "01" if the lowest comes first.
        bool isBigEndian = !fields.GetValueOrDefault("sample_byte_format", "01").StartsWith('0');
        return fields.GetValueOrDefault("sample_coding", "pcm") switch
        {
            "pcm" => new Pcm(PcmKind.Signed, Number(fields, "sample_n_bytes") ?? 2, isBigEndian),
            "ulaw" or "mu-law" => new Pcm(PcmKind.MuLaw, 1),
            "alaw" => new Pcm(PcmKind.ALaw, 1),
            _ => throw new ForeignFormatException("a compressed NIST SPHERE file"),
        };
    }

    private static int? Number(Dictionary<string, string> fields, string name)
    {
        string? text = fields.GetValueOrDefault(name);
        return double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? (int)value : null;
    }
}
