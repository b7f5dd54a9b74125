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
}
