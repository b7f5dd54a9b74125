using System.Runtime.InteropServices;
using IsolatedWordSdk.Audio.Mpeg;

namespace IsolatedWordSdk.Tests.Audio;

public sealed class Mp3Tests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(8000, "")]
    [InlineData(44100, "")]
    [InlineData(16000, "-p")]
    [InlineData(16000, "--freeformat -b 100")]
    public void Every_sample_is_where_it_was_recorded(int rate, string options)
    {
        float[] speech = TestData.Clip("louder").Resample(rate).ToArray();
        string wave = _folder.Write("a.wav", speech.ToClip(rate));
        string[] extra = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string kilohertz = FormattableString.Invariant($"{rate / 1000.0:0.#}");
        byte[] file = External.Run("lame", ["-b", "64", "--resample", kilohertz, .. extra, wave, _folder["a.mp3"]]);
        Assert.NotNull(file);

        float[] found = AudioClip.Load(_folder["a.mp3"]).ToArray();

        Assert.Equal(speech.Length, found.Length);
        Assert.InRange(found.Plus(speech.Times(-1)).Power() / speech.Power(), 0, 0.02);
    }

    [Theory]
    [InlineData("a.mp3", "-ar 24000")]
    [InlineData("a.mp3", "-ar 8000 -write_xing 0")]
    [InlineData("a.mp2", "-c:a libtwolame -b:a 64k -mode joint_stereo -error_protection 1")]
    public void Rarer_kinds_give_the_samples_that_mpg123_gets(string name, string options)
    {
        string path = Sound.Speech(new Random(1), 44100, 2, seconds: 2).Encode(_folder[name], options);
        Sound.AssertSame(Sound.ByMpg123(path), Sound.Read(path).Samples, 2e-5);
    }

    [Fact]
    public void Zeros_and_tags_before_and_after_change_nothing()
    {
        byte[] file = File.ReadAllBytes(External.Ffmpeg(TestData.PathOf("louder"), _folder["a.mp3"]));
        byte[] size = [0, 0, (byte)(file.Length >> 7), (byte)(file.Length & 0x7F)];
        byte[] tagWithAudio = [.. "ID3\u0003\0\0"u8, .. size, .. file];
        byte[] zeros = new byte[70_000];
        byte[][] untidy =
        [
            [.. zeros, .. file, .. zeros],
            [.. tagWithAudio, .. zeros, .. file, .. tagWithAudio],
        ];
        Assert.All(untidy, bytes => Assert.Equal(Sound.Read(file).Samples, Sound.Read(new Pipe(bytes)).Samples));
    }

    [Fact]
    public void A_file_may_start_inside_a_packet()
    {
        Check.Property(3, random =>
        {
            Sound speech = Sound.Speech(random, random.Pick(8000, 22050, 44100), random.Next(1, 3), seconds: 4);
            byte[] file = File.ReadAllBytes(speech.Encode(_folder["a.mp3"], "-write_xing 0"));
            Sound whole = Sound.Read(file);
            for (int cut = 0; cut < 10; cut++)
            {
                int at = random.Next(100, file.Length / 3);
                Sound rest = Sound.Read(new Pipe(file[at..]));
                Check.Near(1 - (double)at / file.Length, (double)rest.Frames / whole.Frames, 0.03);
                int last = rest.Frames / 2;
                Sound.AssertSame(whole.Part(whole.Frames - last, last), rest.Part(rest.Frames - last, last), 0);
            }
        });
    }

    [Fact]
    public void A_file_without_a_tag_is_kept_whole_after_one_with()
    {
        byte[] tagged = File.ReadAllBytes(External.Ffmpeg(TestData.PathOf("play"), _folder["a.mp3"]));
        string path = External.Ffmpeg(TestData.PathOf("stop"), _folder["b.mp3"], "-write_xing 0 -id3v2_version 0");
        byte[] bare = File.ReadAllBytes(path);
        float[] expected = [.. Sound.Read(tagged).Samples, .. Sound.Read(bare).Samples];
        Sound.AssertSame(expected, Sound.Read([.. tagged, .. bare]).Samples, 1e-3);
    }

    [Theory]
    [InlineData("mp3", 1, 2)]
    [InlineData("mp3", 2, 1)]
    [InlineData("mp2", 1, 2)]
    [InlineData("mp2", 2, 1)]
    public void A_stream_may_change_its_channels_between_any_two_packets(string kind, int first, int second)
    {
        string tone = _folder.Write("a.wav", Signals.Tone(440, seconds: 0.144, amplitude: 0.3).ToClip());
        byte[][] PacketsWith(int channels)
        {
            // At these rates every packet has 384 bytes, and without a reservoir each stands alone.
            string bare = kind == "mp3" ? "-reservoir 0 -write_xing 0 -id3v2_version 0" : "";
            string options =
                $"-af aloop=9:9999,pan={channels}c|c0=c0{(channels == 2 ? "|c1=c0" : "")} -ar 48000 -b:a 128k {bare}";
            return
            [
                .. File.ReadAllBytes(External.Ffmpeg(tone, _folder[$"{channels}.{kind}"], options.Trim())).Chunk(384),
            ];
        }

        (byte[][] own, byte[][] other) = (PacketsWith(first), PacketsWith(second));
        byte[] mixed = [.. own.SelectMany((packet, index) => index % 8 is 3 or 4 ? other[index] : packet)];

        Sound whole = Sound.Read([.. own.SelectMany(packet => packet)]);
        Sound changing = Sound.Read(mixed);

        Assert.Equal((first, whole.Frames), (changing.Channels, changing.Frames));
        Assert.InRange(changing.Samples.Plus(whole.Samples.Times(-1)).Power() / whole.Samples.Power(), 0, 0.05);
    }

    [Fact]
    public void The_standard_s_own_streams_give_their_samples()
    {
        string folder = Environment.GetEnvironmentVariable("ISOWORD_MPEG_TESTS");
        Assert.SkipWhen(folder is null, "ISOWORD_MPEG_TESTS is not set; see data/README.md.");
        string[] streams =
        [
            .. Directory
                .GetFiles(folder, "l?-*.bit")
                .Where(path =>
                    !Path.GetFileName(path).StartsWith("l1", StringComparison.Ordinal)
                    && !path.Contains("nonstandard", StringComparison.Ordinal)
                    && new FileInfo(Path.ChangeExtension(path, ".pcm")) is { Exists: true, Length: > 0 }
                ),
        ];

        Assert.NotEmpty(streams);
        Assert.All(streams, path =>
        {
            Sound found = Sound.Read(path);
            float[] expected = ReadExpected(path, found.Channels);

            // One stream begins with two packets whose data is lost. We give silence for those, and the reference nothing.
            int lost = path.Contains("sin1k0db", StringComparison.Ordinal) ? 2 * 1152 * found.Channels : 0;
            float[] clipped = Array.ConvertAll(found.Samples[lost..], sample => Math.Clamp(sample, -1, 1));
            int length = Math.Min(expected.Length, clipped.Length);

            // Some references lack the last packet. Those of layer II are filled up to a block with what came before.
            Assert.InRange(clipped.Length - length, 0, 1152 * found.Channels);
            Assert.InRange(expected.Length - length, 0, path.Contains("l2-fl", StringComparison.Ordinal) ? 32_767 : 0);
            Sound.AssertSame(expected.AsSpan(0, length), clipped.AsSpan(0, length), 1e-4);
        });
    }

    [Fact]
    public void Raw_samples_are_not_taken_for_mp3()
    {
        Check.Property(200, random =>
        {
            double level = Math.Pow(10, -4 * random.NextDouble());
            float[] signal =
                random.Next(2) == 0
                    ? Signals.Noise(0.6, level / 4, random.Next())
                    : Signals.Tone(random.Next(50, 4000), 0.6, amplitude: level);
            byte[] raw = signal.ToPcm();

            Check.Fails<InvalidDataException>(() => Sound.Read(raw), "not audio in a known format");
        });
    }

    [Fact]
    public void Tools_that_LAME_lacks_give_what_ffmpeg_gets()
    {
        Check.Property(16 * Check.Effort, random =>
        {
            string path = _folder.Write("a.mp3", new RandomMp3(random).Create());
            float[] expected = Sound.ByFfmpeg(path);
            Sound.AssertSame(expected, Sound.Read(path).Samples, 1e-4 * expected.Max());
        });
    }

    /// <summary>The samples beside a stream have each packet's own channels. Here they get those of the first.</summary>
    private static float[] ReadExpected(string path, int channels)
    {
        byte[] stream = File.ReadAllBytes(path);
        short[] written = MemoryMarshal
            .Cast<byte, short>(File.ReadAllBytes(Path.ChangeExtension(path, ".pcm")))
            .ToArray();
        float[] samples = Array.ConvertAll(written, sample => sample / 32768f);
        if (!path.Contains("he_mode", StringComparison.Ordinal))
        {
            return samples;
        }

        List<float> expected = [];
        int at = 0;
        int read = 0;
        while (read < samples.Length)
        {
            MpegHeader header = MpegHeader.TryRead(stream.AsSpan(at)).Value;
            IEnumerable<float[]> frames = samples
                .Skip(read)
                .Take(header.Frames * header.Channels)
                .Chunk(header.Channels);
            expected.AddRange(
                frames.SelectMany(frame =>
                    frame.Length == channels ? frame : Enumerable.Repeat(frame.Average(), channels)
                )
            );
            read += header.Frames * header.Channels;
            at += header.PacketBytes(freeBytes: 0);
        }

        return [.. expected];
    }
}
