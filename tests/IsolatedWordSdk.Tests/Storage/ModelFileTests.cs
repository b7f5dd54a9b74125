using System.IO.Compression;
using System.Text;
using IsolatedWordSdk.Distances;

namespace IsolatedWordSdk.Tests.Storage;

public class ModelFileTests
{
    public static TheoryData<string> Presets => [.. Preset.All.Select(preset => preset.Name)];

    [Theory]
    [MemberData(nameof(Presets))]
    public void Every_preset_answers_the_same_after_loading(string preset)
    {
        Recognizer built = TestData.Builder().UsePreset(preset).Build().WithSensitivity(0.7).WithSensitivity("stop", 0.2);
        Recognizer loaded = Load(built.ToBytes());
        Assert.All(built.Words, word => Assert.Equal(built.Recognize(TestData.Clip(word)), loaded.Recognize(TestData.Clip(word))));
        Assert.Equal(built.Pipeline, loaded.Pipeline);
        Assert.Equal((0.7, 0.2), (loaded.Sensitivity, loaded.GetSensitivity("stop")));
        Assert.Equal(built.ToBytes(), loaded.ToBytes());
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void Every_preset_takes_a_new_word_after_loading(string preset)
    {
        RecognizerBuilder builder = Load(TestData.Builder().UsePreset(preset).Remove("louder").Build().ToBytes()).ToBuilder();
        Array.ForEach(TestData.Takes("louder"), take => builder.Enroll("louder", take));
        Recognizer grown = Load(builder.Remove("next").Build().ToBytes());
        Assert.All(["louder", "stop", "play"], word => Assert.Equal(word, grown.Recognize(TestData.Takes(word)[0]).Alternatives[0].Word));
    }

    [Theory]
    [InlineData("""{"matcher": {"type": "templates", "clusters": 3, "maxTemplates": 2, "selection": "modified-k-means"}}""")]
    [InlineData("""{"matcher": "discriminative"}""")]
    [InlineData("""{"matcher": {"type": "preselecting", "preselector": "template-clusters", "matcher": "preselecting"}}""")]
    [InlineData("""{"voicing": "gaussian", "endpointer": "voicing-endpointer", "matcher": {"type": "preselecting", "preselector": "voicing-pattern"}}""")]
    [InlineData("""{"matcher": {"type": "vq-dtw", "quantization": "own-codebook", "preselector": {"candidates": 3}}}""")]
    [InlineData("""{"matcher": {"type": "codebooks", "codebook": {"search": "tree", "minimax": true}, "sharedCodebook": {"search": "tree", "size": 50}}}""")]
    [InlineData("""{"matcher": {"type": "discrete-hmm", "scoring": "viterbi"}}""")]
    [InlineData("""{"frontEnd": {"type": "lpc", "method": "burg"}, "distance": "clipped-ratio", "matcher": "templates"}""")]
    [InlineData("""{"frontEnd": {"type": "deltas", "source": {"type": "concatenation", "parts": ["fft-cepstrum", "log-energy"]}}}""")]
    public void Stages_that_no_preset_uses_are_saved_too(string json)
    {
        Recognizer built = TestData.Builder().UsePipeline(Pipeline.FromJson(json)).Build(), loaded = Load(built.ToBytes());
        Assert.All(built.Words, word => Assert.Equal(built.Recognize(TestData.Clip(word)), loaded.Recognize(TestData.Clip(word))));
        Assert.Equal(built.Pipeline, loaded.Pipeline);
    }

    [Fact]
    public void Any_Unicode_word_survives()
    {
        string[] words = ["北京", "שָׁלוֹם", "🎤 on", "e\u0301", "<b>&\"\\", " a\tb\n", "../x", "\0"];
        Recognizer built = words.Aggregate(new RecognizerBuilder(), (builder, word) => builder.Enroll(word, TestData.Clip("play"))).Build();
        Assert.Equal(words, Load(built.ToBytes()).Words.AsEnumerable());
    }

    [Fact]
    public void Each_kind_of_bad_file_gets_its_own_message()
    {
        byte[] bytes = TestData.Recognizer.ToBytes(), flipped = [.. bytes];
        flipped[bytes.Length / 2] ^= 1;
        Check.Fails<InvalidDataException>(() => Load([]), "not a model", "empty");
        Check.Fails<InvalidDataException>(() => Load(File.ReadAllBytes(TestData.PathOf("play"))), "not a model");
        Assert.All([2, 100, bytes.Length / 2, bytes.Length - 1], length => Check.Fails<InvalidDataException>(() => Load(bytes[..length]), "cut short"));
        Check.Fails<InvalidDataException>(() => Load(flipped), "damaged", "checksum");
        Check.Fails<InvalidDataException>(() => Load(EditDescription(bytes, "\"version\": 2", "\"version\": 99")), "format 99", "Update");
        Check.Fails<FileNotFoundException>(() => Recognizer.Load("gone.isw"), "gone.isw");
    }

    [Fact]
    public void A_type_named_in_the_file_is_never_created()
    {
        byte[] bytes = TestData.Builder().UseDistance(new Counted()).Build().ToBytes();
        int created = Counted.Instances;
        Check.Fails<InvalidDataException>(() => Load(bytes), "custom stage", nameof(Counted), "Pass an instance");
        Check.Fails<InvalidDataException>(() => Load(EditDescription(bytes, "\"custom\"", $"\"{typeof(Counted).AssemblyQualifiedName}\"")), "one of the types");
        Assert.Equal(created, Counted.Instances);
        Assert.Equal("play", Recognizer.Load(new MemoryStream(bytes), new Counted()).Recognize(TestData.Clip("play")).Alternatives[0].Word);
    }

    [Fact]
    public void Saving_replaces_the_file_and_leaves_nothing_behind()
    {
        using var folder = new TempFolder();
        TestData.Recognizer.Save(folder.Write("a.isw", "old"));
        Check.Fails<IOException>(() => TestData.Recognizer.Save(Path.GetDirectoryName(folder["sub/x"])), "sub", "folder");
        Check.Fails<IOException>(() => TestData.Recognizer.Save(Path.Combine(folder.Root, "none", "a.isw")), "does not exist");
        Assert.Equal([folder["a.isw"]], Directory.GetFiles(folder.Root));
        Assert.Equal(TestData.Recognizer.ToBytes(), File.ReadAllBytes(folder["a.isw"]));
    }

    internal static Recognizer Load(byte[] bytes) => Recognizer.Load(new MemoryStream(bytes));

    /// <summary>Changes an entry and gives it a valid checksum.</summary>
    internal static byte[] Edit(byte[] model, string name, Func<byte[], byte[]> edit)
    {
        using var result = new MemoryStream();
        result.Write(model);
        using (var zip = new ZipArchive(result, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var contents = Copy(zip.GetEntry(name));
            zip.GetEntry(name).Delete();
            using Stream entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            entry.Write(edit(contents.ToArray()));
        }

        return result.ToArray();

        static MemoryStream Copy(ZipArchiveEntry entry)
        {
            var copy = new MemoryStream();
            using Stream source = entry.Open();
            source.CopyTo(copy);
            return copy;
        }
    }

    private static byte[] EditDescription(byte[] model, string from, string to) =>
        Edit(model, "model.json", bytes => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes).Replace(from, to, StringComparison.Ordinal)));

    private sealed record Counted : KernelDistance
    {
        public Counted() => Instances++;

        public static int Instances { get; private set; }

        protected internal override DistanceKernel Kernel => DistanceKernel.SquaredSum;
    }
}
