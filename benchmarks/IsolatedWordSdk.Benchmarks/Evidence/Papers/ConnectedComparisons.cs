using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Benchmarks.Speed;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The decoders' speed and accuracy together, on phones and on strings of digits.</summary>
internal static class ConnectedComparisons
{
    private const int HeldOutSentences = 6;
    private const int TakesOfDigit = 4;
    private const double FramesPerSecond = 100;

    private static readonly NamedDecoder OnePass = new("One-pass", new OnePassDecoder());
    private static readonly NamedDecoder FastTwoLevel = new("Fast two-level", new FastTwoLevelDecoder());
    private static readonly NamedDecoder UnclusteredPile = new(
        "Segment pile, no clusters",
        new SegmentPileDecoder { Clusters = 1 }
    );

    private static readonly NamedDecoder[] StringDecoders = [OnePass, FastTwoLevel, UnclusteredPile];

    /// <summary>The others are timed against the first.</summary>
    private static readonly NamedDecoder[] PhoneDecoders =
    [
        new("Two-level", new TwoLevelDecoder()),
        OnePass,
        new("Fast two-level, no clusters", new FastTwoLevelDecoder { Clusters = 1 }),
        new("Fast two-level, 4 clusters searched", new FastTwoLevelDecoder { ClustersSearched = 4 }),
        FastTwoLevel,
        UnclusteredPile,
        new("Segment pile", new SegmentPileDecoder()),
        new("Segment pile, by start", new SegmentPileDecoder { Order = SegmentOrder.ByStart }),
        new("Segment pile, by end", new SegmentPileDecoder { Order = SegmentOrder.ByEnd }),
        new("Segment pile, both filters", new SegmentPileDecoder { GainFilter = true, VoicingFilter = true }),
    ];

    public static void Run(string corpora)
    {
        Recording[][] sentences = Corpora.Read("phones", corpora).Where(phone => phone.Word != "pau").BySentence();
        IEnumerable<Recording> training = sentences[..^HeldOutSentences].SelectMany(sentence => sentence);
        Recording[][] heldOut = sentences[^HeldOutSentences..];

        // The default encoder has heard this speaker, so the phones use MFCCs.
        Recognizer phones = PhoneInventory.Build(training, representatives: 14, Preset.Named("mfcc-dtw").Pipeline);
        ComparePhoneDecoders(phones, heldOut);

        IEnumerable<Recording> takes = Corpora.Read("digits", corpora).FirstOfEach(TakesOfDigit);
        Recognizer digits = new RecognizerBuilder().Enroll(takes).Build();
        Recording[] strings = Corpora.Read("digit-strings", corpora);
        Recognizer typed = new RecognizerBuilder().EnrollSpelling(digits.Words).Build();
        MeasureStrings("Natural digit strings, from strangers' takes", digits, strings);
        MeasureStrings("Natural digit strings, typed", typed, strings);
        MeasureSentences(typed, strings);
        MeasureJoinedTakes(new Splits(corpora, "digits").OwnTakes(count: 3));
        MeasureLengths(digits, strings[0].Load());
    }

    private static void ComparePhoneDecoders(Recognizer phones, Recording[][] sentences)
    {
        UnitSearch[] searches = PrepareSearches(phones, sentences);
        double seconds = searches.Sum(search => search.Frames.Count) / FramesPerSecond;

        // The plain loop is slow, so it gets one sentence.
        UnitSearch first = searches[0];
        double firstSeconds = first.Frames.Count / FramesPerSecond;
        double plainTime = Clock.Milliseconds(() => ScanPlainly(first), rounds: 1) / firstSeconds;

        Table.Begin(
            "Decoders on phones",
            $"Decoder, {first.Inventory.Templates.Length} templates",
            "Phone errors, %",
            "ms a second of speech",
            "× two-level",
            "× plain loop"
        );
        Table.Row("Level 1 alone, as a plain loop", "", plainTime, "", 1.0);

        double? twoLevelTime = null;
        foreach ((string name, ConnectedDecoder decoder) in PhoneDecoders)
        {
            UnitString[][] found = [];
            void DecodeAll() => found = Array.ConvertAll(searches, search => decoder.Decode(search).ToArray());

            double time = Clock.Milliseconds(DecodeAll, rounds: 2) / seconds;
            twoLevelTime ??= time;

            WordErrors errors = default;
            foreach ((Recording[] sentence, UnitString[] strings) in sentences.Zip(found))
            {
                IEnumerable<string> heard = strings[0].Units.Select(unit => phones.Words[unit.Unit]);
                errors += WordErrors.Between(Spell(sentence), heard);
            }

            Table.Row(name, 100 * errors.Rate, time, twoLevelTime.Value / time, plainTime / time);
        }
    }

    /// <summary>All decoders share the searches, so they are prepared for the one that needs the most.</summary>
    private static UnitSearch[] PrepareSearches(Recognizer phones, Recording[][] sentences)
    {
        var options = new ConnectedOptions { Decoder = new SegmentPileDecoder { GainFilter = true } };
        var reader = new DecodingStringReader(phones.Model, grammar: null, options);
        IEnumerable<AudioClip> clips = sentences.Select(sentence => AudioClip.Load(sentence[0].Path));
        return [.. clips.Select(clip => reader.Prepare(clip.Resample(phones.SampleRate))).OfType<UnitSearch>()];
    }

