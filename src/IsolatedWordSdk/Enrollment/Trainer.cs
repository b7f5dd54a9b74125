using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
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
        bool keepsTakes = origin is not null && sources.Any(takes => takes.Any(take => take.Kept is not null));
        int sampleRate = pipeline.SampleRate ?? (keepsTakes ? origin!.Analyzer.SampleRate : ChooseSampleRate(sources));
        Problems.ThrowIfAny(pipeline.FindProblems(sampleRate).Concat(FindOtherProblems(words, keepsTakes, sampleRate)));

        var analyzer = new Analyzer(pipeline, sampleRate);
        if (keepsTakes && analyzer.Bands is not null && origin!.Analyzer.Bands is null)
        {
            // Takes that were kept as features cannot have noise added.
            pipeline = pipeline with { AdaptToNoise = false };
            analyzer = new Analyzer(pipeline, sampleRate);
        }

        Take[][] takes = DropOddTakes(words, sources, ReadTakes(words, sources, analyzer), new Metric(pipeline.Distance, analyzer.Format.Dimension));
        Problems.ThrowIfAny(words.Where((_, word) => takes[word].Length == 0).Select(word =>
            $"The word '{word}' has no usable take. {string.Join(' ', _notes.Where(note => note.Word == word).Take(3).Select(note => note.Message))}"));

        Report("Training", 0);
        var set = new TrainingSet(takes.Select(own => own.Select(take => take.Features)), pipeline.Distance);
        IWordModels models = pipeline.Matcher.Train(set, cancellationToken);
        Report("Calibrating", 0.2);
        var trials = new CrossValidation(pipeline.Matcher, set, models, Take.SpeakersOf(takes), MostTrials, () => Report("Calibrating", 0.45 / (CrossValidation.Folds + 1)), cancellationToken);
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
    }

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

    private IEnumerable<string> FindOtherProblems(ImmutableArray<string> words, bool keepsTakes, int sampleRate)
    {
        if (words.IsEmpty)
        {
            yield return "No words are enrolled. Call Enroll or EnrollFolder before Build.";
        }

        if (keepsTakes && !(pipeline.FrontEnd.Equals(origin!.Pipeline.FrontEnd) && Equals(pipeline.Voicing, origin.Pipeline.Voicing) && sampleRate == origin.Analyzer.SampleRate))
        {
            yield return "A model keeps features, not audio, so its front end, voicing and sample rate cannot be changed. Enrol the recordings in a new builder.";
        }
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
            (takes[word][index], TakeNote? note) = TakeReader.Read(words[word], sources[word][index], analyzer);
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
