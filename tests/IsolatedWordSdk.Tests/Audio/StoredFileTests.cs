namespace IsolatedWordSdk.Tests.Audio;

public class StoredFileTests
{
    /// <summary>A synthesised take as ffmpeg encodes it by default, for systems that have no ffmpeg.</summary>
    [Theory]
    [InlineData("stop.flac", 0)]
    [InlineData("stop.mp3", 0.06)]
    [InlineData("stop.ogg", 0.06)]
    [InlineData("stop.opus", 0.06)]
    public void A_stored_file_gives_the_take_that_was_encoded(string name, double mostNoise)
    {
        float[] take = TestData.Clip("stop").ToArray();
        string path = Path.Combine(TestData.Root, "tests", "IsolatedWordSdk.Tests", "Audio", "encoded", name);

        float[] found = AudioClip.Load(path).Resample(16000).ToArray();

        Assert.Equal(take.Length, found.Length);
        Assert.InRange(found.Plus(take.Times(-1)).Power() / take.Power(), 0, mostNoise);
    }
}
