using CustomStages;
using IsolatedWordSdk;
using IsolatedWordSdk.Matching;

string demo = Path.Combine(AppContext.BaseDirectory, "demo");
var frontEnd = new GoertzelFrontEnd(Channels: 16);
var distance = new CanberraDistance();

Recognizer recognizer = new RecognizerBuilder()
    .UseFrontEnd(frontEnd)
    .UseDistance(distance)
    .UseMatcher(new TemplateMatcher())
    .EnrollFolder(Path.Combine(demo, "enroll"))
    .Build();

string path = Path.Combine(Path.GetTempPath(), $"custom-stages-{Environment.ProcessId}.isw");
recognizer.Save(path);

// A file only names a custom stage. The program supplies the code.
Recognizer reloaded = Recognizer.Load(path, frontEnd, distance);
File.Delete(path);

bool agree = true;
foreach (string take in Directory.GetFiles(Path.Combine(demo, "test"), "*.wav", SearchOption.AllDirectories).Order())
{
    AudioClip clip = AudioClip.Load(take);
    RecognitionResult result = reloaded.Recognize(clip);
    agree &= result == recognizer.Recognize(clip);
    Console.WriteLine($"{Path.GetRelativePath(demo, take),-36} best: {result.Alternatives[0].Word}");
}

Console.WriteLine(agree ? "The reloaded model gives the same answers." : "The reloaded model differs.");
return agree ? 0 : 1;
