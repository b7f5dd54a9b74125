namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A recogniser, with the time that loading it took and the memory that it holds.</summary>
internal sealed record LoadedModel(Recognizer Recognizer, double Milliseconds, double Megabytes)
{
    public static LoadedModel From(MemoryStream file)
    {
        Recognizer? recognizer = null;
        long before = GC.GetTotalMemory(forceFullCollection: true);
        file.Position = 0;
        double milliseconds = Clock.Milliseconds(() => recognizer = Recognizer.Load(file), rounds: 1);
        long after = GC.GetTotalMemory(forceFullCollection: true);
        return new LoadedModel(recognizer!, milliseconds, (after - before) / 1e6);
    }
}
