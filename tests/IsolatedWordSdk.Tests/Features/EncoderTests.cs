using System.Text.Json;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Features;

public class EncoderTests
{
    private static readonly string Weights = Path.Combine(TestData.Root, "data", "encoder", "first", "encoder-1.bin");

    [Fact]
    public void Inference_equals_the_trainers_saved_output()
    {
        float[] probe = [.. Enumerable.Range(0, 60 * 32).Select(i => (float)Math.Exp(4 * Math.Sin(0.3 * (i / 32) + 0.7 * (i % 32)) - 0.1 * (i / 32)))];
        float[] output = new float[60 * FrameEncoder.Default.Dimension];
        ((FirstNetwork)FrameEncoder.Default.Network).Encode(probe, 32, output);
        double[][] expected = JsonSerializer.Deserialize<double[][]>(File.ReadAllText(Path.ChangeExtension(Weights, ".probe.json")));
        Check.Near(expected.SelectMany(row => row), output.Chunk(FrameEncoder.Default.Dimension).Where((_, t) => t is 0 or 9 or 30 or 55 or 59).SelectMany(row => row), 2e-3);
        Assert.InRange(new FileInfo(Weights).Length, 1, 1_000_000);
    }

    [Theory]
    [InlineData(8000)]
    [InlineData(16000)]
    public void A_frame_is_final_100_ms_later(int rate)
    {
        var encoder = new EncoderFrontEnd { CepstralShare = 0 };
        AudioClip clip = TestData.Clip("lights on").Resample(rate);
        float[][] whole = encoder.Extract(clip).Rows();
        Assert.All([0.2, 0.37, 0.6], seconds =>
        {
            float[][] sofar = encoder.Extract(clip.Slice(TimeSpan.Zero, TimeSpan.FromSeconds(seconds))).Rows();
            Assert.Equal(whole[..(sofar.Length - 10)], sofar[..^10]);
        });
    }

    [Fact]
    public async Task A_model_pins_the_built_in_encoder_and_carries_any_other()
    {
        using var folder = new TempFolder();
        byte[] own = File.ReadAllBytes(Weights);
        own[100] ^= 1;
        (await ToolRun.Of("train", TestData.Enroll, "-o", folder["a.isw"], "--encoder", folder.Write("own.bin", own))).Shows(0);

        Recognizer loaded = Recognizer.Load(folder["a.isw"]);
        Assert.Equal(FrameEncoder.Load(folder["own.bin"]), ((EncoderFrontEnd)loaded.Pipeline.FrontEnd).Encoder);
        Assert.NotEqual(Preset.Named("first-encoder").Pipeline, loaded.Pipeline);
        Assert.Matches("\"built-in-[0-9a-f]{8}\"", new Pipeline().ToJson());
        Check.Fails<InvalidDataException>(() => Pipeline.FromJson("""{"frontEnd": {"encoder": "built-in-00000000"}}"""), "an encoder of this release");
        Check.Fails<InvalidDataException>(() => FrameEncoder.Load(folder.Write("cut.bin", own[..5000])), "cut.bin is not a usable encoder");
    }

    [Fact]
    public async Task Exported_takes_of_a_word_pass_through_the_same_classes_in_order()
    {
        using var folder = new TempFolder();
        (await ToolRun.Of("export", TestData.Enroll, "-o", folder["frames"])).Shows(0);
        var reader = new ModelReader(File.ReadAllBytes(folder["frames"]));
        float[][] classes = [.. Recordings.Labeled(TestData.Enroll).Select(_ => reader.ReadFloats(32).Length / 32).Select(frames => reader.ReadFloats(frames, 1).Where(own => own > 0).ToArray())];
        reader.RequireEnd();
        Assert.All(classes, take => Assert.Equal(take.Order(), take));
        Assert.All(classes[1..4], take => Assert.InRange(take.Intersect(classes[0]).Count(), 10, 20));
        Assert.Empty(classes[0].Intersect(classes[4]));
    }
}
