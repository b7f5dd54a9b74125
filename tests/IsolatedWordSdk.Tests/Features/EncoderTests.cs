using System.Text.Json;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Features;

public class EncoderTests
{
    private const int Bands = 32;

    private static readonly string Weights = Path.Combine(TestData.Root, "data", "encoder", "first", "encoder-1.bin");

    [Fact]
    public void Inference_equals_the_trainers_saved_output()
    {
        const int Frames = 60;
        int[] savedFrames = [0, 9, 30, 55, 59];
        string saved = File.ReadAllText(Path.ChangeExtension(Weights, ".probe.json"));
        double[][] expected = JsonSerializer.Deserialize<double[][]>(saved);
        float[] probe = Arrays.Of(Frames * Bands, i => ProbePower(frame: i / Bands, band: i % Bands));
        var network = (FirstNetwork)FrameEncoder.First.Network;
        float[] output = new float[Frames * FrameEncoder.First.Dimension];

        network.Encode(probe, Bands, output);

        float[][] rows = [.. output.Chunk(FrameEncoder.First.Dimension)];
        Check.Near(expected.Flatten(), savedFrames.SelectMany(t => rows[t]), 2e-3);
        Assert.InRange(new FileInfo(Weights).Length, 1, 1_000_000);

        static float ProbePower(int frame, int band) =>
            (float)Math.Exp(4 * Math.Sin(0.3 * frame + 0.7 * band) - 0.1 * frame);
    }

    [Theory]
    [InlineData(8000)]
    [InlineData(16000)]
    public void A_frame_is_final_100_ms_later(int rate)
    {
        const int FramesIn100Ms = 10;
        var encoder = new EncoderFrontEnd { CepstralShare = 0 };
        AudioClip clip = TestData.Clip("lights on").Resample(rate);
        float[][] whole = encoder.Extract(clip).Rows();

        foreach (double seconds in new[] { 0.2, 0.37, 0.6 })
        {
            AudioClip soFar = clip.Slice(TimeSpan.Zero, TimeSpan.FromSeconds(seconds));
            float[][] final = encoder.Extract(soFar).Rows()[..^FramesIn100Ms];
            Assert.Equal(whole[..final.Length], final);
        }
    }

    [Fact]
    public async Task A_model_pins_the_built_in_encoder_and_carries_any_other()
    {
        using var folder = new TempFolder();
        byte[] own = File.ReadAllBytes(Weights);
        own[100] ^= 1;
        string encoder = folder.Write("own.bin", own);

        ToolRun run = await ToolRun.Of("train", TestData.Enroll, "-o", folder["a.isw"], "--encoder", encoder);

        run.ShowsSuccess();
        Recognizer loaded = Recognizer.Load(folder["a.isw"]);
        var frontEnd = (EncoderFrontEnd)loaded.Pipeline.FrontEnd;
        Assert.Equal(FrameEncoder.Load(encoder), frontEnd.Encoder);
        Assert.NotEqual(Preset.Named("first-encoder").Pipeline, loaded.Pipeline);
        Assert.Matches("\"built-in-[0-9a-f]{8}\"", new Pipeline().ToJson());

        const string OfAnotherRelease = """{"frontEnd": {"encoder": "built-in-00000000"}}""";
        Check.Fails<InvalidDataException>(() => Pipeline.FromJson(OfAnotherRelease), "an encoder of this release");

        string cut = folder.Write("cut.bin", own[..5000]);
        Check.Fails<InvalidDataException>(() => FrameEncoder.Load(cut), "cut.bin is not a usable encoder");
    }

    [Fact]
    public async Task Exported_takes_of_a_word_pass_through_the_same_classes_in_order()
    {
        using var folder = new TempFolder();

        ToolRun run = await ToolRun.Of("export", TestData.Enroll, "-o", folder["frames"]);

        run.ShowsSuccess();
        var reader = new ModelReader(File.ReadAllBytes(folder["frames"]));
        float[][] classes = Arrays.Of(Recordings.Labeled(TestData.Enroll).Length, _ => ReadClasses(reader));
        reader.RequireEnd();
        Assert.All(classes, take => Assert.Equal(take.Order(), take));

        // The first four takes are of one word, and the fifth is of another.
        Assert.All(classes[1..4], take => Assert.InRange(take.Intersect(classes[0]).Count(), 10, 20));
        Assert.Empty(classes[0].Intersect(classes[4]));
    }

    /// <summary>Reads one exported take, and gives the classes of its frames, apart from class 0.</summary>
    private static float[] ReadClasses(ModelReader reader)
    {
        int frames = reader.ReadFloats(Bands).Length / Bands;
        return [.. reader.ReadFloats(frames, 1).Where(own => own > 0)];
    }
}
