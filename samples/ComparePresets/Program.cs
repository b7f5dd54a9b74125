using IsolatedWordSdk;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;

// Usage: dotnet run --project samples/ComparePresets -- [FOLDER]
// Two takes of each word are enrolled, and the others are tested.
// Without a folder, the synthesised demo speech is used.
string demo = Path.Combine(AppContext.BaseDirectory, "demo", "enroll");
string folder = args.Length == 1 ? args[0] : demo;

try
{
    Split[] splits = [.. Split.FirstTakes(Recordings.Labeled(folder), takes: 2)];

    WriteRow("Preset", "Accuracy", "Model");
    foreach (Preset preset in Preset.All)
    {
        EvaluationReport report = Evaluator.Evaluate(preset.Pipeline, splits);
        long kilobytes = MeasureModel(preset.Pipeline, splits[0].Enrollment) / 1000;
        WriteRow(preset.Name, report.Accuracy.ToString(), $"{kilobytes} kB");
    }

    return 0;
}
catch (Exception error)
    when (error is IOException or InvalidDataException or ArgumentException or InvalidOperationException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

// How many bytes a model of these takes needs on disk.
static long MeasureModel(Pipeline pipeline, IEnumerable<Recording> takes)
{
    Recognizer recognizer = new RecognizerBuilder().UsePipeline(pipeline).Enroll(takes).Build();

    using var file = new MemoryStream();
    recognizer.Save(file);
    return file.Length;
}

static void WriteRow(string preset, string accuracy, string size) =>
    Console.WriteLine($"{preset.PadRight(31)} {accuracy.PadRight(20)} {size}");
