using System.Runtime.InteropServices;
using System.Text;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Tests.Audio;

public sealed class AudioFormatTests : IDisposable
{
    private const int WaveHeaderBytes = 44;

    private static readonly string Source = TestData.PathOf("louder");
    private static readonly float[] Speech = AudioClip.Load(Source).ToArray();
    private static readonly byte[] Samples = File.ReadAllBytes(Source)[WaveHeaderBytes..];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("wav", "-c:a pcm_u8")]
    [InlineData("wav", "-c:a pcm_s24le -ar 192000")]
    [InlineData("wav", "-c:a pcm_s32le -ac 6 -ar 44100")]
    [InlineData("wav", "-c:a pcm_f64le -rf64 always")]
    [InlineData("wav", "-c:a pcm_mulaw -ar 8000")]
    [InlineData("wav", "-c:a pcm_alaw")]
    [InlineData("wav", "-c:a adpcm_ima_wav -ac 2")]
    [InlineData("aiff", "-c:a pcm_s24be")]
    [InlineData("aiff", "-c:a pcm_f32be -ar 22050")]
    [InlineData("aiff", "-c:a pcm_s16le")]
    [InlineData("mp3", "-ar 44100 -ac 2")]
    [InlineData("mp3", "-id3v2_version 0")]
    [InlineData("ogg", "-c:a libvorbis")]
    [InlineData("ogg", "-c:a libvorbis -af pan=5.1|c2=c0")]
    [InlineData("opus", "")]
    [InlineData("flac", "")]
    public void Every_encoding_gives_the_same_word_from_a_file_or_a_pipe(string extension, string options)
    {
        byte[] bytes = File.ReadAllBytes(External.Ffmpeg(Source, _folder[$"a.{extension}"], options));

        AudioClip fromFile = AudioClip.Load(_folder.Write("misnamed.txt", bytes));
        AudioClip fromPipe = AudioClip.Load(new Pipe(bytes));

        Assert.Equal("louder", TestData.Recognizer.BestWord(fromFile));
        Assert.Equal("louder", TestData.Recognizer.BestWord(fromPipe));
    }

    [Fact]
    public void Files_that_other_software_wrote_give_the_samples_that_ffmpeg_gets()
    {
        Assert.All(OthersFiles(), file =>
        {
            float[] found = ReadInBlocks(file.Path);

            // ffmpeg takes 24 bits in four bytes for floats.
            if (file.Path.Contains("24bit-4byte", StringComparison.Ordinal))
            {
                const int FullScale = 1 << 23;
                Assert.Equal([-96, 23_052, 8_388_607, -8_360_672], found.Select(sample => (int)(sample * FullScale)));
                return;
            }

            // ffmpeg is itself wrong on MPEG's own test of intensity stereo. These samples of the published answer
            // depend on the highest band.
            if (file.Path.EndsWith("l3-test46.mp3", StringComparison.Ordinal))
            {
                int[] places = [7241, 41_111, 64_183, 162_087, 197_729, 276_893];
                float[] published = [-5916, -8308, -13_157, -6424, -9382, 1101];
                Assert.Equal(288_000, found.Length);
                Check.Near(published.Times(1.0 / 32_768), places.Select(place => found[place]), 4e-5);
                return;
            }

            Check.Near(ReadByOracle(file.Path), found, 4e-5);
        });
    }

    [Fact]
    public void Untidy_wav_files_are_read_whole()
    {
        byte[] format = Chunk("fmt ", Format());
        byte[] data = Chunk("data", Samples);
        byte[] odd = Chunk("junk", [1, 2, 3]);
        byte[] list = Chunk("LIST", new byte[400]);
        byte[][] files =
        [
            // A chunk of odd length, padded with a zero, with nothing, or with something else.
            Riff(odd, [0], format, data, list),
            Riff(odd, format, data),
            Riff(odd, [(byte)' '], odd, [(byte)' '], format, odd, [(byte)'x'], data),
            Riff(odd, odd, format, odd, data),
            // A length that the writer never put right.
            Riff(format, Chunk("data", Samples, size: 0)),
            Riff(format, Chunk("data", Samples, size: uint.MaxValue)),
            Riff(format, Chunk("data", [.. Samples, 7], size: 2_000_000_000)),
        ];
        byte[] dataFirst = Riff(data, format);
        byte[] trulyEmpty = Riff(format, Chunk("data", []), list);

        Assert.All(files, file => Assert.Equal(Speech, Load(file).ToArray()));
        Assert.All(files, file => Assert.Equal(Speech, AudioClip.Load(new Pipe(file)).ToArray()));
        Assert.Equal(Speech, Load(dataFirst).ToArray());
        Assert.Empty(Load(trulyEmpty).ToArray());
    }

    [Theory]
    [InlineData("-b 8")]
    [InlineData("-b 16")]
    [InlineData("-b 24")]
    [InlineData("-b 32")]
    [InlineData("-b 16 -c 3")]
    [InlineData("-b 64 -e float")]
    [InlineData("-e mu-law")]
    [InlineData("-e ima-adpcm")]
    public void Big_endian_wav_gives_the_samples_of_its_little_endian_twin(string options)
    {
        Assert.Equal(Convert("-L"), Convert("-B"));

        float[] Convert(string order)
        {
            string path = _folder[$"{order[1]}.wav"];
            Assert.NotNull(External.Run("sox", ["-D", Source, order, .. options.Split(' '), path]));
            return AudioClip.Load(path).ToArray();
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(" ")]
    [InlineData("\0")]
    public void An_odd_aiff_chunk_may_have_any_padding(string padding)
    {
        const int HeaderBytes = 12;
        byte[] tidy = File.ReadAllBytes(External.Ffmpeg(Source, _folder["a.aiff"]));
        byte[] oddChunk = Encoding.ASCII.GetBytes($"NAME\0\0\0\u0003abc{padding}");
        byte[] untidy = [.. tidy[..HeaderBytes], .. oddChunk, .. tidy[HeaderBytes..]];

        Assert.Equal(Speech, AudioClip.Load(new Pipe(untidy)).ToArray());
    }

    [Theory]
    [InlineData("01")]
    [InlineData("10")]
    public void NIST_SPHERE_is_read_in_either_byte_order(string order)
    {
        string[] lines =
        [
            "NIST_1A",
            "   1024",
            "channel_count -i 1",
            "sample_rate -i 16000",
            "sample_n_bytes -i 2",
            $"sample_byte_format -s2 {order}",
            $"sample_count -i {Speech.Length}",
            "end_head\n",
        ];
        byte[] header = Encoding.ASCII.GetBytes(string.Join('\n', lines).PadRight(1024));
        byte[] swapped = [.. Samples.Chunk(2).SelectMany(pair => pair.Reverse())];
        byte[] samples = order == "10" ? swapped : Samples;

        AudioClip clip = AudioClip.Load(_folder.Write("SA1.WAV", [.. header, .. samples]));

        Assert.Equal(Speech, clip.ToArray());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, -1)]
    [InlineData(32768, 32768)]
    public void Silent_opposite_and_oversized_channels_keep_the_word(float left, float right)
    {
        float[] stereo = [.. Speech.SelectMany(sample => new[] { left * sample, right * sample })];

        AudioClip clip = AudioClip.FromSamples(stereo, 16000, channels: 2);

        Check.Near(Speech.Times(left == 0 ? 0.5 : 1), clip.ToArray());
    }

    [Theory]
    [InlineData("m4a", "M4A")]
    [InlineData("webm", "WebM")]
    public async Task The_library_names_a_foreign_format_and_the_tool_converts_it(string extension, string name)
    {
        string path = External.Ffmpeg(Source, _folder[$"words/louder/a b.{extension}"]);

        Check.Fails<InvalidDataException>(() => AudioClip.Load(path), name, "ffmpeg -i");

        ToolRun training = await ToolRun.Of("train", _folder["words"], "-o", _folder["a.isw"]);
        ToolRun recognition = await ToolRun.Of("recognize", _folder["a.isw"], path);
        training.ShowsSuccess("1 take");
        recognition.ShowsSuccess("louder (");
    }

    [Theory]
    [InlineData("avi")]
    [InlineData("mpg")]
    [InlineData("flv")]
    public void A_video_is_not_taken_for_the_mp3_inside_it(string extension)
    {
        string path = External.Ffmpeg(Source, _folder[$"a.{extension}"], "-c:a libmp3lame -ar 22050");

        Check.Fails<InvalidDataException>(() => AudioClip.Load(path), "is a video", "ffmpeg -i");
    }

    [Theory]
    [InlineData("wav", "")]
    [InlineData("wav", "-c:a adpcm_ima_wav -ac 2")]
    [InlineData("ogg", "")]
    public void A_part_far_into_a_file_is_that_part(string extension, string options)
    {
        string noise = _folder.Write("long.wav", Signals.Noise(20, 0.1).ToClip());
        string path = External.Ffmpeg(noise, _folder[$"a.{extension}"], options);
        AudioClip whole = AudioClip.Load(path);

        foreach (double seconds in new[] { 0.5, 7.3, 12.01, 19.5 })
        {
            var start = TimeSpan.FromSeconds(seconds);
            var end = TimeSpan.FromSeconds(seconds + 0.4);
            AudioClip part = new Recording(path) { Start = start, End = end }.Load();
            Check.Near(whole.Slice(start, end).ToArray(), part.ToArray());
        }
    }

    [Fact]
    public void What_is_past_a_limit_is_refused_without_a_large_allocation()
    {
        byte[] tooLong = Riff(Chunk("fmt ", Format(rate: 8000)), Chunk("data", new byte[2 * 8000 * 121]));
        byte[] tooWide = Riff(Chunk("fmt ", Format(channels: 60000)), Chunk("data", []));
        byte[] tooFast = Riff(Chunk("fmt ", Format(rate: 2_000_000_000)), Chunk("data", []));
        byte[] hugeFormat = Riff(Chunk("fmt ", Format(), size: 4_000_000_000));

        long allocated = Check.BytesAllocatedBy(() =>
        {
            Check.Fails<InvalidDataException>(() => Load(tooLong), "120 seconds", "isoword listen");
            Check.Fails<InvalidDataException>(() => Load(tooWide), "60000 channels");
            Check.Fails<InvalidDataException>(() => Load(tooFast), "2000000000 Hz");
            Check.Fails<InvalidDataException>(() => Load(hugeFormat), "ends before its audio");
        });

        Assert.InRange(allocated, 0, 300_000);
    }

    /// <summary>A test cannot be skipped from inside an assertion, so what it needs is looked for first.</summary>
    private static Recording[] OthersFiles()
    {
        External.Find("ffmpeg");
        External.Find("sox");
        return [.. Recordings.Any(TestData.Real("../audio-formats"))];
    }

    private static float[] ReadInBlocks(string path)
    {
        using var reader = AudioReader.Open(path);
        var samples = new List<float>();
        float[] block = new float[1000];
        while (reader.Read(block) is > 0 and int count)
        {
            samples.AddRange(block[..count]);
        }

        return [.. samples];
    }

    /// <summary>
    /// ffmpeg reads big-endian WAV in the wrong byte order, so it gets a little-endian twin, or sox stands in.
    /// </summary>
    private static float[] ReadByOracle(string path)
    {
        string twin = path.Replace("-be-", "-le-", StringComparison.Ordinal)
            .Replace("-be.", "-le.", StringComparison.Ordinal);
        string source = File.Exists(twin) ? twin : path;
        bool isBigEndian = File.ReadAllBytes(source).AsSpan().StartsWith("RIFX"u8);

        // Later parts with more channels are mixed with equal weights, where ffmpeg would weigh them as a cinema's.
        bool gainsChannels = path.EndsWith("increasing-number-of-channels.flac", StringComparison.Ordinal);
        string[] mixing = gainsChannels ? ["-af", "pan=mono|c0<c0+c1+c2+c3+c4+c5"] : [];
        byte[] bytes = isBigEndian
            ? External.Run("sox", source, "-t", "f32", "-L", "-")
            : External.Run("ffmpeg", ["-i", source, .. mixing, "-f", "f32le", "-"]);
        return MemoryMarshal.Cast<byte, float>(bytes).ToArray();
    }

    private static AudioClip Load(byte[] file) => AudioClip.Load(new MemoryStream(file));

    /// <summary>The body of a format chunk for 16-bit PCM.</summary>
    private static byte[] Format(int rate = 16000, int channels = 1)
    {
        byte[] pcm = [1, 0];
        byte[] bytesPerSecond = [0, 0, 0, 0];
        byte[] blockAlign = [2, 0];
        byte[] bits = [16, 0];
        return
        [
            .. pcm,
            .. BitConverter.GetBytes((ushort)channels),
            .. BitConverter.GetBytes(rate),
            .. bytesPerSecond,
            .. blockAlign,
            .. bits,
        ];
    }

    private static byte[] Chunk(string name, byte[] body, uint? size = null)
    {
        uint statedSize = size ?? (uint)body.Length;
        return [.. Encoding.ASCII.GetBytes(name), .. BitConverter.GetBytes(statedSize), .. body];
    }

    private static byte[] Riff(params byte[][] chunks) => Chunk("RIFF", [.. "WAVE"u8, .. chunks.Flatten()], size: 0);
}
