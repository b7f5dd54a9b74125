// Enrols each episode that fit.py has written, listens to its tracks, and writes down the evidence about every stretch
// that the search puts to the decision rule. So the rule is fitted on just what the library will show it.
using System.Globalization;
using EvidenceRecorder;
using IsolatedWordSdk;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Streaming;

if (args is not [string episodes] || !Directory.Exists(episodes))
{
    Console.Error.WriteLine("Usage: EvidenceRecorder EPISODES. data/decision/fit.py runs it.");
    return 2;
}

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
Parallel.ForEach(Directory.GetDirectories(episodes), cores, Hear);
return 0;

static void Hear(string episode)
{
    var rule = new RecordingRule();
    if (Enrol(episode, rule) is not { } recognizer)
    {
        return;
    }

    using var output = new StreamWriter(Path.Combine(episode, "evidence.tsv"));
    output.WriteLine($"track\t{RecordingRule.Header}");
    for (int track = 0; File.Exists(PathOf(track)); track++)
    {
        Listen(recognizer, PathOf(track));
        foreach (string row in rule.TakeRows(recognizer.Words))
        {
            output.WriteLine($"{track}\t{row}");
        }
    }

    string PathOf(int track) => Path.Combine(episode, $"track-{track}.wav");
}

// A word that was cut too short to be heard as speech spoils its episode.
static Recognizer? Enrol(string episode, RecordingRule rule)
{
    try
    {
        RecognizerBuilder builder = new RecognizerBuilder().UseDecisionRule(rule);
        string manifest = Path.Combine(episode, "takes.csv");
        bool hasTakes = File.ReadLines(manifest).Count() > 1;
        if (hasTakes)
        {
            builder.Enroll(Recordings.Labeled(manifest));
        }

        // A word's name is its phones.
        foreach (string phones in File.ReadLines(Path.Combine(episode, "spelled.txt")))
        {
            builder.EnrollIpa(phones, phones);
        }

        return builder.Build();
    }
    catch (InvalidOperationException error)
    {
        string firstSentence = error.Message.Split('.')[0];
        Console.WriteLine($"Left out {episode}: {firstSentence}.");
        return null;
    }
}

// Spotting judges all that the other policy does, and more.
static void Listen(Recognizer recognizer, string path)
{
    using var reader = AudioReader.Open(path);
    int rate = reader.WaveFormat.SampleRate;
    var listener = new Listener(recognizer, rate, options: new() { Spotting = true });
    float[] chunk = new float[rate];
    while (reader.Read(chunk) is > 0 and int count)
    {
        listener.Push(chunk.AsSpan(0, count));
    }

    listener.Flush();
}
