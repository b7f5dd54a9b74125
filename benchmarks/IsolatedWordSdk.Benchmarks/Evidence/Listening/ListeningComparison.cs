using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Words found in everyday scenes, and false alarms where no command is said.</summary>
internal static class ListeningComparison
{
    private const int OwnTakes = 3;
    private const int WakeTakes = 5;

    /// <summary>So many takes of a corpus are heard in each scene, shared out among its models.</summary>
    private const int TakesInScene = 240;

    private const string Mean = "The mean of these scenes";
    private const string OnTalk = "False alarms an hour, on talk";
    private const string OnSounds = "On music, typing and other sounds";

    public static void Run(string corpora)
    {
        var scenes = new Scenes(corpora);
        float[] talk = Sound.Load(Path.Combine(corpora, "sounds/talk.opus"));
        Fold[][] tasks =
        [
            new Splits(corpora, "digits").OwnTakes(OwnTakes),
            new Splits(corpora, "mandarin").OwnTakes(OwnTakes),
            new Splits(corpora, "commands").FiveVoices(),
        ];
        OrderedDictionary<string, double>[] columns =
        [
            .. tasks.Select(folds => Measure(folds, fold => fold.Train(), scenes, talk)),
            Measure(tasks[^1], fold => Spell(fold.Test.Select(said => said.Word)), scenes, talk),
        ];
        string[] names =
        [
            "Digits, three own takes",
            "Mandarin, three own takes",
            "Commands, five voices",
            "Commands, typed",
        ];

        Table.Begin("Listening", ["Words found, %", .. names]);
        foreach (string row in columns[0].Keys)
        {
            AddRow(row, row);
        }

        Table.Begin("Headlines of listening", ["Listening", .. names]);
        AddRow("Words found in a quiet room, %", Scenes.Quiet);
        AddRow("Over music", Scenes.OverMusic);
        AddRow($"In {scenes.All.Length} everyday scenes, on average", Mean);
        AddRow(OnTalk, OnTalk);
        AddRow(OnSounds, OnSounds);

        MeasureWakeWords(Corpora.Read("wakewords", corpora), scenes, talk);

        void AddRow(string name, string figure) => Table.Row([name, .. columns.Select(column => column[figure])]);
    }

    private static Recognizer Spell(IEnumerable<string> words) =>
        new RecognizerBuilder().EnrollSpelling(words.Distinct()).Build();

    private static OrderedDictionary<string, double> Measure(
        Fold[] folds,
        Converter<Fold, Recognizer> enrol,
        Scenes scenes,
        float[] talk
    )
    {
        Recognizer[] models = Array.ConvertAll(folds, enrol);
        Spoken[][] takes = Array.ConvertAll(folds, fold => Draw(fold.Test, TakesInScene / folds.Length));

        var figures = new OrderedDictionary<string, double>();
        var all = new List<Outcome>();
        foreach ((int seed, Scene scene) in scenes.All.Index())
        {
            Outcome Try(int fold) => Hear(models[fold], scene.Lay(takes[fold], new Random(seed * folds.Length + fold)));

            Outcome[] outcomes = Parallelism.Map(folds.Length, Try);
            figures[scene.Name] = ForHundredWords(outcomes, outcome => outcome.Found);
            all.AddRange(outcomes);
        }

        figures[Mean] = ForHundredWords(all, outcome => outcome.Found);
        figures["Wrong events for 100 words"] = ForHundredWords(all, outcome => outcome.Wrong);
        figures[OnTalk] = AlarmsAnHour(models, ShareOut(talk, models.Length));
        figures[OnSounds] = AlarmsAnHour(models, [.. Enumerable.Repeat(scenes.OtherSounds, models.Length)]);
        return figures;
    }

    private static void MeasureWakeWords(Recording[] corpus, Scenes scenes, float[] talk)
    {
        Table.Begin("Wake words", "Enrolled by", "Found inside running speech, %", OnTalk);
        MeasureWakeWords("Five takes", takes => new RecognizerBuilder().Enroll(takes).Build(), corpus, scenes, talk);
        MeasureWakeWords("Typing", takes => Spell([takes[0].Word!]), corpus, scenes, talk);
    }

    private static void MeasureWakeWords(
        string way,
        Func<Recording[], Recognizer> enrol,
        Recording[] corpus,
        Scenes scenes,
        float[] talk
    )
    {
        var random = new Random(1);
        var models = new List<Recognizer>();
        var outcomes = new List<Outcome>();
        foreach (IGrouping<string?, Recording> word in corpus.GroupBy(take => take.Word))
        {
            Recording[] takes = [.. word];
            random.Shuffle(takes);
            models.Add(enrol(takes[..WakeTakes]));
            Spoken[] tests = [.. takes[WakeTakes..].Select(Said.From).Select(Spoken.From)];
            outcomes.Add(Hear(models[^1], scenes.WithinTalk(tests, random), spotting: true));
        }

        Table.Row(
            way,
            ForHundredWords(outcomes, outcome => outcome.Found),
            AlarmsAnHour([.. models], ShareOut(talk, models.Count), spotting: true)
        );
    }

    private static Spoken[] Draw(Said[] tests, int count)
    {
        Said[] shuffled = [.. tests];
        new Random(1).Shuffle(shuffled);
        return [.. shuffled.Take(count).Select(Spoken.From)];
    }

    private static float[][] ShareOut(float[] samples, int parts) =>
        [.. samples.Chunk((samples.Length + parts - 1) / parts)];

    private static double ForHundredWords(IReadOnlyCollection<Outcome> outcomes, Func<Outcome, int> count) =>
        100.0 * outcomes.Sum(count) / outcomes.Sum(outcome => outcome.Said);

    private static double AlarmsAnHour(Recognizer[] models, float[][] audio, bool spotting = false)
    {
        int alarms = Parallelism
            .Map(models.Length, index => Listen(models[index], audio[index], spotting).Length)
            .Sum();
        return alarms / TimeSpan.FromSeconds(audio.Sum(part => (double)part.Length) / Sound.Rate).TotalHours;
    }

    private static Outcome Hear(Recognizer model, Track track, bool spotting = false)
    {
        RecognitionResult[] heard = Listen(model, track.Samples, spotting);
        int found = track.Cues.Count(cue => heard.Any(cue.IsFoundBy));
        return new Outcome(track.Cues.Count, found, Wrong: heard.Length - found);
    }

    private static RecognitionResult[] Listen(Recognizer model, ReadOnlySpan<float> samples, bool spotting)
    {
        var listener = new Listener(model, Sound.Rate, options: new() { Spotting = spotting });
        return [.. listener.Push(samples), .. listener.Flush()];
    }

    /// <summary>How many words a track holds, how many of them were found, and how many other results it got.</summary>
    private sealed record Outcome(int Said, int Found, int Wrong);
}
