using IsolatedWordSdk;
using IsolatedWordSdk.Connected;

// Takes a code of exactly four words, said in one breath: Pin DIGITS_FOLDER PIN.wav
// With no arguments, four of the synthesised demo words stand in for digits.
string demo = Path.Combine(AppContext.BaseDirectory, "demo");
bool hasOwnRecordings = args.Length == 2;
string folder = hasOwnRecordings ? args[0] : Path.Combine(demo, "enroll");
Recognizer digits = new RecognizerBuilder().EnrollFolder(folder).Build();

Grammar fourWords = Grammar.AnyWord.Repeat(4);
var pins = new ConnectedRecognizer(digits, new ConnectedOptions { Grammar = fourWords });

AudioClip clip = hasOwnRecordings ? AudioClip.Load(args[1]) : JoinDemoWords("stop", "play", "play", "next");
ConnectedResult pin = pins.Recognize(clip);
foreach (TimedWord word in pin.Words)
{
    Console.WriteLine($"{word.Start.TotalSeconds:0.00} s  {word.Word}");
}

if (!pin.IsAccepted)
{
    Console.WriteLine("That was not four known words. Please say it again.");
    return 1;
}

Console.WriteLine($"PIN: {pin}");
return 0;

AudioClip JoinDemoWords(params string[] words)
{
    var samples = new List<float>();
    int sampleRate = 0;
    foreach (string word in words)
    {
        AudioClip part = AudioClip.Load(Path.Combine(demo, "test", word, "en-us-m2-175.wav"));
        samples.AddRange(part.Samples.Span);
        sampleRate = part.SampleRate;
    }

    return AudioClip.FromSamples(samples.ToArray(), sampleRate);
}
