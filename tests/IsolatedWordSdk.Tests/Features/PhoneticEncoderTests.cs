using System.Numerics.Tensors;
using System.Text.Json;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Tests.Features;

public class PhoneticEncoderTests
{
    private const int Bands = FrameEncoder.Bands;

    /// <summary>The trainer's output is from before its weights were rounded to half precision.</summary>
    private const double RoundingOfWeights = 0.01;

    public static string Weights { get; } = Path.Combine(TestData.Root, "data", "encoder", "encoder-2.bin");

    private static PhoneticNetwork Network => (PhoneticNetwork)FrameEncoder.Phonetic.Network;

    private static Probe TrainersOutput =>
        JsonSerializer.Deserialize<Probe>(
            File.ReadAllText(Path.ChangeExtension(Weights, ".probe.json")),
            JsonSerializerOptions.Web
        );

    [Fact]
    public void From_samples_to_frames_it_equals_the_trainer()
    {
        Probe expected = TrainersOutput;

        Encoded encoded = Encode(PowersOf(ProbeSamples()));

        float[][] directions = [.. encoded.Directions.Chunk(Network.Dimension)];
        float[][] cepstra = [.. encoded.Cepstra.Chunk(Network.Cepstra)];
        Check.Near(expected.Directions.Flatten(), expected.Frames.SelectMany(t => directions[t]), RoundingOfWeights);
        Check.Near(expected.Cepstra.Flatten(), expected.Frames.SelectMany(t => cepstra[t]), RoundingOfWeights);

        IEnumerable<double> logOdds = encoded.Chances.Select(chance => Math.Log(chance / (1.0 - chance)));
        Check.Near(expected.LogOdds, logOdds, 5 * RoundingOfWeights);
    }

    [Fact]
    public void Prototypes_compose_as_in_the_trainer()
    {
        Probe expected = TrainersOutput;
        int[] phones = [.. expected.Word.Select(phone => Network.Prototypes.Phones.IndexOf(phone))];

        FeatureSequence spelled = Network.Prototypes.Spell([.. phones, PhonePrototypes.Silence]);

        Check.Near(expected.Prototypes.Flatten(), spelled.Values.ToArray(), RoundingOfWeights);
    }

    [Fact]
    public void A_stream_in_any_chunks_gives_exactly_the_frames_of_the_whole_clip()
    {
        float[] track = PowersOf(Track.Of(["play", "lights on"]));
        var stream = new PhoneticStream(Network);
        Check.Property(20, random =>
        {
            int length = random.Next(2) == 0 ? random.Next(20) : random.Next(track.Length / Bands);
            float[] powers = track[..(length * Bands)];
            int largestChunk = random.GetItems([1, 3, 400], 1)[0];
            using var streamed = PhoneticFrames.Rent();

            int done = 0;
            while (done < length)
            {
                int chunk = Math.Min(random.Next(largestChunk + 1), length - done);
                stream.Write(powers.AsSpan(done * Bands, chunk * Bands), Bands, streamed);
                done += chunk;
            }

            stream.Finish(powers: [], bands: 1, streamed);

            Encoded whole = Encode(powers);
            Assert.Equal((length + 1) / 2, streamed.Count);
            Assert.Equal(whole.Directions, streamed.Directions.Span.ToArray());
            Assert.Equal(whole.Cepstra, streamed.Cepstra.Span.ToArray());
            Assert.Equal(whole.Chances, streamed.SpeechChances.Span.ToArray());
        });
    }

    [Fact]
    public void A_frame_comes_160_ms_after_its_audio_and_a_stream_allocates_nothing()
    {
        float[] twentyMilliseconds = PowersOf(Signals.Noise(1, 0.1))[..(2 * Bands)];
        var stream = new PhoneticStream(Network);
        using var frames = PhoneticFrames.Rent();
        long leastAllocated = long.MaxValue;

        for (int heard = 1; heard <= 100; heard++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            stream.Write(twentyMilliseconds, Bands, frames);
            leastAllocated = Math.Min(leastAllocated, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.Equal(Math.Max(0, heard - 8), frames.Count);
        }

        Assert.Equal(0, leastAllocated);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e8)]
    public void The_gain_does_not_matter(double gain)
    {
        float[] samples = TestData.Clip("louder").ToArray();

        Encoded original = Encode(PowersOf(samples));
        Encoded scaled = Encode(PowersOf(samples.Times(gain)));

        Check.Near(original.Directions, scaled.Directions, 2e-3);
    }

    [Fact]
    public void Digital_silence_is_not_speech_however_long_it_lasts()
    {
        Encoded encoded = Encode(PowersOf([.. Signals.Noise(0.1, 0.1), .. Signals.Silence(20)]));

        Assert.True(TensorPrimitives.IsFiniteAll<float>(encoded.Directions));
        Assert.All(encoded.Chances[10..], chance => Assert.InRange(chance, 0, 0.1));
    }

    [Fact]
    public void A_word_is_much_the_same_at_8_and_16_kHz()
    {
        AudioClip clip = TestData.Clip("louder");

        float[][] wide = EncoderFrontEnd.Phonetic.Extract(clip).Rows();
        float[][] narrow = EncoderFrontEnd.Phonetic.Extract(clip.Resample(8000)).Rows();

        Assert.Equal(wide.Length, narrow.Length);
        Assert.InRange(wide.Zip(narrow, (a, b) => TensorPrimitives.CosineSimilarity<float>(a, b)).Average(), 0.9, 1);
    }

