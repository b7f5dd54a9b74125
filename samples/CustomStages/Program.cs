using CustomStages;
using IsolatedWordSdk;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Streaming;

string demo = Path.Combine(AppContext.BaseDirectory, "demo");
AudioClip play = AudioClip.Load(Path.Combine(demo, "test", "play", "en-us-m2-175.wav"));
AudioClip stop = AudioClip.Load(Path.Combine(demo, "test", "stop", "en-us-m2-175.wav"));
Recognizer usual = Enroll().Build();

bool[] outcomes = [UseOwnFeatures(), UseOwnMatcher(), UseOwnDecoder(), UseOwnCutter()];
return outcomes.Contains(false) ? 1 : 0;

bool UseOwnFeatures()
{
    var loudness = new LoudnessFrontEnd(Bands: 16);
    var distance = new CanberraDistance();
    Recognizer recognizer = Enroll()
        .UseFrontEnd(new Smoothing { Source = loudness })
        .UseDistance(distance)
        .UseMatcher(new TemplateMatcher())
        .Build();

    // A file only names a custom stage. The program supplies the code.
    Recognizer reloaded = SaveAndLoad(recognizer, new Smoothing(), loudness, distance);
    RecognitionResult result = reloaded.Recognize(stop);
    Console.WriteLine($"Own features: {result.Alternatives[0].Word}. Adapts to noise: {reloaded.AdaptsToNoise}.");
    return result == recognizer.Recognize(stop) && reloaded.AdaptsToNoise;
}

bool UseOwnMatcher()
{
    Recognizer recognizer = Enroll().UseMatcher(new TypicalTakeMatcher()).Build();

    int trainings = 0;
    Recognizer reloaded = SaveAndLoad(recognizer, new TypicalTakeMatcher(onTraining: () => trainings++));
    RecognitionResult result = reloaded.Recognize(stop);
    Console.WriteLine($"Own matcher: {result.Alternatives[0].Word}. Trainings while it loaded: {trainings}.");
    return result == recognizer.Recognize(stop) && trainings == 0;
}

bool UseOwnDecoder()
{
    float[] pause = new float[play.SampleRate / 2];
    AudioClip both = AudioClip.FromSamples([.. play.Samples.Span, .. pause, .. stop.Samples.Span], play.SampleRate);

    var strings = new ConnectedRecognizer(usual, new ConnectedOptions { Decoder = new PauseDecoder() });
    string heard = strings.Recognize(both).ToString();
    Console.WriteLine($"Own decoder: {heard}.");
    return heard == "play stop";
}

// Two words are said, but the key is held for the second alone.
bool UseOwnCutter()
{
    bool isKeyDown = false;
    var options = new ListenerOptions { Cutter = new KeyCutter(() => isKeyDown), ReportRejections = true };
    var listener = new Listener(usual, play.SampleRate, options: options);
    listener.Push(play.Samples.Span);
    isKeyDown = true;
    listener.Push(stop.Samples.Span);

    string heard = string.Join(", ", listener.Flush().Select(result => result.Alternatives[0].Word));
    Console.WriteLine($"Own cutter: {heard}.");
    return heard == "stop";
}

RecognizerBuilder Enroll() => new RecognizerBuilder().EnrollFolder(Path.Combine(demo, "enroll"));

static Recognizer SaveAndLoad(Recognizer recognizer, params IStage[] customStages)
{
    using var file = new MemoryStream();
    recognizer.Save(file);
    file.Position = 0;
    return Recognizer.Load(file, customStages);
}
