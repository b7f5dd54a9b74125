namespace IsolatedWordSdk.Tests.Compatibility;

/// <summary>Models that a release saved, from two synthesised takes of three words. These files never change: a new format or preset adds new ones.</summary>
public class SavedModelTests
{
    private static readonly string Folder = Path.Combine(TestData.Root, "tests", "IsolatedWordSdk.Tests", "Compatibility", "format-1");

    public static TheoryData<string> Presets => [.. Preset.All.Select(preset => preset.Name)];

    public static string PathOf(string preset) => Path.Combine(Folder, $"{preset}.isw");

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_saved_model_opens_whole_and_answers_as_it_did(string preset)
    {
        Recognizer recognizer = Recognizer.Load(PathOf(preset));
        Assert.Equal(["next", "play", "stop"], recognizer.Words);
        Assert.Equal(0.6, recognizer.Sensitivity);

        // Each line is the preset, the word said, the best word and its confidence.
        string[][] answers = [.. File.ReadLines(Path.Combine(Folder, "answers.txt")).Select(line => line.Split(' ')).Where(fields => fields[0] == preset)];
        Assert.NotEmpty(answers);
        Assert.All(answers, fields =>
        {
            Alternative best = recognizer.Recognize(TestData.Clip(fields[1])).Alternatives[0];
            Assert.Equal(fields[2], best.Word);
            Check.Near(double.Parse(fields[3], System.Globalization.CultureInfo.InvariantCulture), best.Confidence, 0.01);
        });
    }
}
