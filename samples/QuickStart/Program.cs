using IsolatedWordSdk;

// The demo speech is synthesised. Point these at your own recordings: <folder>/<word>/*.wav.
string demo = Path.Combine(AppContext.BaseDirectory, "demo");

Recognizer recognizer = new RecognizerBuilder().EnrollFolder(Path.Combine(demo, "enroll")).Build();
Console.WriteLine($"Enrolled: {string.Join(", ", recognizer.Words)}");

// The enrolled words in another voice, and then words that were never enrolled.
RecognizeFolder(Path.Combine(demo, "test"));
RecognizeFolder(Path.Combine(demo, "unknown"));

void RecognizeFolder(string folder)
{
    string[] paths = Directory.GetFiles(folder, "*.wav", SearchOption.AllDirectories);
    foreach (string path in paths.Order())
    {
        AudioClip clip = AudioClip.Load(path);
        RecognitionResult result = recognizer.Recognize(clip);

        string name = Path.GetRelativePath(demo, path);
        if (result.IsAccepted)
        {
            Console.WriteLine($"{name.PadRight(36)} {result.Word} ({result.Confidence:P0})");
        }
        else
        {
            Console.WriteLine($"{name.PadRight(36)} rejected ({result.Reason})");
        }
    }
}
