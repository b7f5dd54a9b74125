using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>One run of <see cref="IRecognizerBuilder.Build"/>. <paramref name="origin"/> is the model that the builder was made from, if any.</summary>
internal sealed class Trainer(Pipeline pipeline, Model? origin, IProgress<TrainingProgress>? progress, CancellationToken cancellationToken)
{
    private const int Narrowband = 8000;
    private const int Wideband = 16_000;
    private const int TakesProbedForRate = 64;
    private const int MostTrials = 300;

    private readonly List<TakeNote> _notes = [];
    private readonly Lock _reporting = new();
    private double _done;

    public Model Train(ImmutableArray<string> words, IReadOnlyList<TakeSource>[] offered)
    {
        TakeSource[][] sources = Array.ConvertAll(offered, takes => takes.Spread(pipeline.MaxTakesPerWord));
        Take[] kept = [.. sources.SelectMany(takes => takes).Select(source => source.Kept).OfType<Take>()];
        bool keepsTakes = origin is not null && kept.Length > 0;
        int sampleRate = pipeline.SampleRate ?? (keepsTakes ? origin!.Analyzer.SampleRate : ChooseSampleRate(sources));
        Problems.ThrowIfAny(pipeline.FindProblems(sampleRate).Concat(FindOtherProblems(words, keepsTakes ? kept : [], sampleRate)));

        if (keepsTakes)
        {
            pipeline = WithoutWhatKeptTakesLack(pipeline, origin!.Pipeline);
        }

        var analyzer = new Analyzer(pipeline, sampleRate);
        if (keepsTakes && !pipeline.FrontEnd.Equals(origin!.Pipeline.FrontEnd))
        {
            sources = Parallelism.Map(sources.Length, word => EncodeAgain(sources[word], analyzer.Phonetic!), cancellationToken);
        }

        Take[][] takes = DropOddTakes(words, sources, ReadTakes(words, sources, analyzer), new Metric(pipeline.Distance, analyzer.Format.Dimension));
        Problems.ThrowIfAny(words.Where((_, word) => takes[word].Length == 0).Select(word =>
            $"The word '{word}' has no usable take. {string.Join(' ', _notes.Where(note => note.Word == word).Take(3).Select(note => note.Message))}"));

        Report("Training", 0);
        TrainingSet set = Take.ToTrainingSet(takes, pipeline);
        IWordModels models = pipeline.Matcher.Train(set, cancellationToken);
        Report("Calibrating", 0.2);
        var trials = new CrossValidation(set, models, TrainOnPart, Take.SpeakersOf(takes), MostTrials, () => Report("Calibrating", 0.45 / (CrossValidation.Folds + 1)), cancellationToken);
        Calibration calibration = trials.Calibrate();

        var judge = new Judge(words, pipeline.DecisionRule)
        {
            Sensitivity = origin?.Judge.Sensitivity ?? Judge.DefaultSensitivity,
            WordSensitivities = origin?.Judge.WordSensitivities.Where(pair => words.Contains(pair.Key)).ToImmutableDictionary() ?? ImmutableDictionary<string, double>.Empty,
        };
        IEnumerable<WordPair> similar = trials.FindSimilarWords(calibration).Take(Math.Max(20, words.Length)).Select(pair => new WordPair(words[pair.First], words[pair.Second]));
        var model = new Model(pipeline, analyzer, takes, new Scorer(models, calibration), judge, new EnrollmentReport([.. _notes], [.. similar]));
        Report("Done", 1);
        return model;

        // A take's noisy copy is left out with it.
        IWordModels TrainOnPart(Func<int, int, bool> keep)
        {
            TrainingSet part = Take.ToTrainingSet(takes.Select((own, word) => own.Where((_, take) => keep(word, take))), pipeline);
            return pipeline.Matcher.Train(set.With(part.Takes.Select(own => own.AsEnumerable())), cancellationToken);
        }
    }

    private static Pipeline WithoutWhatKeptTakesLack(Pipeline wanted, Pipeline earlier)
    {
        // Takes that were kept as features cannot have noise added.
        if (wanted.RetrainsInNoise && !earlier.RetrainsInNoise)
        {
            return wanted with { AdaptToNoise = false };
        }

        // Takes that are encoded again from their bands have no pitch.
        if (wanted.PhoneticFrontEnd is { } frontEnd && !frontEnd.Equals(earlier.FrontEnd))
        {
            return wanted with { FrontEnd = frontEnd with { PitchWeight = 0 } };
        }

        return wanted;
    }

