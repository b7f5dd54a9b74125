using System.Runtime.InteropServices;
using System.Text;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Tests.Audio;

public sealed class AudioFormatTests : IDisposable
{
    private static readonly float[] Speech = TestData.Clip("louder").ToArray();
    private static readonly byte[] Samples = File.ReadAllBytes(TestData.PathOf("louder"))[44..];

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
        byte[] bytes = File.ReadAllBytes(External.Ffmpeg(TestData.PathOf("louder"), _folder[$"a.{extension}"], options));
        Assert.All([AudioClip.Load(_folder.Write("misnamed.txt", bytes)), AudioClip.Load(new Pipe(bytes))], clip => Assert.Equal("louder", TestData.Recognizer.Recognize(clip).Alternatives[0].Word));
    }

    [Fact]
    public void Files_that_other_software_wrote_give_the_samples_that_ffmpeg_gets() => Assert.All(OthersFiles(), file =>
    {
        using var reader = AudioReader.Open(file.Path);
        var found = new List<float>();
        float[] block = new float[1000];
        for (int count; (count = reader.Read(block)) > 0;)
        {
            found.AddRange(block[..count]);
        }

        // ffmpeg takes 24 bits in four bytes for floats, and reads big-endian WAV in the wrong byte order.
        if (file.Path.Contains("24bit-4byte", StringComparison.Ordinal))
        {
            Assert.Equal([-96, 23_052, 8_388_607, -8_360_672], found.Select(sample => (int)(sample * 8_388_608)));
            return;
        }

        string twin = file.Path.Replace("-be-", "-le-", StringComparison.Ordinal).Replace("-be.", "-le.", StringComparison.Ordinal);
        twin = File.Exists(twin) ? twin : file.Path;
        byte[] expected = File.ReadAllBytes(twin)[3] == 'X'
            ? External.Run("sox", twin, "-t", "f32", "-L", "-")
            : External.Run("ffmpeg", "-i", twin, "-f", "f32le", "-");
        Check.Near(MemoryMarshal.Cast<byte, float>(expected).ToArray(), found, 4e-5);
    });

    [Fact]
    public void Untidy_wav_files_are_read_whole()
    {
        byte[] format = Chunk("fmt ", Format()), data = Chunk("data", Samples), odd = Chunk("junk", [1, 2, 3]);
        byte[][] files =
        [
            Riff(odd, [0], format, data, Chunk("LIST", new byte[400])),
            Riff(odd, format, data),
            Riff(odd, [(byte)' '], odd, [(byte)' '], format, odd, [(byte)'x'], data),
            Riff(odd, odd, format, odd, data),
            Riff(format, Chunk("data", Samples, size: 0)),
            Riff(format, Chunk("data", Samples, size: uint.MaxValue)),
            Riff(format, Chunk("data", [.. Samples, 7], size: 2_000_000_000)),
        ];
        Assert.All(files, file => Assert.Equal(Speech, AudioClip.Load(new MemoryStream(file)).ToArray()));
        Assert.All(files, file => Assert.Equal(Speech, AudioClip.Load(new Pipe(file)).ToArray()));
        Assert.Equal(Speech, AudioClip.Load(new MemoryStream(Riff(data, format))).ToArray());
        Assert.Empty(AudioClip.Load(new MemoryStream(Riff(format, Chunk("data", []), Chunk("LIST", new byte[400])))).ToArray());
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
            Assert.NotNull(External.Run("sox", ["-D", TestData.PathOf("louder"), order, .. options.Split(' '), path]));
            return AudioClip.Load(path).ToArray();
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(" ")]
    [InlineData("\0")]
    public void An_odd_aiff_chunk_may_have_any_padding(string padding)
    {
        byte[] tidy = File.ReadAllBytes(External.Ffmpeg(TestData.PathOf("louder"), _folder["a.aiff"]));
        byte[] untidy = [.. tidy[..12], .. Encoding.ASCII.GetBytes($"NAME\0\0\0\u0003abc{padding}"), .. tidy[12..]];
        Assert.Equal(Speech, AudioClip.Load(new Pipe(untidy)).ToArray());
    }

    [Theory]
    [InlineData("01")]
    [InlineData("10")]
    public void NIST_SPHERE_is_read_in_either_byte_order(string order)
    {
        string header = $"NIST_1A\n   1024\nchannel_count -i 1\nsample_rate -i 16000\nsample_n_bytes -i 2\nsample_byte_format -s2 {order}\nsample_count -i {Speech.Length}\nend_head\n";
        byte[] file = [.. Encoding.ASCII.GetBytes(header.PadRight(1024)), .. Samples.Chunk(2).SelectMany(pair => order == "10" ? pair.Reverse() : pair)];
        Assert.Equal(Speech, AudioClip.Load(_folder.Write("SA1.WAV", file)).ToArray());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, -1)]
    [InlineData(32768, 32768)]
    public void Silent_opposite_and_oversized_channels_keep_the_word(float left, float right)
    {
        AudioClip clip = AudioClip.FromSamples([.. Speech.SelectMany(sample => new[] { left * sample, right * sample })], 16000, channels: 2);
        Check.Near(Speech.Times(left == 0 ? 0.5 : 1), clip.ToArray());
    }

    [Theory]
    [InlineData("m4a", "M4A")]
    [InlineData("webm", "WebM")]
    public async Task The_library_names_a_foreign_format_and_the_tool_converts_it(string extension, string name)
    {
        string path = External.Ffmpeg(TestData.PathOf("louder"), _folder[$"words/louder/a b.{extension}"]);
        Check.Fails<InvalidDataException>(() => AudioClip.Load(path), name, "ffmpeg -i");
        (await ToolRun.Of("train", _folder["words"], "-o", _folder["a.isw"])).Shows(0, "1 take");
        (await ToolRun.Of("recognize", _folder["a.isw"], path)).Shows(0, "louder (");
    }

    [Theory]
    [InlineData("avi")]
    [InlineData("mpg")]
    [InlineData("flv")]
    public void A_video_is_not_taken_for_the_mp3_inside_it(string extension) => Check.Fails<InvalidDataException>(
        () => AudioClip.Load(
            External.Ffmpeg(TestData.PathOf("louder"), _folder[$"a.{extension}"], "-c:a libmp3lame -ar 22050")),
        "is a video",
        "ffmpeg -i");

    [Theory]
    [InlineData("wav", "")]
    [InlineData("wav", "-c:a adpcm_ima_wav -ac 2")]
    [InlineData("ogg", "")]
    public void A_part_far_into_a_file_is_that_part(string extension, string options)
    {
        string noise = _folder.Write("long.wav", Signals.Noise(20, 0.1).ToClip());
        string path = External.Ffmpeg(noise, _folder[$"a.{extension}"], options);
        AudioClip whole = AudioClip.Load(path);
        Assert.All([0.5, 7.3, 12.01, 19.5], start => Check.Near(
            whole.Slice(TimeSpan.FromSeconds(start), TimeSpan.FromSeconds(start + 0.4)).ToArray(),
            new Recording(path) { Start = TimeSpan.FromSeconds(start), End = TimeSpan.FromSeconds(start + 0.4) }.Load().ToArray()));
    }

    [Fact]
    public void What_is_past_a_limit_is_refused_without_a_large_allocation()
    {
        byte[] tooLong = Riff(Chunk("fmt ", Format(rate: 8000)), Chunk("data", new byte[2 * 8000 * 121]));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Check.Fails<InvalidDataException>(() => AudioClip.Load(new MemoryStream(tooLong)), "120 seconds", "isoword listen");
        Check.Fails<InvalidDataException>(() => AudioClip.Load(new MemoryStream(Riff(Chunk("fmt ", Format(channels: 60000)), Chunk("data", [])))), "60000 channels");
        Check.Fails<InvalidDataException>(() => AudioClip.Load(new MemoryStream(Riff(Chunk("fmt ", Format(rate: 2_000_000_000)), Chunk("data", [])))), "2000000000 Hz");
        Check.Fails<InvalidDataException>(() => AudioClip.Load(new MemoryStream(Riff(Chunk("fmt ", Format(), size: 4_000_000_000)))), "ends before its audio");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 300_000);
    }

    /// <summary>A test cannot be skipped from inside an assertion, so what it needs is looked for first.</summary>
    private static Recording[] OthersFiles()
    {
        External.Find("ffmpeg");
        External.Find("sox");
        return [.. Recordings.Any(TestData.Real("../audio-formats"))];
    }

    private static byte[] Format(int rate = 16000, int channels = 1) => [1, 0, .. BitConverter.GetBytes((ushort)channels), .. BitConverter.GetBytes(rate), 0, 0, 0, 0, 2, 0, 16, 0];

    private static byte[] Chunk(string name, byte[] body, uint? size = null) => [.. Encoding.ASCII.GetBytes(name), .. BitConverter.GetBytes(size ?? (uint)body.Length), .. body];

    private static byte[] Riff(params byte[][] chunks) => Chunk("RIFF", [.. "WAVE"u8, .. chunks.SelectMany(chunk => chunk)], size: 0);
}
