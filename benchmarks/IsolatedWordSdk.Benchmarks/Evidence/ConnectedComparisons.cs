using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The decoders' speed and accuracy together, on phones and on strings of digits.</summary>
internal static class ConnectedComparisons
{
    private const int HeldOutSentences = 6;
    private const int PhonesInWord = 6;

    private static readonly (string Name, ConnectedDecoder Decoder)[] Decoders =
    [
        ("Two-level", new TwoLevelDecoder()),
        ("One-pass", new OnePassDecoder()),
        ("Fast two-level, no clusters", new FastTwoLevelDecoder { Clusters = 1 }),
        ("Fast two-level, 4 clusters searched", new FastTwoLevelDecoder { ClustersSearched = 4 }),
        ("Fast two-level", new FastTwoLevelDecoder()),
        ("Segment pile, no clusters", new SegmentPileDecoder { Clusters = 1 }),
        ("Segment pile", new SegmentPileDecoder()),
        ("Segment pile, by start", new SegmentPileDecoder { Order = SegmentOrder.ByStart }),
        ("Segment pile, by end", new SegmentPileDecoder { Order = SegmentOrder.ByEnd }),
        ("Segment pile, both filters", new SegmentPileDecoder { GainFilter = true, VoicingFilter = true }),
    ];

    public static void Run(string corpora)
    {
        // The default encoder has heard this speaker, so the phones use MFCCs.
        Recording[][] sentences = [.. Corpora.Read("phones", corpora).Where(phone => phone.Word != "pau").GroupBy(phone => phone.Path).Select(own => own.ToArray())];
        Recognizer phones = PhoneInventory.Build(sentences[..^HeldOutSentences].SelectMany(own => own), representatives: 14, Preset.Named("mfcc-dtw").Pipeline);
        ComparePhoneDecoders(phones, sentences[^HeldOutSentences..]);
        MeasureLexicon(phones, sentences[^HeldOutSentences..]);

        Recording[] takes = [.. Corpora.Read("digits", corpora).GroupBy(take => (take.Speaker, take.Word)).SelectMany(own => own.Take(4))];
        MeasureStrings(new RecognizerBuilder().Enroll(takes).Build(), Corpora.Read("digit-strings", corpora));
    }

    private static void ComparePhoneDecoders(Recognizer phones, Recording[][] sentences)
    {
        Search[] Prepare(ConnectedDecoder decoder) => [.. sentences.Select(own => AudioClip.Load(own[0].Path)).Select(new ConnectedRecognizer(phones, new() { Decoder = decoder }).Prepare).OfType<Search>()];

        Search[] searches = Prepare(new SegmentPileDecoder { GainFilter = true });
        double seconds = searches.Sum(search => search.Frames.Count) / 100.0;
        double plain = Clock.Milliseconds(() => ScanPlainly(searches[0]), rounds: 1) * 100 / searches[0].Frames.Count, reference = 0;
        Table.Begin("Decoders on phones", $"Decoder, {searches[0].Inventory.Templates.Length} templates", "Phone errors, %", "ms a second of speech", "× two-level", "× plain loop");
        Table.Row("Level 1 alone, as a plain loop", "", plain, "", 1.0);
        foreach ((string name, ConnectedDecoder decoder) in Decoders)
        {
            UnitString[][] found = [];
            double time = Clock.Milliseconds(() => found = Array.ConvertAll(searches, decoder.Decode), rounds: 2) / seconds;
            reference = reference == 0 ? time : reference;
            WordErrors errors = sentences.Zip(found, (said, heard) => WordErrors.Between(said.Select(phone => phone.Word!), heard[0].Units.Select(unit => phones.Words[unit.Unit]))).Aggregate((a, b) => a + b);
            Table.Row(name, 100 * errors.Rate, time, reference / time, plain / time);
        }
    }

    /// <summary>Sakoe's first level as a textbook writes it: from each frame, a scalar DP through each template.</summary>
    private static float ScanPlainly(Search search)
    {
        float least = float.PositiveInfinity;
        foreach (FeatureSequence template in search.Inventory.Templates.Select(template => template.Frames))
        {
            float[] totals = new float[template.Count + 2];
            for (int start = 0; start < search.Frames.Count; start++)
            {
                Array.Fill(totals, float.PositiveInfinity);
                totals[2] = 0;
                for (int t = start; t < Math.Min(search.Frames.Count, start + 2 * template.Count - 1); t++)
                {
                    for (int j = Math.Min(template.Count - 1, 2 * (t - start)); j >= 0; j--)
                    {
                        totals[j + 2] = Math.Min(totals[j + 2], Math.Min(totals[j + 1], totals[j])) + 1 - Plain.Dot(search.Frames[t], template[j]);
                    }

                    least = Math.Min(least, totals[^1]);
                }
            }
        }

        return least;
    }

    /// <summary>The corpus has no word labels, so each run of six phones with no pause stands for a word.</summary>
    private static void MeasureLexicon(Recognizer phones, Recording[][] sentences)
    {
        Recording[][] words = [.. sentences.SelectMany(own => own.Chunk(PhonesInWord))
            .Where(run => run.Length == PhonesInWord && run.Zip(run.Skip(1)).All(pair => pair.First.End == pair.Second.Start) && run.All(phone => phones.Words.Contains(phone.Word!)))];
        string Name(Recording[] run) => string.Join('-', run.Select(phone => phone.Word));
        Lexicon lexicon = words.Aggregate(new Lexicon(phones), (known, run) => known.Add(Name(run), run.Select(phone => phone.Word!)));

        Table.Begin("Words through the lexicon", "Phone strings", $"Right, % of {words.Length} words");
        foreach (int strings in (int[])[1, 10])
        {
            var recognizer = new ConnectedRecognizer(phones, new() { Alternatives = strings });
            Table.Row(strings, 100.0 * words.Count(run => lexicon.Decode(recognizer.Recognize((run[0] with { End = run[^1].End }).Load()), Grammar.AnyWord).ToString() == Name(run)) / words.Length);
        }
    }

    private static void MeasureStrings(Recognizer digits, Recording[] strings)
    {
        AudioClip[] clips = [.. strings.Select(recording => recording.Load())];
        Table.Begin("Natural digit strings from strangers", "Decoder", "Word errors, %", "Substituted", "Inserted", "Deleted", "× real time");
        foreach ((string name, ConnectedDecoder decoder) in (ReadOnlySpan<(string, ConnectedDecoder)>)[Decoders[1], Decoders[4], Decoders[5]])
        {
            (var recognizer, WordErrors errors) = (new ConnectedRecognizer(digits, new() { Decoder = decoder }), default);
            double time = Clock.Milliseconds(rounds: 2, work: () =>
                errors = strings.Zip(clips, (said, clip) => WordErrors.Between(said.Word!.Split(' '), recognizer.Recognize(clip).Words.Select(word => word.Word))).Aggregate((a, b) => a + b));
            Table.Row(name, 100 * errors.Rate, errors.Substitutions, errors.Insertions, errors.Deletions, clips.Sum(clip => clip.Duration.TotalMilliseconds) / time);
        }

        Table.Begin("Time against length", "Audio, s", "One-pass, ms");
        var onePass = new ConnectedRecognizer(digits);
        foreach (int times in (int[])[3, 30])
        {
            var clip = AudioClip.FromSamples([.. Enumerable.Repeat(clips[0], times).SelectMany(part => part.Samples.ToArray())], clips[0].SampleRate);
            Table.Row(clip.Duration.TotalSeconds, Clock.Milliseconds(() => onePass.Recognize(clip)));
        }
    }
}
