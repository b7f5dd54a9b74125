using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>What is accepted of words that are enrolled, of others, and of parts of phrases.</summary>
internal static class RejectionComparison
{
    private const int OwnTakes = 3;
    private const int PhraseTakes = 5;

    private static readonly string[] OwnCorpora = ["digits", "mandarin"];

    public static void Run(string corpora)
    {
        Table.Begin("Rejection", "Split", "Corpus", "Accepted and right, %", "False accepts, %");
        foreach (string corpus in OwnCorpora)
        {
            var splits = new Splits(corpora, corpus);
            Fold[] own = splits.OwnTakes(OwnTakes);
            AddRow("Three own takes", corpus, own, TrainHalf);
            AddRow("The same, in noise at 10 dB", corpus, splits.OwnTakesInNoise(10), TrainHalf);
            AddRow("The same when clean, with the other half as counter-examples", corpus, own, TrainAgainstOtherHalf);
        }

        var commands = new Splits(corpora, "commands");
        AddRow("Five voices", "commands", commands.FiveVoices(), TrainHalf);
        AddRow("New speakers", "commands", commands.NewSpeakers(), TrainHalf);
        AddRow("Typed", "commands", commands.Everybody(), SpellHalf);

        Table.Begin("Phrases", "Accepted as a phrase, %", "The phrases", "One of their words", "\"a d\" or \"d b\"");
        foreach (string corpus in OwnCorpora)
        {
            AddPhrases(corpus, Corpora.Read(corpus, corpora));
        }
    }

    private static Recognizer TrainHalf(Fold fold) => fold.Halve().Train();

    private static Recognizer SpellHalf(Fold fold) =>
        new RecognizerBuilder().EnrollSpelling(fold.Halve().Words).Build();

    private static Recognizer TrainAgainstOtherHalf(Fold fold)
    {
        Recording[] half = fold.Halve().Enrollment;
        return new RecognizerBuilder().Enroll(half).EnrollCounterExamples(fold.Enrollment.Except(half)).Build();
    }

    private static void AddRow(string split, string corpus, Fold[] folds, Func<Fold, Recognizer> build)
    {
        Answer[] answers = [.. folds.SelectMany(fold => fold.Try(build(fold)))];
        Table.Row(split, corpus, answers.AcceptedRight(), answers.FalseAccepts());
    }

    private static void AddPhrases(string corpus, Recording[] takes)
    {
        var random = new Random(1);
        Answer[] answers = [.. takes.GroupBy(take => take.Speaker).SelectMany(own => TryPhrases([.. own], random))];

        static bool IsPhrase(string? text) => text?.Contains(' ') ?? false;

        double TakenForPhrase(bool ofPhrases) =>
            answers
                .Where(answer => !answer.IsEnrolled && IsPhrase(answer.Word) == ofPhrases)
                .Percent(answer => IsPhrase(answer.Result.Word));

        Table.Row(corpus, answers.AcceptedRight(), TakenForPhrase(ofPhrases: false), TakenForPhrase(ofPhrases: true));
    }

    /// <summary>One speaker's phrases "a b" and "a c", spliced from takes and enrolled beside three words.</summary>
    private static IEnumerable<Answer> TryPhrases(Recording[] own, Random random)
    {
        string[] words = [.. own.SortedWords().OfType<string>()];
        random.Shuffle(words);
        string[] phrases = [$"{words[0]} {words[1]}", $"{words[0]} {words[2]}"];
        string[] twins = [$"{words[0]} {words[3]}", $"{words[3]} {words[1]}"];
        string[] enrolled = [.. phrases, .. words[^3..]];
        string[] tried = [.. phrases, .. words[..3], .. twins];

        var builder = new RecognizerBuilder();
        var tests = new List<Said>();
        for (int number = 0; number < PhraseTakes; number++)
        {
            if (number < OwnTakes)
            {
                Array.ForEach(enrolled, text => builder.Enroll(text, Splice(text, number)));
            }
            else
            {
                tests.AddRange(tried.Select(text => new Said(text, Splice(text, number))));
            }
        }

        return new Fold(Enrollment: [], [.. tests]).Try(builder.Build());

        AudioClip Splice(string text, int number)
        {
            Recording Find(string word) => own.First(take => take.Word == word && take.TakeNumber() == number);

            var track = new Track();
            track.Wait(0.4);
            Array.ForEach(text.Split(' '), word => track.Say(word, Sound.CutOut(Find(word).Load())));
            track.Wait(0.4);
            track.Mix(Sound.Hiss(track.Length, random), decibelsDown: 45);
            return AudioClip.FromSamples(track.Samples, Sound.Rate);
        }
    }
}
