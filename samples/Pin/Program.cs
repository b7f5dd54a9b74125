using IsolatedWordSdk;
using IsolatedWordSdk.Connected;

// Takes a code of exactly four words, said in one breath: Pin DIGITS_FOLDER PIN.wav
// With no arguments, four of the synthesised demo words stand in for digits.
string demo = Path.Combine(AppContext.BaseDirectory, "demo");
Recognizer digits = new RecognizerBuilder().EnrollFolder(args is [string folder, _] ? folder : Path.Combine(demo, "enroll")).Build();
AudioClip clip = args is [_, string path] ? AudioClip.Load(path) : Join("stop", "play", "play", "next");

var pins = new ConnectedRecognizer(digits, new ConnectedOptions { Grammar = Grammar.AnyWord.Repeat(4) });
ConnectedResult pin = pins.Recognize(clip);
foreach (TimedWord word in pin.Words)
{
    Console.WriteLine($"{word.Start.TotalSeconds:0.00} s  {word.Word}");
}

Console.WriteLine(pin.IsAccepted ? $"PIN: {pin}" : "That was not four known words. Please say it again.");
return pin.IsAccepted ? 0 : 1;

AudioClip Join(params string[] words)
{
    AudioClip[] clips = [.. words.Select(word => AudioClip.Load(Path.Combine(demo, "test", word, "en-us-m2-175.wav")))];
    return AudioClip.FromSamples([.. clips.SelectMany(part => part.Samples.ToArray())], clips[0].SampleRate);
}
