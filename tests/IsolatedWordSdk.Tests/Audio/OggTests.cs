namespace IsolatedWordSdk.Tests.Audio;

public sealed class OggTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Tools_that_encoders_lack_give_what_libvorbis_gets()
    {
        Check.Property(12 * Check.Effort, random =>
        {
            string path = _folder.Write("a.ogg", new RandomVorbis(random).Create());
            float[] expected = Sound.BySox(path);
            Assert.InRange(expected.Max(), 3e-4, 0.99);
            Sound.AssertSame(expected, Sound.Read(path).Samples, 2e-5);
        });
    }

    [Theory]
    [InlineData("-ac 2 -c:a vorbis -strict experimental")]
    [InlineData("-af pan=stereo|c1=c0 -c:a libvorbis")]
    [InlineData("-af pan=quad|c2=c0 -c:a libvorbis")]
    [InlineData("-af pan=5.1|c2=c0 -c:a libvorbis")]
    public void Another_encoder_and_silent_channels_are_read(string options)
    {
        string speech = _folder.Write("a.wav", Track.Of(["play", "stop"]).ToClip());
        string path = External.Ffmpeg(speech, _folder["a.ogg"], options);
        Sound.AssertSame(Sound.ByFfmpeg(path), Sound.Read(path).Samples, 2e-5);
    }

    [Theory]
    [InlineData("libvorbis")]
    [InlineData("libopus")]
    public void Video_and_a_header_of_many_pages_are_passed_over(string encoder)
    {
        string plain = External.Ffmpeg(TestData.PathOf("stop"), _folder["a.ogg"], $"-c:a {encoder}");
        string options = $"-f lavfi -i testsrc=d=1:s=32x32 -map 1 -map 0 -c:v libtheora -c:a {encoder}";
        string title = $"-metadata title={new string('a', 100_000)}";
        string rich = External.Ffmpeg(TestData.PathOf("stop"), _folder["b.ogg"], $"{options} {title}");
        Assert.Equal(Sound.Read(plain).Samples, Sound.Read(rich).Samples);
    }

    /// <summary>A listener who tunes in gets the headers, and then the pages from that moment on.</summary>
    [Fact]
    public void A_recorded_broadcast_starts_at_its_first_page()
    {
        byte[] file = File.ReadAllBytes(Sound.Speech(new Random(1), 16000, 1, seconds: 5).Encode(_folder["a.ogg"]));
        List<byte[]> pages = OggPages.Split(file);
        pages.RemoveRange(2, 2);

        Sound whole = Sound.Read(file);
        Sound rest = Sound.Read([.. pages.SelectMany(page => page)]);

        Assert.InRange(rest.Frames / 16000.0, 2.8, 3.1);
        Sound.AssertSame(whole.Part(whole.Frames - rest.Frames, rest.Frames), rest.Samples, 0);
    }

    [Fact]
    public void The_gain_in_an_Opus_header_is_applied()
    {
        byte[] file = File.ReadAllBytes(External.Ffmpeg(TestData.PathOf("stop"), _folder["a.opus"]));
        List<byte[]> pages = OggPages.Split(file);
        const int GainOffset = 28 + 16;
        const short MinusTwentyDecibels = -20 * 256;
        BitConverter.GetBytes(MinusTwentyDecibels).CopyTo(pages[0], GainOffset);
        byte[] quieter = [.. pages.SelectMany(OggPages.Seal)];

        Sound.AssertSame(Sound.Read(file).Samples.Times(0.1), Sound.Read(quieter).Samples, 1e-6);
    }

    [Fact]
    public void Another_codec_is_left_to_a_converter()
    {
        string path = External.Ffmpeg(TestData.PathOf("stop"), _folder["a.ogg"], "-c:a libspeex");

        Check.Fails<InvalidDataException>(() => AudioClip.Load(path), "not Vorbis, Opus or FLAC", "ffmpeg -i");
    }
}
