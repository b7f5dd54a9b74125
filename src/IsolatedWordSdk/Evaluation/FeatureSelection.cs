using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Evaluation;

/// <summary>Greedy searches for the features that recognise best (Webster 14). Give the result to <c>UseFrontEnd</c>.</summary>
/// <remarks>
/// A subset is judged by the pipeline's errors on the test recordings, and among equals by its margin. Those recordings
/// have then shaped the model, so measure its accuracy on others.
/// </remarks>
public static class FeatureSelection
{
    /// <summary>Starts with every feature, and knocks out the one that is missed least until <paramref name="count"/> are left.</summary>
    /// <exception cref="InvalidOperationException">The pipeline cannot work on a subset of its features.</exception>
    public static FeatureSubset KnockOut(Pipeline pipeline, Split split, int count, CancellationToken cancellationToken = default) =>
        Select(pipeline, split, count, addOn: false, cancellationToken);

    /// <summary>Starts with no feature, and adds the one that helps most until there are <paramref name="count"/>.</summary>
    /// <exception cref="InvalidOperationException">The pipeline cannot work on a subset of its features.</exception>
    public static FeatureSubset AddOn(Pipeline pipeline, Split split, int count, CancellationToken cancellationToken = default) =>
        Select(pipeline, split, count, addOn: true, cancellationToken);

    internal static int[] Search(int features, int count, bool addOn, Func<int[], double> loss, CancellationToken cancellationToken = default)
    {
        int[] all = [.. Enumerable.Range(0, features)], chosen = addOn ? [] : all;
        while (chosen.Length != count)
        {
            int[][] candidates = addOn ? [.. all.Except(chosen).Select(more => chosen.Append(more).Order().ToArray())] : [.. chosen.Select(less => chosen.Except([less]).ToArray())];
            chosen = candidates.Zip(Parallelism.Map(candidates.Length, i => loss(candidates[i]), cancellationToken)).MinBy(pair => pair.Second).First;
        }

        return chosen;
    }

    private static FeatureSubset Select(Pipeline pipeline, Split split, int count, bool addOn, CancellationToken cancellationToken)
    {
        Model model = new RecognizerBuilder().UsePipeline(pipeline).Enroll(split.Enrollment).Build(cancellationToken: cancellationToken).Model;
        Guard.InRange(count, 1, model.Analyzer.Format.Dimension, nameof(count));
        Problems.ThrowIfAny((pipeline with { FrontEnd = new FeatureSubset { Source = pipeline.FrontEnd } }).FindProblems(model.Analyzer.SampleRate));
        (int Word, FeatureSequence Features)[] tests = [.. split.Test.Select(Analyze).Where(test => test.Word >= 0 && test.Features.Count > 0)];
        bool[] wanted = [.. model.Words.Select(_ => true)];
        return new FeatureSubset { Source = pipeline.FrontEnd, Indices = [.. Search(model.Analyzer.Format.Dimension, count, addOn, Loss, cancellationToken)] };

        (int Word, FeatureSequence Features) Analyze(Recording recording)
        {
            AudioClip clip = recording.Load();
            using Utterance utterance = model.Analyzer.Analyze(clip.Samples.Span, clip.SampleRate);
            return (model.Words.IndexOf(recording.Word ?? "", 0, WordComparer.Instance), utterance.HasSpeech ? utterance.Features.Copy() : default);
        }

        double Loss(int[] indices)
        {
            var subset = new FeatureSubset { Indices = [.. indices] };
            IWordModels models = pipeline.Matcher.Train(new TrainingSet(model.Takes.Select(word => word.Select(take => subset.Apply(take.Features))), pipeline.Distance), cancellationToken);
            return tests.Sum(test =>
            {
                float[] costs = new float[wanted.Length];
                models.Score(subset.Apply(test.Features), wanted, costs);
                float own = Math.Min(costs[test.Word], 1e30f), rival = costs.Where((_, word) => word != test.Word).Append(1e30f).Min();
                return (own < rival ? 0 : 1) + own / (own + rival + 1e-9) / tests.Length;
            });
        }
    }
}
