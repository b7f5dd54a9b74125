using System.Numerics.Tensors;
using System.Text;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Tests.Audio;
using IsolatedWordSdk.Tests.Compatibility;
using IsolatedWordSdk.Tests.Storage;

namespace IsolatedWordSdk.Tests.Hardening;

/// <summary>
/// Damaged input must work or throw a documented exception, in bounded memory. <c>ISOWORD_FUZZ</c> multiplies the
/// number of cases.
/// </summary>
public sealed class FuzzTests : IDisposable
{
    private const long MostBytes = 200_000_000;

    /// <summary>Integers and floats at their limits.</summary>
    private static readonly byte[][] BinaryScraps =
    [
        BitConverter.GetBytes(int.MaxValue),
        BitConverter.GetBytes(-1),
        BitConverter.GetBytes(0),
        BitConverter.GetBytes(float.PositiveInfinity),
        BitConverter.GetBytes(float.MaxValue),
        BitConverter.GetBytes(1),
    ];

    /// <summary>What means something in CSV, in JSON or in a number.</summary>
    private static readonly string[] TextScraps = "\" , \n - { [ ( * null 0 9 99999 1e308 NaN \\ud800 true".Split(' ');

    private static readonly byte[][] Scraps = [.. BinaryScraps, .. TextScraps.Select(Encoding.UTF8.GetBytes)];

    private readonly TempFolder _folder = new();

    public static TheoryData<string> CompatibilityPresets => SavedModelTests.Presets;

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
    public void Sphere()
    {
        string[] lines =
        [
            "NIST_1A",
            "   1024",
            "channel_count -i 1",
            "sample_count -i 500",
            "sample_rate -i 16000",
            "sample_n_bytes -i 2",
            "sample_byte_format -s2 01",
            "end_head\n",
        ];

        // Spaces fill the header's 1024 bytes, and serve as the 500 samples.
        byte[] file = Encoding.ASCII.GetBytes(string.Join('\n', lines).PadRight(1024 + 2 * 500));

        Fuzz(file, reach: 130, cases: 200, Hear);
    }

    [Theory]
    [MemberData(nameof(CompatibilityPresets))]
    public void Model(string preset)
    {
        byte[] model = File.ReadAllBytes(SavedModelTests.PathOf(preset));
        AudioClip clip = TestData.Clip("stop");

        Fuzz(model, model.Length, cases: 10, Use);

        // Damage inside an entry gets past the archive's checksums.
        Check.Property(30 * Check.Effort, random =>
        {
            string entry = random.Pick("model.json", "model.bin");
            byte[] damaged = ModelFileTests.Edit(model, entry, bytes => Damage(bytes, bytes.Length, random));
            Survives(() => Use(damaged));
        });

        void Use(byte[] bytes)
        {
            Recognizer recognizer = Recognizer.Load(new MemoryStream(bytes));
            Assert.InRange(recognizer.Recognize(clip).Confidence, 0, 1);
        }
    }

    [Theory]
    [InlineData("encoder-2.bin")]
    [InlineData("first/encoder-1.bin")]
    public void Encoder_file(string name)
    {
        AudioClip clip = TestData.Clip("stop");
        byte[] weights = File.ReadAllBytes(Path.Combine(TestData.Root, "data", "encoder", name));

        Fuzz(weights, reach: 60, cases: 40, Use);

        void Use(byte[] bytes)
        {
            FrameEncoder encoder = FrameEncoder.Load(_folder.Write("e.bin", bytes));
            FeatureSequence frames = EncoderFrontEnd.For(encoder).Extract(clip);
            Assert.True(TensorPrimitives.IsFiniteAll(frames.Values.Span));
        }
    }

    [Fact]
    public void Labels()
    {
        const string Valid = "0.5\t1.25\tlights on\n2\t3\tstop\n";

        Fuzz(Valid, bytes => Recordings.Timed("a.wav", _folder.Write("l.txt", bytes)));
    }

    [Fact]
    public void Manifest()
    {
        const string Valid = "path,word,speaker,start,end\n\"a b.wav\",up,x,0.1,0.5\nb.wav,down,,,\n";

        Fuzz(Valid, bytes => Recordings.Labeled(_folder.Write("m.csv", bytes)));
    }

    [Fact]
    public void Pipeline_file()
    {
        string valid = Preset.Named("lpc-vq-split-vus").Pipeline.ToJson();

        Fuzz(valid, bytes => Pipeline.Load(_folder.Write("p.json", bytes)));
    }

    [Fact]
    public void Lexicon_file()
    {
        const string Valid = "# a comment\none play stop\ntwo next\n";
        var lexicon = new Lexicon(TestData.Recognizer);

        Fuzz(Valid, bytes => lexicon.AddFile(_folder.Write("l.txt", bytes)));
    }

    private static void Hear(byte[] bytes)
    {
        AudioClip clip = AudioClip.Load(new MemoryStream(bytes));
        Assert.True(clip.Samples.IsEmpty || TensorPrimitives.IsFiniteAll(clip.Samples.Span));
    }

    private static void Fuzz(string text, Action<byte[]> read) =>
        Fuzz(Encoding.UTF8.GetBytes(text), text.Length, cases: 400, read);

    private static void Fuzz(byte[] valid, int reach, int cases, Action<byte[]> read)
    {
        read(valid);
        Check.Property(cases * Check.Effort, random => Survives(() => read(Damage(valid, reach, random))));
    }

    private static void FuzzPages(byte[] valid)
    {
        Check.Property(100 * Check.Effort, random =>
        {
            List<byte[]> pages = OggPages.Split(valid);
            byte[] page = pages[random.Next(3)];
            byte[] damaged = Damage(page, page.Length, random);
            Array.Copy(damaged, page, Math.Min(damaged.Length, page.Length));
            OggPages.Seal(page);

            Survives(() => Hear(pages.Flatten()));
        });
    }

    private byte[] Encode(string extension, string options) =>
        File.ReadAllBytes(External.Ffmpeg(TestData.PathOf("stop"), _folder[$"a.{extension}"], $"{options} -bitexact"));

    private static void Survives(Action read)
    {
        Exception error = null;
        long allocated = Check.BytesAllocatedBy(() => error = Record.Exception(read));

        Assert.True(error is null or InvalidDataException, $"{error}");
        Assert.InRange(allocated, 0, MostBytes);
    }

    /// <summary>
    /// Overwrites, inserts or cuts off at a few places among the first <paramref name="reach"/> bytes. Early places are
    /// likelier, as headers are.
    /// </summary>
    private static byte[] Damage(byte[] bytes, int reach, Random random)
    {
        for (int left = random.Next(1, 3); left > 0 && bytes.Length > 0; left--)
        {
            double share = Math.Pow(random.NextDouble(), random.Next(1, 3));
            int at = (int)(Math.Min(reach, bytes.Length) * share);
            byte[] scrap = random.Next(3) == 0 ? [(byte)random.Next(256)] : random.Pick(Scraps);
            int bytesLost = random.Next(10) switch
            {
                0 => bytes.Length - at,
                1 or 2 => 0,
                _ => scrap.Length,
            };
            bytes = [.. bytes[..at], .. scrap, .. bytes.Skip(at + bytesLost)];
        }

        return bytes;
    }
}
