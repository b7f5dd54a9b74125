using CustomStages;
using IsolatedWordSdk;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Streaming;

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

// Two words are said, but the key is held for the second alone.
bool isKeyDown = false;
var options = new ListenerOptions { Cutter = new KeyCutter(() => isKeyDown), ReportRejections = true };
var listener = new Listener(reloaded, sampleRate: 16_000, options: options);
listener.Push(AudioClip.Load(Path.Combine(demo, "test", "play", "en-us-m2-175.wav")).Samples.Span);
isKeyDown = true;
listener.Push(AudioClip.Load(Path.Combine(demo, "test", "stop", "en-us-m2-175.wav")).Samples.Span);
string heard = string.Join(", ", listener.Flush().Select(result => result.Alternatives[0].Word));
Console.WriteLine($"While the key was held: {heard}");
return agree && heard == "stop" ? 0 : 1;
