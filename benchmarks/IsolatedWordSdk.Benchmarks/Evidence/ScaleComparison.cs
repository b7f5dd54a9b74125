using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Time and memory as the vocabulary grows, and what skipping work costs in accuracy.</summary>
internal static class ScaleComparison
{
    private static readonly Pipeline Preselecting = Preset.Named("large-vocabulary").Pipeline;

    public static void RunSmall(string corpora) =>
        MeasureListening(Corpora.Read("mandarin", corpora), [.. Corpora.Read("phones", corpora).DistinctBy(phone => phone.Path).SelectMany(phone => AudioClip.Load(phone.Path).Samples.ToArray())]);

    public static void Run(string corpora)
    {
        // A made-up word is half of one real digit and half of another. Its takes are one speaker's, with different halves.
        AudioClip[][][] digits = [.. Corpora.Read("digits", corpora).GroupBy(take => take.Speaker).Select(own => own.GroupBy(take => take.Word).Select(takes => takes.Select(take => take.Load()).ToArray()).ToArray())];
        AudioClip Invent(int word, int take)
        {
            (AudioClip a, AudioClip b) = (digits[word / 100 % 6][word % 10][take], digits[word / 100 % 5 + word / 500][word / 10 % 10][take]);
            return AudioClip.FromSamples([.. a.Samples.Span[..(a.Samples.Length / 2)], .. b.Samples.Span[(b.Samples.Length / 2)..]], a.SampleRate);
        }

        MeasureGrowth(Invent);
        Table.Begin("What preselection costs", "Corpus, new speakers", "Words", "Full search, %", "Preselected, %");
        foreach (string name in (string[])["digits", "mandarin", "commands"])
        {
            Split[] splits = [.. Split.LeaveSpeakersOut(Corpora.Read(name, corpora).GroupBy(take => (take.Speaker, take.Word)).SelectMany(takes => takes.Take(4)), 3)];
            Table.Row([name, splits[0].Test.DistinctBy(take => take.Word).Count(), .. ((Pipeline[])[new(), Preselecting]).Select(pipeline => (object)splits.Average(split => Accuracy(pipeline, split)))]);
        }
    }

    private static double Accuracy(Pipeline pipeline, Split split) => new RecognizerBuilder().UsePipeline(pipeline).Enroll(split.Enrollment).Build()
        .RecognizeAll(split.Test.Select(take => take.Load())).Zip(split.Test).Average(pair => pair.First.Alternatives.FirstOrDefault().Word == pair.Second.Word ? 100.0 : 0);

    private static void MeasureGrowth(Func<int, int, AudioClip> invent)
    {
        Table.Begin("Growth", "Words", "Takes", "Train, s", "Load, s", "Disk, MB", "Memory, MB", "Preselected, ms", "Full search, ms", "Templates alone, ms", "With abandoning, ms");
        foreach ((int words, int takes) in (ReadOnlySpan<(int, int)>)[(10, 3), (100, 3), (1000, 3), (10, 30), (100, 30), (1000, 30)])
        {
            RecognizerBuilder builder = new RecognizerBuilder().UsePipeline(Preselecting);
            for (int i = 0; i < words * takes; i++)
            {
                builder.Enroll($"w{i % words}", invent(i % words, i / words));
            }

            using var file = new MemoryStream();
            double training = Clock.Milliseconds(() => builder.Build().Save(file), rounds: 1);
            (Recognizer recognizer, double loading, double memory) = Load(file);

            AudioClip[] tests = [.. Enumerable.Range(0, 10).Select(word => invent(word, 40))];
            var models = (FusedMatcher.Models)((PreselectingMatcher.Models)recognizer.Model.Scorer.Models).Inner;
            var set = new TrainingSet(recognizer.Model.Takes.Select(own => own.Select(take => take.Features)), recognizer.Pipeline.Distance);
            IWordModels[] searches = [recognizer.Model.Scorer.Models, models, models.First, ((TemplateMatcher)new FusedMatcher().First with { BestWords = 5 }).Train(set)];
            Table.Row([words, takes, $"{training / 1000:0.00}", $"{loading / 1000:0.000}", file.Length / 1e6, memory, .. searches.Select(search =>
            {
                var variant = new Recognizer(recognizer.Model with { Scorer = recognizer.Model.Scorer with { Models = search } });
                return $"{Clock.Milliseconds(() => Array.ForEach(tests, test => variant.Recognize(test))) / tests.Length:0.00}";
            })]);
        }
    }

    private static (Recognizer Recognizer, double Milliseconds, double Megabytes) Load(MemoryStream file)
    {
        (Recognizer? recognizer, long before) = (null, GC.GetTotalMemory(forceFullCollection: true));
        file.Position = 0;
        double time = Clock.Milliseconds(() => recognizer = Recognizer.Load(file), rounds: 1);
        return (recognizer!, time, (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6);
    }

    private static void MeasureListening(Recording[] corpus, float[] speech)
    {
        RecognizerBuilder builder = new RecognizerBuilder().Enroll(corpus.Where(take => take.Speaker == corpus[0].Speaker).GroupBy(take => take.Word).SelectMany(takes => takes.Take(3)));
        using var file = new MemoryStream();
        builder.Build().Save(file);
        (Recognizer recognizer, _, double memory) = Load(file);

        Table.Begin("A default model of 20 words × 3 takes", "Figure", "Value");
        Table.Row("Listening to continuous speech, × real time", speech.Length / 16.0 / Clock.Milliseconds(() => Listen(spotting: false)));
        Table.Row("Spotting in it, × real time", speech.Length / 16.0 / Clock.Milliseconds(() => Listen(spotting: true), rounds: 2));
        Table.Row("On disk, MB", $"{file.Length / 1e6:0.00}");
        Table.Row("In memory, MB", memory);
        long before = GC.GetTotalMemory(forceFullCollection: true);
        Listener listener = Listen(spotting: false);
        Table.Row("A stream, MB", $"{(GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6:0.00}");
        GC.KeepAlive(listener);

        Listener Listen(bool spotting)
        {
            var listener = new Listener(recognizer, 16_000, options: new() { Spotting = spotting });
            for (int start = 0; start + 320 <= speech.Length; start += 320)
            {
                listener.Push(speech.AsSpan(start, 320));
            }

            return listener;
        }
    }
}
