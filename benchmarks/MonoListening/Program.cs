// Measures listening for twenty words on Mono, as processor time over the audio's length.
// Usage: .ci/mono MonoListening.dll CORPORA
using System.Diagnostics;
using IsolatedWordSdk;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Streaming;

const int Rate = 16000;
const int Block = 512;
const int TakesOfEach = 3;
const int Commands = 20;
const int SecondsForEach = 3;

string[] paths = [.. FilesIn("commands"), .. FilesIn("digits/george")];
ILookup<string, string> takes = paths.ToLookup(path => Path.GetFileName(path).Split('_')[0]);
AudioClip[] said = [.. takes.Select(word => AudioClip.Load(word.Last()).Resample(Rate))];

var random = new Random(1);
float[] quiet = [.. Enumerable.Range(0, Commands * SecondsForEach * Rate).Select(_ => Hiss())];
float[] spaced = [.. quiet];
for (int place = 0; place < Commands; place++)
{
    said[place].Samples.Span.CopyTo(spaced.AsSpan(place * SecondsForEach * Rate));
}

var minuteOfTalk = new Recording(Path.Combine(args[0], "sounds", "talk.opus")) { End = TimeSpan.FromMinutes(1) };
float[] talk = minuteOfTalk.Load().Resample(Rate).Samples.ToArray();

var recorded = new RecognizerBuilder();
foreach (IGrouping<string, string> word in takes)
{
    foreach (string path in word.Take(TakesOfEach))
    {
        recorded.Enroll(word.Key, AudioClip.Load(path));
    }
}

Console.WriteLine("| Twenty words | To build | Quiet | A command every 3 s | Talk without a pause |");
Console.WriteLine("|---|---|---|---|---|");
Report("Typed", () => new RecognizerBuilder().EnrollSpelling(takes.Select(word => word.Key)).Build());
Report("Recorded", () => recorded.Build());

float Hiss() => (float)(random.NextDouble() - 0.5) / 1000;

IEnumerable<string> FilesIn(string folder) =>
    Directory
        .GetFiles(Path.Combine(args[0], folder), "*.wav", SearchOption.AllDirectories)
        .OrderBy(path => path, StringComparer.Ordinal);

void Report(string kind, Func<Recognizer> build)
{
    var clock = Stopwatch.StartNew();
    Recognizer recognizer = build();
    double building = clock.Elapsed.TotalSeconds;

    // The first run compiles the code.
    ShareOfCore(recognizer, spaced);
    IEnumerable<string> shares = new[] { quiet, spaced, talk }.Select(audio =>
        $"{100 * ShareOfCore(recognizer, audio):0}%"
    );
    Console.WriteLine($"| {kind} | {building:0.0} s | {string.Join(" | ", shares)} |");
}

double ShareOfCore(Recognizer recognizer, float[] audio)
{
    var listener = new Listener(recognizer, Rate);
    TimeSpan before = Process.GetCurrentProcess().TotalProcessorTime;
    for (int at = 0; at + Block <= audio.Length; at += Block)
    {
        listener.Push(audio.AsSpan(at, Block));
    }

    return (Process.GetCurrentProcess().TotalProcessorTime - before) / listener.Position;
}
