using System.Diagnostics;
using System.Text.Json;

namespace IsolatedWordSdk.Tests;

public class ToolTests
{
    public static TheoryData<string> Presets => [.. Preset.All.Select(preset => preset.Name)];

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_model_from_Mono_gives_the_tool_on_dotnet_the_same_answer(string preset)
    {
        using var folder = new TempFolder();
        var builder = new RecognizerBuilder().UsePreset(preset);
        foreach (string word in new[] { "next", "play", "stop" })
        {
            builder.EnrollAll(word, TestData.Takes(word).Take(2));
        }

        Recognizer recognizer = builder.Build();
        recognizer.Save(folder["model.isw"]);

        using JsonDocument there = RunTool("recognize", folder["model.isw"], TestData.PathOf("stop"), "--json");

        RecognitionResult here = recognizer.Recognize(TestData.Clip("stop"));
        JsonElement best = there.RootElement.GetProperty("alternatives")[0];
        Assert.Equal(here.Alternatives[0].Word, best.GetProperty("word").GetString());
        Check.Near(here.Alternatives[0].Confidence, best.GetProperty("confidence").GetDouble(), 0.01);
    }

    private static JsonDocument RunTool(params string[] arguments)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        string tool = Path.Combine(TestData.Root, "src", "IsolatedWordSdk.Cli", "bin", configuration, "net10.0");
        string[] all = [Path.Combine(tool, "isoword.dll"), .. arguments];
        string quoted = string.Join(' ', all.Select(argument => $"\"{argument}\""));
        var start = new ProcessStartInfo("dotnet", quoted) { UseShellExecute = false, RedirectStandardOutput = true };
        using Process process = Process.Start(start);
        return JsonDocument.Parse(process.StandardOutput.ReadToEnd());
    }
}
