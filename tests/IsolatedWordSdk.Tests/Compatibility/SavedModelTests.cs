using System.Globalization;

namespace IsolatedWordSdk.Tests.Compatibility;

/// <summary>
/// Models that a release saved, from two synthesised takes of three words. These files never change: a new format or
/// preset adds new ones.
/// </summary>
public class SavedModelTests
{
    private static readonly string Folder = Path.Combine(
        TestData.Root,
        "tests",
        "IsolatedWordSdk.Tests",
        "Compatibility"
    );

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
        Recognizer savedAgain = opened.Reloaded();
        Answer[] answers = [.. ReadAnswers(name)];

        // A shortlist needs more words, so that model also has the numbers from 20 to 35, spelled.
        string[] numbers = name == "format-2/shortlisted" ? Arrays.Of(16, i => $"{20 + i}") : [];
        Assert.Equal(["next", "play", "stop", .. numbers], opened.Words);
        Assert.Equal(0.6, opened.Sensitivity);
        Assert.NotEmpty(answers);
        foreach (Answer answer in answers)
        {
            AudioClip clip = TestData.Clip(answer.Said);
            RecognitionResult result = opened.Recognize(clip);
            Assert.Equal(answer.Best, result.Alternatives[0].Word);
            Check.Near(answer.Confidence, result.Confidence, 0.01);
            Assert.Equal(result, savedAgain.Recognize(clip));
        }
    }

    /// <summary>Each line is the preset, the word said, the best word and its confidence.</summary>
    private static IEnumerable<Answer> ReadAnswers(string name)
    {
        string format = Path.GetDirectoryName(name);
        string preset = Path.GetFileName(name);
        foreach (string line in File.ReadLines(Path.Combine(Folder, format, "answers.txt")))
        {
            string[] fields = line.Split(' ');
            if (fields[0] == preset)
            {
                yield return new Answer(fields[1], fields[2], double.Parse(fields[3], CultureInfo.InvariantCulture));
            }
        }
    }

    private sealed record Answer(string Said, string Best, double Confidence);
}
