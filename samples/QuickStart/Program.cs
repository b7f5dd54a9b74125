using IsolatedWordSdk;

// The demo speech is synthesised. Point these at your own recordings: <folder>/<word>/*.wav.
string demo = Path.Combine(AppContext.BaseDirectory, "demo");

Recognizer recognizer = new RecognizerBuilder()
    .EnrollFolder(Path.Combine(demo, "enroll"))
    .Build();

Console.WriteLine($"Enrolled: {string.Join(", ", recognizer.Words)}");

foreach (string folder in new[] { "test", "unknown" })
{
    foreach (string path in Directory.GetFiles(Path.Combine(demo, folder), "*.wav", SearchOption.AllDirectories).Order())
    {
        RecognitionResult result = recognizer.Recognize(AudioClip.Load(path));
        string answer = result.IsAccepted ? $"{result.Word} ({result.Confidence:P0})" : $"rejected ({result.Reason})";
        Console.WriteLine($"{Path.GetRelativePath(demo, path),-36} {answer}");
    }
}
