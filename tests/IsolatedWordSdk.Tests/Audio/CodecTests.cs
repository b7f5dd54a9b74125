using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Tests.Audio;

/// <summary>Every compressed format against ffmpeg: whole, from a pipe, in parts and joined.</summary>
public sealed class CodecTests : IDisposable
{
    private static readonly int[] MpegRates = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000];
    private static readonly int[] OpusRates = [8000, 16000, 24000, 48000];
    private static readonly int[] AnyRates = [.. MpegRates, 12345, 96000];
    private static readonly int[] AnyChannels = [1, 1, 2, 2, 3, 4, 5, 6, 7, 8];

    private static readonly string[] OpusDurations = ["", "-frame_duration 60", "-frame_duration 5"];

    private static readonly Dictionary<string, Codec> Codecs = new()
    {
        ["vorbis"] = new("ogg", "libvorbis", AnyRates, AnyChannels, ["-q:a 0", "-q:a 4", "-q:a 10"], 2e-5),
        ["opus"] = new("opus", "libopus", OpusRates, [1, 2, 5, 6, 8], OpusDurations, 2e-3),
        ["opus speech"] = new("opus", "libopus", OpusRates, [1, 2], ["-b:a 12k -application voip", "-b:a 24k"], 2e-3),
        ["flac"] = new("flac", "flac", AnyRates, AnyChannels, ["-sample_fmt s16", "-lpc_type 1", "-frame_size 99"], 0),
        ["ogg flac"] = new("oga", "flac", AnyRates, AnyChannels, ["-sample_fmt s16", "-compression_level 8"], 0),
        ["mp3"] = new("mp3", "libmp3lame", MpegRates, [1, 2], ["", "-q:a 0", "-q:a 9", "-b:a 32k"], 2e-5),
        ["mp2"] = new("mp2", "mp2", MpegRates[3..], [1, 2], ["-b:a 64k", "-b:a 160k"], 1e-4),
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Names => [.. Codecs.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void A_file_or_pipe_gives_what_ffmpeg_gets(string name)
    {
        Check.Property(6 * Check.Effort, random =>
        {
            Codec codec = Codecs[name];
            Sound original = codec.Speech(random, 0.2 + 1.5 * random.NextDouble());
            string path = codec.Encode(original, _folder["a"], random);

            Sound found = Sound.Read(path);

            Assert.Equal(codec.IsOpus ? 48000 : original.SampleRate, found.SampleRate);
            Assert.Equal(original.Channels, found.Channels);

            // ffmpeg's own Opus decoder resamples speech otherwise, and it has one band of 24 kHz MP3 two lines short.
            float[] expected = (codec.Extension, original.SampleRate) switch
            {
                ("opus", _) => Sound.ByFfmpeg(path, "-c:a", "libopus"),
                ("mp3", 24000) => Sound.ByMpg123(path),
                _ => Sound.ByFfmpeg(path),
            };

            // It also misplaces the end of some Vorbis files, which must be where the original's is.
            Assert.Equal(codec.Extension == "ogg" ? original.Samples.Length : expected.Length, found.Samples.Length);
            int common = Math.Min(expected.Length, found.Samples.Length);
            Assert.InRange((found.Samples.Length - common) / found.Channels, 0, 2048);
            Sound.AssertSame(Comparable(expected[..common]), Comparable(found.Samples[..common]), codec.Tolerance);
            Sound.AssertSame(found.Samples, Sound.Read(new Pipe(File.ReadAllBytes(path))).Samples, 0);

            // Versions of Opus differ in the noise with which they fill the bands above 8 kHz.
            float[] Comparable(float[] samples) =>
                codec.IsOpus ? (found with { Samples = samples }).ChannelsAt(16000) : samples;
        });
    }

    /// <summary>
    /// The file is three joined, so that parts lie in and across each, and the first two are the same.
    /// </summary>
    [Theory]
    [InlineData("vorbis")]
    [InlineData("opus")]
    [InlineData("opus speech")]
    [InlineData("flac")]
    [InlineData("ogg flac")]
    [InlineData("mp3")]
    public void Joined_files_are_read_whole_and_in_parts(string name)
    {
        Check.Property(2 * Check.Effort, random =>
        {
            Codec codec = Codecs[name];
            Sound original = codec.Speech(random, seconds: 4);
            Sound other = Sound.Speech(random, original.SampleRate, original.Channels, seconds: 2);
            byte[] first = File.ReadAllBytes(codec.Encode(original, _folder["a"], random));
            byte[] last = File.ReadAllBytes(codec.Encode(other, _folder["b"], random));
            byte[] title = [.. "TAG"u8, .. new byte[125]];
            string path = _folder.Write($"joined-{random.Next()}", [.. first, .. first, .. title, .. last]);

            Sound whole = Sound.Read(path);

            float[] once = Sound.Read(first).Samples;
            Sound.AssertSame([.. once, .. once, .. Sound.Read(last).Samples], whole.Samples, 0);
            for (int part = 0; part < 15; part++)
            {
                int start = random.Next(whole.Frames + 100);
                int frames = random.Next(whole.SampleRate / 4);
                double tolerance = codec.IsOpus ? 2e-3 : 1e-6;
                Sound.AssertSame(whole.Part(start, frames), Sound.Read(path, start, frames).Samples, tolerance);
            }
        });
    }

    [Theory]
    [InlineData("mp3", "mp3")]
    [InlineData("ogg", "opus")]
    [InlineData("flac", "flac")]
    public void A_joined_file_in_another_format_is_converted(string firstKind, string secondKind)
    {
        string first = External.Ffmpeg(TestData.PathOf("play"), _folder[$"a.{firstKind}"], "-ar 22050 -ac 2");
        string second = External.Ffmpeg(TestData.PathOf("stop"), _folder[$"b.{secondKind}"], "-ar 48000");
        string path = _folder.Write("joined", [.. File.ReadAllBytes(first), .. File.ReadAllBytes(second)]);

        AudioClip whole = AudioClip.Load(path);

        float[] expected = [.. AudioClip.Load(first).ToArray(), .. AudioClip.Load(second).Resample(22050).ToArray()];
        Sound.AssertSame(expected, whole.Samples.Span, 1e-5);
        var end = new Recording(path) { Start = TimeSpan.FromSeconds(0.8) };
        Sound.AssertSame(expected.AsSpan(17640), end.Load().Samples.Span, 1e-5);
    }

    [Theory]
    [InlineData("ogg")]
    [InlineData("opus")]
    [InlineData("flac")]
    [InlineData("mp3")]
    public void A_file_that_is_cut_short_gives_what_it_has(string extension)
    {
        var random = new Random(1);
        byte[] file = File.ReadAllBytes(Sound.Speech(random, 16000, 1, 6).Encode(_folder[$"a.{extension}"]));
        Sound whole = Sound.Read(file);
        for (int cut = 0; cut < 10; cut++)
        {
            Sound start = Sound.Read(file[..random.Next(file.Length * 2 / 3, file.Length)]);
            Assert.InRange(start.Frames, whole.Frames / 3, whole.Frames);
            Sound.AssertSame(whole.Part(0, start.Frames), start.Samples, 0);
        }
    }

    /// <summary>Passing over the damage would lose a word unnoticed, and move every later one.</summary>
    [Theory]
    [InlineData("ogg")]
    [InlineData("opus")]
    [InlineData("flac")]
    public void Damage_that_a_checksum_shows_is_reported(string extension)
    {
        byte[] file = File.ReadAllBytes(Sound.Speech(new Random(1), 16000, 1, 6).Encode(_folder[$"a.{extension}"]));
        int middle = file.Length / 2;
        int header = middle + file.AsSpan(middle).IndexOf(extension == "flac" ? [0xFF, 0xF8] : "OggS"u8);
        Assert.All([header, header + 4, header + 100, middle], at =>
        {
            byte[] damaged = [.. file];
            damaged[at] ^= 0x10;
            Check.Fails<InvalidDataException>(() => AudioClip.Load(_folder.Write("b", damaged)), "b is damaged");
        });
    }

    [Theory]
    [InlineData("mp3")]
    [InlineData("ogg")]
    [InlineData("flac")]
    public void A_late_part_is_found_without_reading_the_file_again(string extension)
    {
        var noise = new Sound(Signals.Noise(40, 0.1, rate: 44100), 44100, 1);
        string path = noise.Encode(_folder[$"a.{extension}"], "-b:a 192k");
        Sound.Read(path, noise.Frames, frames: 0);

        using var file = new CountedFile(path);
        using var reader = AudioReader.Open(_folder.Write("a.m4a", "....ftyp"), convert: _ => file);
        reader.Skip(noise.Frames - 1000);

        Assert.InRange(file.BytesRead, 1, file.Length / 5);
        Assert.NotEqual(0, reader.Read(new float[1]));
    }

    [Fact]
    public void A_file_that_was_replaced_is_searched_afresh()
    {
        var random = new Random(1);
        foreach (int seconds in (int[])[20, 30])
        {
            string path = Sound.Speech(random, 16000, 1, seconds).Encode(_folder["a.flac"]);
            Sound.AssertSame(Sound.Read(path).Part(300_000, 100), Sound.Read(path, 300_000, 100).Samples, 0);
        }
    }

    [Fact]
    public void Every_start_in_a_real_recording_gives_its_samples()
    {
        string path = TestData.Real("arabic/s01.ogg");
        var whole = new Sound(Sound.BySox(path), 16000, 1);
        for (int hundredths = 800; hundredths < 1000; hundredths++)
        {
            Sound.AssertSame(whole.Part(160 * hundredths, 800), Sound.Read(path, 160 * hundredths, 800).Samples, 1e-4);
        }
    }

    private sealed record Codec(
        string Extension,
        string Encoder,
        int[] Rates,
        int[] Channels,
        string[] Options,
        double Tolerance
    )
    {
        public bool IsOpus => Extension == "opus";

        public Sound Speech(Random random, double seconds) =>
            Sound.Speech(random, random.Pick(Rates), random.Pick(Channels), seconds);

        public string Encode(Sound sound, string name, Random random) =>
            sound.Encode($"{name}.{Extension}", $"-c:a {Encoder} {random.Pick(Options)}");
    }

    private sealed class CountedFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read)
    {
        public long BytesRead { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            BytesRead += read;
            return read;
        }
    }
}