    private bool GetsNoisyCopy(int take) => pipeline.AdaptToNoise && take < EnrollmentNoise.TakesOfWord;

    private TakeSource[] EncodeAgain(TakeSource[] sources, PhoneticAnalyzer analyzer) =>
    [
        .. sources.Select((source, index) =>
            source.Kept is { } take ? source with { Kept = analyzer.Adopt(take, GetsNoisyCopy(index)) } : source),
    ];

    /// <summary>A band that some takes lack would tell the takes apart, not the words.</summary>
    private int ChooseSampleRate(TakeSource[][] sources)
    {
        TakeSource[] probed = sources.SelectMany(takes => takes).ToArray().Spread(TakesProbedForRate);
        return Parallelism.Map(probed.Length, i => IsNarrowband(probed[i]), cancellationToken).Contains(true) ? Narrowband : Wideband;

        bool IsNarrowband(TakeSource source)
        {
            try
            {
                return source.Load?.Invoke() is { SampleRate: < Wideband } clip && pipeline.Endpointer.FindSpeech(clip.Samples.Span, clip.SampleRate) is not null;
            }
            catch (Exception error) when (Files.IsInputError(error))
            {
                // It is reported when the takes are read.
                return false;
            }
        }
    }

    private IEnumerable<string> FindOtherProblems(ImmutableArray<string> words, Take[] kept, int sampleRate)
    {
        if (words.IsEmpty)
        {
            yield return "No words are enrolled. Call Enroll or EnrollFolder before Build.";
        }

        if (kept.Length > 0 && !CanUse(kept, sampleRate))
        {
            yield return "A model keeps features, not audio, so its front end, voicing and sample rate cannot be changed. "
                + "Keep its pipeline, or enrol the recordings in a new builder.";
        }
    }

    /// <summary>All encoders hear the same bands, so takes that still have theirs can move to a phonetic one.</summary>
    private bool CanUse(Take[] kept, int sampleRate)
    {
        Pipeline earlier = origin!.Pipeline;
        bool canEncodeAgain = earlier.FrontEnd is EncoderFrontEnd
            && pipeline.PhoneticFrontEnd is not null
            && kept.All(take => take.HasBands);
        return (canEncodeAgain || pipeline.FrontEnd.Equals(earlier.FrontEnd))
            && Equals(pipeline.Voicing, earlier.Voicing)
            && sampleRate == origin.Analyzer.SampleRate;
    }

    private Take?[][] ReadTakes(ImmutableArray<string> words, TakeSource[][] sources, Analyzer analyzer)
    {
        (int Word, int Index)[] all = [.. sources.SelectMany((takes, word) => takes.Select((_, index) => (word, index)))];
        Take?[][] takes = Array.ConvertAll(sources, own => new Take?[own.Length]);
        _notes.AddRange(Parallelism.Map(all.Length, Read, cancellationToken).OfType<TakeNote>());
        return takes;

        TakeNote? Read(int i)
        {
            (int word, int index) = all[i];
            (takes[word][index], TakeNote? note) = TakeReader.Read(words[word], sources[word][index], analyzer, GetsNoisyCopy(index));
            Report("Reading takes", 0.3 / all.Length);
            return note;
        }
    }

    /// <summary>A take that an earlier model kept is never dropped, since it could not be got back.</summary>
    private Take[][] DropOddTakes(ImmutableArray<string> words, TakeSource[][] sources, Take?[][] takes, Metric metric)
    {
        var screen = new OddTakes(metric);
        IEnumerable<Take>[] odd = Parallelism.Map(words.Length, word => screen.Find([.. takes[word].OfType<Take>()]), cancellationToken);
        for (int word = 0; word < words.Length; word++)
        {
            foreach (int index in odd[word].Select(take => Array.IndexOf(takes[word], take)).Where(index => sources[word][index].Kept is null))
            {
                string name = sources[word][index].Name;
                takes[word][index] = null;
                _notes.Add(new TakeNote(words[word], name, TakeProblem.OddOneOut, $"{name} sounds unlike the other takes of '{words[word]}'. Listen to it, and record it again if it is wrong."));
            }
        }

        return Array.ConvertAll(takes, own => own.OfType<Take>().ToArray());
    }

    private void Report(string step, double more)
    {
        cancellationToken.ThrowIfCancellationRequested();
        lock (_reporting)
        {
            _done = Math.Min(1, _done + more);
            progress?.Report(new TrainingProgress(step, _done));
        }
    }
}
