using System.IO.Compression;
using System.Text;
using IsolatedWordSdk.Distances;

namespace IsolatedWordSdk.Tests.Storage;

public class ModelFileTests
{
    /// <summary>Each of these pipelines has a stage or a setting that no preset has.</summary>
    public static TheoryData<string> UnusualPipelines =>
        [
            """{"matcher": {"type": "templates", "clusters": 3, "maxTemplates": 2, "selection": "modified-k-means"}}""",
            """{"matcher": "discriminative"}""",
            """{"matcher": {"type": "preselecting", "preselector": "template-clusters", "matcher": "preselecting"}}""",
            """
                {"voicing": "gaussian", "endpointer": "voicing-endpointer",
                 "matcher": {"type": "preselecting", "preselector": "voicing-pattern"}}
                """,
            """{"matcher": {"type": "vq-dtw", "quantization": "own-codebook", "preselector": {"candidates": 3}}}""",
            """
                {"matcher": {"type": "codebooks", "codebook": {"search": "tree", "minimax": true},
                             "sharedCodebook": {"search": "tree", "size": 50}}}
                """,
            """{"matcher": {"type": "discrete-hmm", "scoring": "viterbi"}}""",
            """{"frontEnd": {"type": "lpc", "method": "burg"}, "distance": "clipped-ratio", "matcher": "templates"}""",
            """
                {"frontEnd": {"type": "deltas",
                              "source": {"type": "concatenation", "parts": ["fft-cepstrum", "log-energy"]}}}
                """,
        ];

    public static TheoryData<string> Presets => [.. Preset.All.Select(preset => preset.Name)];

