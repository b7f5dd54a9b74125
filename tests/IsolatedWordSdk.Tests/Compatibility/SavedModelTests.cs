using System.Globalization;

namespace IsolatedWordSdk.Tests.Compatibility;

/// <summary>Models that a release saved, from two synthesised takes of three words. These files never change: a new format or preset adds new ones.</summary>
public class SavedModelTests
{
    private static readonly string Folder = Path.Combine(TestData.Root, "tests", "IsolatedWordSdk.Tests", "Compatibility");

    /// <summary>Each saved model as its format and preset, such as "format-1/default".</summary>
    public static TheoryData<string> Presets => [.. Names];

    private static IEnumerable<string> Names =>
        from format in new DirectoryInfo(Folder).GetDirectories("format-*")
        from file in format.GetFiles("*.isw")
        select $"{format.Name}/{Path.GetFileNameWithoutExtension(file.Name)}";

    public static string PathOf(string name) => Path.Combine(Folder, $"{name}.isw");

    [Fact]
    public void Every_preset_has_a_saved_model()
    {
        Pipeline[] saved = [.. Names.Select(name => Recognizer.Load(PathOf(name)).Pipeline)];
        Assert.All(Preset.All, preset => Assert.Contains(preset.Pipeline, saved));
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_saved_model_opens_whole_and_answers_as_it_did(string name)
    {
        Recognizer opened = Recognizer.Load(PathOf(name));
        Recognizer savedAgain = Recognizer.Load(new MemoryStream(opened.ToBytes()));
        Assert.Equal(["next", "play", "stop"], opened.Words);
        Assert.Equal(0.6, opened.Sensitivity);

        // Each line is the preset, the word said, the best word and its confidence.
        string[][] answers = [.. File.ReadLines(Path.Combine(Folder, Path.GetDirectoryName(name), "answers.txt"))
            .Select(line => line.Split(' '))
            .Where(fields => fields[0] == Path.GetFileName(name))];
        Assert.NotEmpty(answers);
        Assert.All(answers, fields =>
        {
            RecognitionResult result = opened.Recognize(TestData.Clip(fields[1]));
            Assert.Equal(fields[2], result.Alternatives[0].Word);
            Check.Near(double.Parse(fields[3], CultureInfo.InvariantCulture), result.Confidence, 0.01);
            Assert.Equal(result, savedAgain.Recognize(TestData.Clip(fields[1])));
        });
    }
}
