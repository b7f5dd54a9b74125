using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Evaluation;

/// <summary>Measures recognisers on labelled recordings, on all cores.</summary>
public static class Evaluator
{
    private const int Batch = 128;

    /// <summary>Recognises each recording.</summary>
    /// <param name="recognizer">The recogniser, which should not have been trained on these recordings.</param>
    /// <param name="test">The labelled recordings.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    public static EvaluationReport Evaluate(
        Recognizer recognizer,
        IEnumerable<Recording> test,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        Recording[] all = [.. test];
        Dictionary<string, int> words = recognizer
            .Words.Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index, WordComparer.Instance);
        var labels = new Labels(recognizer.Engine);
        var outcomes = new List<Outcome>();
        foreach (Recording[] batch in all.Chunk(Batch))
        {
            outcomes.AddRange(Parallelism.Map(batch.Length, i => Run(batch[i]), cancellationToken));
            progress?.Report((double)outcomes.Count / all.Length);
        }

        IEnumerable<Trial> trials = outcomes.Select(outcome => outcome.Trial).OfType<Trial>();
        return new EvaluationReport(trials, outcomes.Select(outcome => outcome.Error).OfType<string>());

        Outcome Run(Recording recording)
        {
            try
            {
                AudioClip clip = recording.Load();
                Recording? answered = labels.AsAnswer(recording);
                bool isWord = words.TryGetValue(answered?.Word ?? "", out int word);
                var trial = new Trial(answered ?? recording, answered is not null, recognizer.Recognize(clip))
                {
                    Candidates = isWord ? Preselect(recognizer.Engine, clip, word) : null,
                };
                return new Outcome(trial, Error: null);
            }
            catch (Exception error) when (Files.IsInputError(error))
            {
                return new Outcome(Trial: null, error.Message);
            }
        }
    }

    /// <summary>Trains a recogniser on each split, tests it, and pools the trials.</summary>
    /// <param name="pipeline">The stages to measure.</param>
    /// <param name="splits">What to enrol and test.</param>
    /// <param name="sensitivity">The sensitivity of each recogniser, or null for the default.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="InvalidOperationException">A recogniser cannot be built.</exception>
    public static EvaluationReport Evaluate(
        Pipeline pipeline,
        IEnumerable<Split> splits,
        double? sensitivity = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Split[] all = [.. splits];
        var reports = new List<EvaluationReport>();
        foreach (Split split in all)
        {
            RecognizerBuilder builder = new RecognizerBuilder().UsePipeline(pipeline).Enroll(split.Enrollment);
            Recognizer recognizer = builder.Build(cancellationToken: cancellationToken);
            progress?.Report((reports.Count + 0.5) / all.Length);

            recognizer = recognizer.WithSensitivity(sensitivity ?? recognizer.Sensitivity);
            reports.Add(Evaluate(recognizer, split.Test, progress: null, cancellationToken));
            progress?.Report((double)reports.Count / all.Length);
        }

        return new EvaluationReport(
            reports.SelectMany(report => report.Trials),
            reports.SelectMany(report => report.Errors)
        );
    }

    private static Candidates? Preselect(IEngine engine, AudioClip clip, int word)
    {
        Model model = engine.Model;
        if (!model.HasMatcher || model.Scorer.Models is not IWordFilter)
        {
            return null;
        }

        using Utterance utterance = engine.ForWordsAlone.FindWord(clip.Samples.Span, clip.SampleRate);
        if (!utterance.HasSpeech)
        {
            return null;
        }

        bool[] left = [.. Enumerable.Repeat(true, model.Scorer.Costs)];
        ((IWordFilter)model.ScorerFor(utterance).Models).Narrow(utterance.Features, left);
        return new Candidates(left.AsSpan(0, model.Words.Length).Count(true), model.Words.Length, left[word]);
    }

    private readonly record struct Outcome(Trial? Trial, string? Error);
}
