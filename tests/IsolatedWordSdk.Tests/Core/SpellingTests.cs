using System.Text;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Tests.Core;

public sealed class SpellingTests : IDisposable
{
    private const string Typed = "caf\u00E9";
    private const string Decomposed = "cafe\u0301";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_normal_forms_are_those_of_ICU()
    {
        bool hasIcu = OperatingSystem.IsLinux() && Typed.Normalize(NormalizationForm.FormD) == Decomposed;
        Assert.SkipUnless(hasIcu, "It needs ICU.");
        IEnumerable<int> points = Enumerable.Range(0, 0xFFFE).Where(Rune.IsValid).Append(0x1D160);
        string[] characters = [.. points.Select(char.ConvertFromUtf32)];
        Assert.All(characters, AssertSameForms);

        string[] composite = [.. characters.Where(text => !text.IsNormalized(NormalizationForm.FormD))];
        Check.Property(5000, random =>
        {
            // Neighbours in the code chart share their script, so their parts combine in new ways.
            int near = random.Next(2) == 0 ? random.Next(1000) : random.Next(composite.Length - 20);
            string neighbours = string.Concat(composite.AsSpan(near, 20));
            Rune[] parts = [.. neighbours.Normalize(NormalizationForm.FormD).EnumerateRunes()];
            AssertSameForms(composite[near] + string.Concat(random.GetItems(parts, 5)));
        });

        static void AssertSameForms(string text)
        {
            Assert.Equal(text.Normalize(NormalizationForm.FormC), CanonicalForms.Compose(text));
            Assert.Equal(text.Normalize(NormalizationForm.FormD), CanonicalForms.Decompose(text));
        }
    }

    /// <summary>The last has a letter that keyboards give whole, although its normal form is two.</summary>
    [Theory]
    [InlineData(Decomposed, Typed)]
    [InlineData("\u1112\u1161\u11AB", "\uD55C")]
    [InlineData("\u304B\u3099", "\u304C")]
    [InlineData("\u095B\u0930\u093E", "\u095B\u0930\u093E")]
    public void A_folder_gives_its_name_as_it_was_typed(string onDisk, string typed)
    {
        _folder.Write($"{onDisk}/{onDisk}/1.wav", TestData.Clip("stop"));
        Assert.Equal(typed, Assert.Single(Recordings.Labeled(_folder.Root)).Speaker);
        Assert.Equal([typed], new RecognizerBuilder().EnrollFolder(_folder.Root).Build().Words);
    }

    [Fact]
    public void A_manifest_finds_a_decomposed_file_in_a_composed_folder()
    {
        _folder.Write($"{Typed}/{Decomposed}.wav", TestData.Clip("stop"));
        Recording recording = Assert.Single(Recordings.Any(_folder.Write($"{Typed}/list.csv", $"path\n{Typed}.wav")));
        Assert.Equal(TestData.Clip("stop").ToArray(), recording.Load().ToArray());
    }

    [Fact]
    public void A_word_is_found_under_invariant_globalisation()
    {
        new RecognizerBuilder().Enroll(Decomposed, TestData.Takes("stop")[0]).Build().Save(_folder["m.isw"]);
        _folder.Write("a.wav", Track.Of(["stop"]).ToClip());
        string script = $"DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 isoword listen m.isw a.wav --word {Typed}";
        string output = Shell.Run(_folder, script);
        Assert.Contains($"\t{Decomposed} (", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF# only a comment\r\n\r\n")]
    public async Task An_empty_lexicon_is_refused(string text)
    {
        string path = _folder.Write("lexicon.txt", text);
        string model = _folder.Write("m.isw", TestData.Recognizer.ToBytes());
        ToolRun run = await ToolRun.Of("recognize", model, TestData.PathOf("stop"), "--connected", "--lexicon", path);
        run.ShowsFailure("lexicon.txt has no words");

        ConnectedResult phones = new ConnectedRecognizer(TestData.Recognizer).Recognize(TestData.Clip("stop"));
        Lexicon empty = new Lexicon(TestData.Recognizer).AddFile(path);
        Check.Fails<InvalidOperationException>(() => empty.Decode(phones), "no words", "AddFile");
    }
}