    [Theory]
    [MemberData(nameof(Presets))]
    public void Every_preset_answers_the_same_after_loading(string preset)
    {
        Recognizer plain = TestData.Builder().UsePreset(preset).Build();
        Recognizer built = plain.WithSensitivity(0.7).WithSensitivity("stop", 0.2);

        Recognizer loaded = built.Reloaded();

        AssertSameAnswers(built, loaded);
        Assert.Equal(built.Pipeline, loaded.Pipeline);
        Assert.Equal(0.7, loaded.Sensitivity);
        Assert.Equal(0.2, loaded.GetSensitivity("stop"));
        Assert.Equal(built.ToBytes(), loaded.ToBytes());
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void Every_preset_takes_a_new_word_after_loading(string preset)
    {
        Recognizer loaded = TestData.Builder().UsePreset(preset).Remove("louder").Build().Reloaded();

        RecognizerBuilder builder = loaded.ToBuilder().EnrollAll("louder", TestData.Takes("louder")).Remove("next");
        Recognizer grown = builder.Build().Reloaded();

        Assert.All(["louder", "stop", "play"], word => Assert.Equal(word, grown.BestWord(TestData.Takes(word)[0])));
    }

    [Theory]
    [MemberData(nameof(UnusualPipelines))]
    public void Stages_that_no_preset_uses_are_saved_too(string json)
    {
        Recognizer built = TestData.Builder().UsePipeline(Pipeline.FromJson(json)).Build();

        Recognizer loaded = built.Reloaded();

        AssertSameAnswers(built, loaded);
        Assert.Equal(built.Pipeline, loaded.Pipeline);
    }

    [Fact]
    public void Any_Unicode_word_survives()
    {
        string[] words = ["北京", "שָׁלוֹם", "🎤 on", "e\u0301", "<b>&\"\\", " a\tb\n", "../x", "\0"];
        var builder = new RecognizerBuilder();
        foreach (string word in words)
        {
            builder.Enroll(word, TestData.Clip("play"));
        }

        Recognizer loaded = builder.Build().Reloaded();

        Assert.Equal(words, loaded.Words.AsEnumerable());
    }

    [Fact]
    public void Each_kind_of_bad_file_gets_its_own_message()
    {
        byte[] bytes = TestData.Recognizer.ToBytes();
        byte[] audio = File.ReadAllBytes(TestData.PathOf("play"));
        byte[] flipped = [.. bytes];
        flipped[bytes.Length / 2] ^= 1;
        byte[] newer = EditDescription(bytes, "\"version\": 3", "\"version\": 99");
        int[] cuts = [2, 100, bytes.Length / 2, bytes.Length - 1];

        AssertRefused([], "not a model", "empty");
        AssertRefused(audio, "not a model");
        Assert.All(cuts, length => AssertRefused(bytes[..length], "cut short"));
        AssertRefused(flipped, "damaged", "checksum");
        AssertRefused(newer, "format 99", "Update");
        Check.Fails<FileNotFoundException>(() => Recognizer.Load("gone.isw"), "gone.isw");
    }

    [Fact]
    public void A_type_named_in_the_file_is_never_created()
    {
        byte[] bytes = TestData.Builder().UseDistance(new Counted()).Build().ToBytes();
        byte[] withTypeName = EditDescription(bytes, "\"custom\"", $"\"{typeof(Counted).AssemblyQualifiedName}\"");
        int created = Counted.Instances;

        AssertRefused(bytes, "custom stage", nameof(Counted), "Pass an instance");
        AssertRefused(withTypeName, "one of the types");
        Assert.Equal(created, Counted.Instances);

        Recognizer givenAnInstance = Recognizer.Load(new MemoryStream(bytes), new Counted());
        Assert.Equal("play", givenAnInstance.BestWord(TestData.Clip("play")));
    }

    [Fact]
    public void Saving_replaces_the_file_and_leaves_nothing_behind()
    {
        using var folder = new TempFolder();
        string existing = folder.Write("a.isw", "old");
        string subfolder = Directory.CreateDirectory(folder["sub"]).FullName;
        string inMissingFolder = Path.Combine(folder.Root, "none", "a.isw");

        TestData.Recognizer.Save(existing);
        Check.Fails<IOException>(() => TestData.Recognizer.Save(subfolder), "sub", "folder");
        Check.Fails<IOException>(() => TestData.Recognizer.Save(inMissingFolder), "does not exist");

        Assert.Equal([folder["a.isw"]], Directory.GetFiles(folder.Root));
        Assert.Equal(TestData.Recognizer.ToBytes(), File.ReadAllBytes(folder["a.isw"]));
    }

    /// <summary>Changes an entry and gives it a valid checksum.</summary>
    internal static byte[] Edit(byte[] model, string name, Func<byte[], byte[]> edit)
    {
        using var result = new MemoryStream();
        result.Write(model);
        using (var zip = new ZipArchive(result, ZipArchiveMode.Update, leaveOpen: true))
        {
            byte[] contents = ReadEntry(zip.GetEntry(name));
            zip.GetEntry(name).Delete();
            using Stream entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            entry.Write(edit(contents));
        }

        return result.ToArray();
    }

    private static byte[] ReadEntry(ZipArchiveEntry entry)
    {
        using var copy = new MemoryStream();
        using Stream source = entry.Open();
        source.CopyTo(copy);
        return copy.ToArray();
    }

    private static byte[] EditDescription(byte[] model, string from, string to)
    {
        return Edit(model, "model.json", Replace);

        byte[] Replace(byte[] bytes)
        {
            string json = Encoding.UTF8.GetString(bytes);
            return Encoding.UTF8.GetBytes(json.Replace(from, to, StringComparison.Ordinal));
        }
    }

    private static void AssertRefused(byte[] file, params string[] messageParts) =>
        Check.Fails<InvalidDataException>(() => Recognizer.Load(new MemoryStream(file)), messageParts);

    private static void AssertSameAnswers(Recognizer expected, Recognizer actual)
    {
        foreach (AudioClip clip in expected.Words.Select(TestData.Clip))
        {
            Assert.Equal(expected.Recognize(clip), actual.Recognize(clip));
        }
    }

    private sealed record Counted : KernelDistance
    {
        public Counted() => Instances++;

        public static int Instances { get; private set; }

        protected internal override DistanceKernel Kernel => DistanceKernel.SquaredSum;
    }
}