    /// <summary>
    /// Sakoe's first level as a textbook writes it: from each frame, a scalar DP through each template.
    /// </summary>
    private static float ScanPlainly(UnitSearch search)
    {
        float least = float.PositiveInfinity;
        foreach (FeatureSequence template in search.Inventory.Templates.Select(template => template.Frames))
        {
            // A step advances by up to two frames, so frame j is at j + 2, after two cells that no path reaches.
            float[] totals = new float[template.Count + 2];
            for (int start = 0; start < search.Frames.Count; start++)
            {
                Array.Fill(totals, float.PositiveInfinity);
                totals[2] = 0;
                int end = Math.Min(search.Frames.Count, start + 2 * template.Count - 1);
                for (int t = start; t < end; t++)
                {
                    int furthest = Math.Min(template.Count - 1, 2 * (t - start));
                    for (int j = furthest; j >= 0; j--)
                    {
                        float best = Math.Min(totals[j + 2], Math.Min(totals[j + 1], totals[j]));
                        totals[j + 2] = best + 1 - Plain.Dot(search.Frames[t], template[j]);
                    }

                    least = Math.Min(least, totals[^1]);
                }
            }
        }

        return least;
    }

    private static IEnumerable<string> Spell(Recording[] phones) => phones.Select(phone => phone.Word!);

    private static void MeasureStrings(string title, Recognizer digits, Recording[] strings)
    {
        AudioClip[] clips = [.. strings.Select(recording => recording.Load())];
        double duration = clips.Sum(clip => clip.Duration.TotalMilliseconds);

        Table.Begin(title, "Decoder", "Word errors, %", "Substituted", "Inserted", "Deleted", "× real time");
        (string Name, ConnectedOptions Options)[] ways =
        [
            ("None chosen: the search", new ConnectedOptions()),
            .. StringDecoders.Select(each => (each.Name, new ConnectedOptions { Decoder = each.Decoder })),
        ];
        foreach ((string name, ConnectedOptions options) in ways)
        {
            var recognizer = new ConnectedRecognizer(digits, options);
            WordErrors errors = default;
            double time = Clock.Milliseconds(() => errors = CountErrors(recognizer), rounds: 2);
            Table.Row(
                name,
                100 * errors.Rate,
                errors.Substitutions,
                errors.Insertions,
                errors.Deletions,
                duration / time
            );
        }

        WordErrors CountErrors(ConnectedRecognizer recognizer)
        {
            WordErrors sum = default;
            foreach ((Recording said, AudioClip clip) in strings.Zip(clips))
            {
                IEnumerable<string> heard = recognizer.Recognize(clip).Words.Select(word => word.Word);
                sum += WordErrors.Between(said.Word!.Split(' '), heard);
            }

            return sum;
        }
    }

    private static void MeasureSentences(Recognizer digits, Recording[] strings)
    {
        Table.Begin(
            "The same strings as sentences",
            "Sensitivity",
            "Accepted and right, %",
            "Accepted and wrong, %",
            "Word errors of the best, %"
        );
        Recognizer anyDigits = digits.WithGrammar(Grammar.AnyWord.Repeat(1, null));
        double[] sensitivities = [0.5, 0.8];
        foreach (double sensitivity in sensitivities)
        {
            ImmutableArray<RecognitionResult> results = anyDigits
                .WithSensitivity(sensitivity)
                .RecognizeAll(strings.Select(said => said.Load()));
            int right = results.Zip(strings).Count(pair => pair.First.Word == pair.Second.Word);
            int wrong = results.Count(result => result.IsAccepted) - right;

            WordErrors errors = default;
            foreach ((RecognitionResult heard, Recording said) in results.Zip(strings))
            {
                errors += WordErrors.Between(said.Word!.Split(' '), heard.BestWord()?.Split(' ') ?? []);
            }

            Table.Row(sensitivity, 100.0 * right / strings.Length, 100.0 * wrong / strings.Length, 100 * errors.Rate);
        }
    }

    /// <summary>Strings of three to six of a speaker's own takes, joined with no pause.</summary>
    private static void MeasureJoinedTakes(Fold[] speakers)
    {
        const int Strings = 20;
        var random = new Random(1);
        WordErrors errors = default;
        foreach (Fold speaker in speakers)
        {
            var recognizer = new ConnectedRecognizer(speaker.Train());
            for (int count = 0; count < Strings; count++)
            {
                Said[] takes = random.GetItems(speaker.Test, random.Next(3, 7));
                float[] samples = [.. takes.SelectMany(take => take.Clip.Samples.ToArray())];
                ConnectedResult heard = recognizer.Recognize(AudioClip.FromSamples(samples, takes[0].Clip.SampleRate));
                errors += WordErrors.Between(takes.Select(take => take.Word), heard.Words.Select(word => word.Word));
            }
        }

        Table.Begin("Joined takes", "Word errors, %", "Substituted", "Inserted", "Deleted");
        Table.Row(100 * errors.Rate, errors.Substitutions, errors.Insertions, errors.Deletions);
    }

    private static void MeasureLengths(Recognizer digits, AudioClip once)
    {
        Table.Begin("Time against length", "Audio, s", "The search, ms");
        var searching = new ConnectedRecognizer(digits);
        int[] repetitions = [3, 30];
        foreach (int times in repetitions)
        {
            float[] samples = [.. Enumerable.Repeat(once, times).SelectMany(part => part.Samples.ToArray())];
            var clip = AudioClip.FromSamples(samples, once.SampleRate);
            Table.Row(clip.Duration.TotalSeconds, Clock.Milliseconds(() => searching.Recognize(clip)));
        }
    }

    private sealed record NamedDecoder(string Name, ConnectedDecoder Decoder);
}
