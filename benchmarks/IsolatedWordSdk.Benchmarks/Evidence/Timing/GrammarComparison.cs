using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>What listening to talk costs under large grammars, beside ten typed words.</summary>
internal static class GrammarComparison
{
    private const int Names = 1000;
    private const double Seconds = 30;

    public static void Run(string corpora)
    {
        if (!File.Exists(PocketSphinx.Dictionary))
        {
            Console.Error.WriteLine("Skipped: the topic 'grammars' needs the dictionary in pocketsphinx-en-us.");
            return;
        }

        IEnumerable<string> commands = Corpora.Read("commands", corpora).SortedWords().OfType<string>();
        IEnumerable<string> names = PocketSphinx
            .DrawWords()
            .Chunk(2)
            .Take(Names)
            .Select(pair => string.Join(' ', pair));
        (string Name, Recognizer Recognizer)[] typed =
        [
            ("Ten words", new RecognizerBuilder().EnrollSpelling(commands).Build()),
            ("Coffee orders", Menu.Whole.Type()),
            ("`(0..999)`", new RecognizerBuilder().EnrollSentences("(0..999)").Build()),
            ("`(0..1000000)`", new RecognizerBuilder().EnrollSentences("(0..1000000)").Build()),
            ("1,000 names of two words", new RecognizerBuilder().EnrollSentences(names).Build()),
        ];

        float[] talk = Sound.Load(Path.Combine(corpora, "speech/read-speech.ogg"))[..Sound.Samples(Seconds)];
        float[][] chunks = [.. talk.Chunk(Sound.Frame)];
        double[] times = Clock.WarmedInTurns([
            .. typed.Select(each => (Action)(() => Listen(each.Recognizer, chunks))),
        ]);

        Table.Begin("Listening under grammars", "Typed", "Share of one core, %", "× ten words");
        foreach (((string name, _), double milliseconds) in typed.Zip(times))
        {
            Table.Row(name, $"{100 * milliseconds / 1000 / Seconds:0.00}", milliseconds / times[0]);
        }
    }

    private static void Listen(Recognizer recognizer, float[][] chunks)
    {
        var listener = new Listener(recognizer, Sound.Rate);
        Array.ForEach(chunks, chunk => listener.Push(chunk));
    }
}
