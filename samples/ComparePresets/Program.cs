using IsolatedWordSdk;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

// Usage: dotnet run --project samples/ComparePresets -- [FOLDER]
// Two takes of each word are enrolled, and the others are tested. Without a folder, the synthesised demo speech is used.
string folder = args is [string given] ? given : Path.Combine(AppContext.BaseDirectory, "demo", "enroll");
try
{
    Split[] splits = [.. Split.FirstTakes(Recordings.Labeled(folder), takes: 2)];
    Console.WriteLine($"{"Preset",-31} {"Accuracy",-20} Model");
    foreach (Preset preset in Preset.All)
    {
        using var file = new MemoryStream();
        new RecognizerBuilder().UsePipeline(preset.Pipeline).Enroll(splits[0].Enrollment).Build().Save(file);
        Console.WriteLine($"{preset.Name,-31} {Evaluator.Evaluate(preset.Pipeline, splits).Accuracy,-20} {file.Length / 1000} kB");
    }

    return 0;
}
catch (Exception error) when (error is IOException or InvalidDataException or ArgumentException or InvalidOperationException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
