// Enrols each episode that fit.py has written, listens to its tracks, and writes down the evidence about every
// hypothesis that the search judges. So the rule is fitted on just what the library will show it.
using System.Globalization;
using EvidenceRecorder;
using IsolatedWordSdk;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Searching;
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
    if (Enrol(episode) is not { } recognizer)
    {
        return;
    }

    using var tables = new EvidenceTables(episode, recognizer.Words);
    for (int track = 0; File.Exists(PathOf(track)); track++)
    {
        Listen(recognizer, PathOf(track), (hypothesis, setting) => tables.Add(track, hypothesis, setting));
    }

    string PathOf(int track) => Path.Combine(episode, $"track-{track}.wav");
}

// A word that was cut too short to be heard as speech spoils its episode.
static Recognizer? Enrol(string episode)
{
    // It accepts nothing, so that no earlier fit has a say in what is seen.
    var deaf = new FittedDecision { Bias = -20 };
    try
    {
        RecognizerBuilder builder = new RecognizerBuilder().UseDecisionRule(deaf);
        string manifest = Path.Combine(episode, "takes.csv");
        if (File.Exists(manifest) && File.ReadLines(manifest).Count() > 1)
        {
            builder.Enroll(Recordings.Labeled(manifest));
        }

        // A line is English, or a name and its IPA.
        foreach (
            string[] fields in File.ReadLines(Path.Combine(episode, "spelled.txt")).Select(line => line.Split('\t'))
        )
        {
            builder.EnrollIpa(fields[0], fields is [_, string ipa] ? [ipa] : EnglishSpelling.Pronounce(fields[0]));
        }

        string grammar = Path.Combine(episode, "grammar.txt");
        return builder.UseGrammar(File.Exists(grammar) ? Grammar.Parse(File.ReadAllText(grammar)) : null).Build();
    }
    catch (Exception error) when (error is InvalidOperationException or ArgumentException)
    {
        string firstSentence = error.Message.Split('.')[0];
        Console.WriteLine($"Left out {episode}: {firstSentence}.");
        return null;
    }
}

// Spotting judges all that the other policy does, and more.
static void Listen(Recognizer recognizer, string path, Action<Hypothesis, Setting> onJudged)
{
    var options = new ListenerOptions { Spotting = true, Grammar = recognizer.Grammar };
    var search = new StreamSearch((SearchingEngine)recognizer.Engine, ContinuousCutter.PolicyFor(recognizer, options));
    var results = new ResultSink([], Alternatives: 1, TimeSpan.Zero) { OnJudged = onJudged };
    search.Finish(results, AudioClip.Load(path).Resample(recognizer.SampleRate).Samples.Span);
}
