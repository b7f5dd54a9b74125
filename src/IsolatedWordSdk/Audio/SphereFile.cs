using System.Globalization;
using System.Text;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads the text header of NIST SPHERE, which TIMIT's .WAV files are.</summary>
internal static class SphereFile
{
    private const int Preamble = 16;

    public static AudioDecoder Open(ByteSource source)
    {
        int size = int.TryParse(source.Take(Preamble).AsSpan(8), CultureInfo.InvariantCulture, out int given) && given is > Preamble and <= 1 << 16
            ? given
            : throw new InvalidDataException("its header has no usable length");
        ILookup<string, string> fields = Encoding.Latin1.GetString(source.Take(size - Preamble)).Split('\n')
            .Select(line => line.Split(' ', 3, StringSplitOptions.TrimEntries)).Where(parts => parts.Length == 3).ToLookup(parts => parts[0], parts => parts[2]);
        int? Number(string name) => double.TryParse(fields[name].FirstOrDefault(), CultureInfo.InvariantCulture, out double value) ? (int)value : null;

        Pcm format = fields["sample_coding"].FirstOrDefault("pcm") switch
        {
            "pcm" => new(PcmKind.Signed, Number("sample_n_bytes") ?? 2, IsBigEndian: fields["sample_byte_format"].FirstOrDefault("01") is not ['0', ..]),
            "ulaw" or "mu-law" => new(PcmKind.MuLaw, 1),
            "alaw" => new(PcmKind.ALaw, 1),
            _ => throw new ForeignFormatException("a compressed NIST SPHERE file"),
        };
        int channels = Number("channel_count") ?? 1;
        long length = Number("sample_count") is > 0 and int frames ? (long)frames * channels * format.Bytes : long.MaxValue;
        return new PcmDecoder(source, Number("sample_rate") ?? throw new InvalidDataException("its header has no sample rate"), channels, format, length);
    }
}
