using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The time and memory that a small model takes to listen to continuous speech.</summary>
internal static class FootprintComparison
{
    private const int Rate = 16_000;
    private const int ChunkLength = Rate / 50;
    private const int TakesOfWord = 3;

    public static void Run(string corpora)
    {
        Recording[] words = Corpora.Read("mandarin", corpora);
        float[] speech = ReadContinuousSpeech(corpora);

        IEnumerable<Recording> oneSpeaker = words.Where(take => take.Speaker == words[0].Speaker);
        RecognizerBuilder builder = new RecognizerBuilder().Enroll(oneSpeaker.FirstOfEach(TakesOfWord));
        using var file = new MemoryStream();
        builder.Build().Save(file);
        var model = LoadedModel.From(file);

        Table.Begin("A default model of 20 words × 3 takes", "Figure", "Value");
        double duration = 1000.0 * speech.Length / Rate;
        double listening = Clock.Milliseconds(() => Listen(model.Recognizer, speech, spotting: false));
        Table.Row("Listening to continuous speech, × real time", duration / listening);

        double spotting = Clock.Milliseconds(() => Listen(model.Recognizer, speech, spotting: true), rounds: 2);
        Table.Row("Spotting in it, × real time", duration / spotting);

        Table.Row("On disk, MB", $"{file.Length / 1e6:0.00}");
        Table.Row("In memory, MB", model.Megabytes);

        long before = GC.GetTotalMemory(forceFullCollection: true);
        Listener listener = Listen(model.Recognizer, speech, spotting: false);
        long after = GC.GetTotalMemory(forceFullCollection: true);
        Table.Row("A stream, MB", $"{(after - before) / 1e6:0.00}");

        // Whatever was collected between the two readings would be taken off the stream's memory.
        GC.KeepAlive(listener);
        GC.KeepAlive(speech);
    }

    private static float[] ReadContinuousSpeech(string corpora)
    {
        IEnumerable<string> sentences = Corpora.Read("phones", corpora).Select(phone => phone.Path).Distinct();
        return [.. sentences.SelectMany(path => AudioClip.Load(path).Samples.ToArray())];
    }

    private static Listener Listen(Recognizer recognizer, float[] speech, bool spotting)
    {
        var listener = new Listener(recognizer, Rate, options: new() { Spotting = spotting });
        for (int start = 0; start + ChunkLength <= speech.Length; start += ChunkLength)
        {
            listener.Push(speech.AsSpan(start, ChunkLength));
        }

        return listener;
    }
}