    [Fact]
    public void The_front_end_weighs_directions_and_cepstra_by_their_shares()
    {
        AudioClip clip = TestData.Clip("stop");
        Encoded encoded = Encode(PowersOf(clip.ToArray()));
        FeatureSequence alone = (EncoderFrontEnd.Phonetic with { CepstralShare = 0, PitchWeight = 0 }).Extract(clip);
        Assert.Equal(encoded.Directions, alone.Values.ToArray());

        // The weights are the roots of the shares, 0.64 and 0.36.
        EncoderFrontEnd withCepstra = EncoderFrontEnd.Phonetic with { CepstralShare = 0.36, PitchWeight = 0 };
        float[][] joined = withCepstra.Extract(clip).Rows();
        Check.Near(encoded.Directions.Times(0.8), joined.SelectMany(frame => frame[..Network.Dimension]));
        Check.Near(encoded.Cepstra.Times(0.6), joined.SelectMany(frame => frame[Network.Dimension..]));
    }

    [Theory]
    [InlineData(8000, 100)]
    [InlineData(16_000, 100)]
    [InlineData(16_000, 260)]
    public void The_last_value_follows_the_melody_in_any_voice(int rate, double middleHertz)
    {
        // The pitch is the middle one × e^(0.3 (t − 0.5)), so the contour should be 1.5 (t − 0.5).
        float[] glide = Arrays.Of(rate, i => Glide((double)i / rate));
        EncoderFrontEnd frontEnd = EncoderFrontEnd.Phonetic with { PitchWeight = 1 };

        float[][] ofGlide = frontEnd.Extract(glide.ToClip(rate)).Rows();
        float[][] ofNoise = frontEnd.Extract(Signals.Noise(1, 0.1).ToClip(rate)).Rows();

        double[] contour = Arrays.Of(49, t => 1.5 * (t - 24) / 50);
        Check.Near(contour, ofGlide.Select(frame => frame[^1]), 0.05);
        Assert.All(ofNoise, frame => Assert.Equal(0, frame[^1]));

        float Glide(double seconds)
        {
            double cycles = middleHertz / 0.3 * Math.Exp(0.3 * (seconds - 0.5));
            return (float)(0.2 * Math.Sin(2 * Math.PI * cycles) + 0.1 * Math.Sin(4 * Math.PI * cycles));
        }
    }

    [Fact]
    public async Task The_tool_takes_a_phonetic_encoder_of_ones_own()
    {
        using var folder = new TempFolder();
        byte[] own = File.ReadAllBytes(Weights);
        Assert.InRange(own.Length, 1, 3_000_000);
        own[100] ^= 1;
        string encoder = folder.Write("own.bin", own);

        ToolRun run = await ToolRun.Of("train", TestData.Enroll, "-o", folder["a.isw"], "--encoder", encoder);

        run.ShowsSuccess();
        Recognizer loaded = Recognizer.Load(folder["a.isw"]);
        EncoderFrontEnd expected = EncoderFrontEnd.Phonetic with { Encoder = FrameEncoder.Load(encoder) };
        Assert.Equal(new Pipeline { FrontEnd = expected }, loaded.Pipeline);
        Assert.NotEqual(new Pipeline(), loaded.Pipeline);
        Assert.Equal("stop", loaded.Recognize(TestData.Clip("stop")).Word);

        string cut = folder.Write("cut.bin", own[..^2]);
        Check.Fails<InvalidDataException>(() => FrameEncoder.Load(cut), "cut.bin is not a usable encoder");
    }

    /// <summary>The formula of data/encoder/export.py.</summary>
    private static float[] ProbeSamples()
    {
        float[] samples = Arrays.Of(16_000, i => (float)Buzz(i / 16_000.0));
        samples.AsSpan(8000..9600).Clear();
        return samples;

        static double Buzz(double seconds)
        {
            double cycles = 110 * seconds + 40 * seconds * seconds;
            double harmonics = Enumerable
                .Range(1, 40)
                .Sum(k => (1.1 + Math.Sin(0.5 * k + 9 * seconds)) / k * Math.Sin(2 * Math.PI * k * cycles));
            return 0.1 * harmonics * Math.Pow(Math.Sin(8 * seconds + 0.5), 2);
        }
    }

    private static float[] PowersOf(float[] samples)
    {
        BandAnalyzer analyzer = EncoderFrontEnd.AnalyzerFor(16_000);
        using Scratch powers = analyzer.Analyze(samples);
        return powers.Span.ToArray();
    }

    private static Encoded Encode(float[] powers)
    {
        using PhoneticFrames frames = Network.Encode(powers, Bands);
        return new Encoded(
            frames.Directions.Span.ToArray(),
            frames.Cepstra.Span.ToArray(),
            frames.SpeechChances.Span.ToArray()
        );
    }

    private sealed record Encoded(float[] Directions, float[] Cepstra, float[] Chances);

    private sealed record Probe(
        int[] Frames,
        double[][] Directions,
        double[][] Cepstra,
        double[] LogOdds,
        string[] Word,
        double[][] Prototypes
    );
}
