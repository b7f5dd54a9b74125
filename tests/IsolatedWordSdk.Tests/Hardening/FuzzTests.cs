using System.Text;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Tests.Audio;
using IsolatedWordSdk.Tests.Storage;

namespace IsolatedWordSdk.Tests.Hardening;

/// <summary>Damaged input must work or throw a documented exception, in bounded memory. <c>ISOWORD_FUZZ</c> multiplies the number of cases.</summary>
public sealed class FuzzTests : IDisposable
{
    private const long MostBytes = 200_000_000;

    private static readonly byte[][] Scraps =
    [
        [0xFF, 0xFF, 0xFF, 0x7F], [0xFF, 0xFF, 0xFF, 0xFF], [0, 0, 0, 0], [0, 0, 0x80, 0x7F], [0xFF, 0xFF, 0x7F, 0x7F], [1, 0, 0, 0],
        .. "\" , \n - { [ ( * null 0 9 99999 1e308 NaN \\ud800 true".Split(' ').Select(Encoding.UTF8.GetBytes),
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("wav", "")]
    [InlineData("wav", "-c:a pcm_f32le -ac 3")]
    [InlineData("wav", "-c:a adpcm_ima_wav")]
    [InlineData("wav", "-c:a pcm_mulaw -rf64 always")]
    [InlineData("aiff", "")]
    [InlineData("ogg", "")]
    [InlineData("flac", "")]
    [InlineData("mp3", "")]
    public void Audio(string extension, string options) =>
        Fuzz(Encode(extension, options), reach: 100, cases: 150, Hear);

    [Theory]
    [InlineData("mp3", "-ac 2 -ar 44100")]
    [InlineData("mp3", "-ar 8000")]
    [InlineData("mp2", "-ac 2")]
    [InlineData("flac", "-ac 2 -metadata_header_padding 0")]
    public void Packets(string extension, string options) =>
        Fuzz(Encode(extension, options), reach: int.MaxValue, cases: 150, Hear);

    /// <summary>The damaged page gets a right checksum, so that the damage reaches the codec.</summary>
    [Theory]
    [InlineData("ogg", "-ac 2")]
    [InlineData("opus", "-b:a 16k")]
    [InlineData("opus", "-ac 6")]
    [InlineData("oga", "-ac 2")]
    public void Ogg_packets(string extension, string options) => FuzzPages(Encode(extension, options));

    [Fact]
    public void Early_Vorbis() => FuzzPages(new RandomVorbis(new Random(1)).Create());

    [Fact]
    public void Sphere() => Fuzz(
        [.. Encoding.ASCII.GetBytes("NIST_1A\n   1024\nchannel_count -i 1\nsample_count -i 500\nsample_rate -i 16000\nsample_n_bytes -i 2\nsample_byte_format -s2 01\nend_head\n".PadRight(2024))], reach: 130, cases: 200, Hear);

    [Theory]
    [MemberData(nameof(CompatibilityPresets))]
    public void Model(string preset)
    {
        byte[] model = File.ReadAllBytes(Compatibility.SavedModelTests.PathOf(preset));
        AudioClip clip = TestData.Clip("stop");
        Fuzz(model, model.Length, cases: 10, Use);
        Check.Property(30 * Check.Effort, random => Survives(() => Use(ModelFileTests.Edit(model, random.Next(2) == 0 ? "model.json" : "model.bin", bytes => Damage(bytes, bytes.Length, random)))));

        void Use(byte[] bytes) => Assert.InRange(Recognizer.Load(new MemoryStream(bytes)).Recognize(clip).Confidence, 0, 1);
    }

    [Theory]
    [InlineData("encoder-2.bin")]
    [InlineData("first/encoder-1.bin")]
    public void Encoder_file(string name)
    {
        AudioClip clip = TestData.Clip("stop");
        Fuzz(File.ReadAllBytes(Path.Combine(TestData.Root, "data", "encoder", name)), reach: 60, cases: 40, bytes =>
        {
            FeatureSequence frames = EncoderFrontEnd.For(FrameEncoder.Load(_folder.Write("e.bin", bytes))).Extract(clip);
            Assert.True(System.Numerics.Tensors.TensorPrimitives.IsFiniteAll(frames.Values.Span));
        });
    }

    [Fact]
    public void Labels() => Fuzz("0.5\t1.25\tlights on\n2\t3\tstop\n", bytes => Recordings.Timed("a.wav", _folder.Write("l.txt", bytes)));

    [Fact]
    public void Manifest() => Fuzz("path,word,speaker,start,end\n\"a b.wav\",up,x,0.1,0.5\nb.wav,down,,,\n", bytes => Recordings.Labeled(_folder.Write("m.csv", bytes)));

    [Fact]
    public void Pipeline_file() => Fuzz(Preset.Named("lpc-vq-split-vus").Pipeline.ToJson(), bytes => Pipeline.Load(_folder.Write("p.json", bytes)));

    [Fact]
    public void Lexicon_file()
    {
        var lexicon = new Lexicon(TestData.Recognizer);
        Fuzz("# a comment\none play stop\ntwo next\n", bytes => lexicon.AddFile(_folder.Write("l.txt", bytes)));
    }

    public static TheoryData<string> CompatibilityPresets => Compatibility.SavedModelTests.Presets;

    private static void Hear(byte[] bytes) => Assert.True(System.Numerics.Tensors.TensorPrimitives.IsFiniteAll<float>([0, .. AudioClip.Load(new MemoryStream(bytes)).Samples.Span]));

    private static void Fuzz(string text, Action<byte[]> read) => Fuzz(Encoding.UTF8.GetBytes(text), text.Length, cases: 400, read);

    private static void Fuzz(byte[] valid, int reach, int cases, Action<byte[]> read)
    {
        read(valid);
        Check.Property(cases * Check.Effort, random => Survives(() => read(Damage(valid, reach, random))));
    }

    private static void FuzzPages(byte[] valid) => Check.Property(100 * Check.Effort, random =>
    {
        List<byte[]> pages = OggPages.Split(valid);
        byte[] page = pages[random.Next(3)];
        Damage(page, page.Length, random).Take(page.Length).ToArray().CopyTo(page, 0);
        OggPages.Seal(page);
        Survives(() => Hear([.. pages.SelectMany(bytes => bytes)]));
    });

    private byte[] Encode(string extension, string options) =>
        File.ReadAllBytes(External.Ffmpeg(TestData.PathOf("stop"), _folder[$"a.{extension}"], $"{options} -bitexact"));

    private static void Survives(Action read)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception error = Record.Exception(read);
        Assert.True(error is null or InvalidDataException, $"{error}");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
    }

    /// <summary>Overwrites, inserts or cuts off at a few places among the first <paramref name="reach"/> bytes. Early places are likelier, as headers are.</summary>
    private static byte[] Damage(byte[] bytes, int reach, Random random)
    {
        for (int left = random.Next(1, 3); left > 0 && bytes.Length > 0; left--)
        {
            int at = (int)(Math.Min(reach, bytes.Length) * Math.Pow(random.NextDouble(), random.Next(1, 3)));
            byte[] scrap = random.Next(3) == 0 ? [(byte)random.Next(256)] : Scraps[random.Next(Scraps.Length)];
            bytes = [.. bytes[..at], .. scrap, .. bytes.Skip(random.Next(10) switch { 0 => bytes.Length, 1 or 2 => at, _ => at + scrap.Length })];
        }

        return bytes;
    }
}
