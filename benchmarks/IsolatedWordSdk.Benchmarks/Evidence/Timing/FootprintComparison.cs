using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The room that a small model and its listener take.</summary>
internal static class FootprintComparison
{
    private const int OwnTakes = 3;
    private const int Listeners = 10;

    public static void Run(string corpora)
    {
        Fold speaker = new Splits(corpora, "mandarin").OwnTakes(OwnTakes)[0];
        using var file = new MemoryStream();
        speaker.Train().Save(file);
        var model = LoadedModel.From(file);

        // The first listener also makes what all of them share.
        AudioClip word = speaker.Test[0].Clip;
        Listener Start(int number)
        {
            var listener = new Listener(model.Recognizer, word.SampleRate);
            listener.Push(word.Samples.Span);
            return listener;
        }

        Start(0);
        long before = GC.GetTotalMemory(forceFullCollection: true);
        Listener[] listeners = [.. Enumerable.Range(1, Listeners).Select(Start)];
        long after = GC.GetTotalMemory(forceFullCollection: true);

        Table.Begin("Footprint", "On disk, MB", "In memory, MB", "Each listener, MB");
        Table.Row($"{file.Length / 1e6:0.00}", model.Megabytes, (after - before) / 1e6 / listeners.Length);

        // Whatever was collected between the two readings would be taken off the listeners' memory.
        GC.KeepAlive(speaker);
    }
}
