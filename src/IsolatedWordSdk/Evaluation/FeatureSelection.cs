using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Evaluation;

/// <summary>
/// Greedy searches for the features that recognise best (Webster 14). Give the result to <c>UseFrontEnd</c>.
/// </summary>
/// <remarks>
/// A subset is judged by the pipeline's errors on the test recordings, and among equals by its margin. Those recordings
/// have then shaped the model, so measure its accuracy on others.
/// </remarks>
public static class FeatureSelection
{
    /// <summary>Stands for the cost of a word that does not fit at all, so that ratios stay finite.</summary>
    private const float NoFit = 1e30f;

    /// <summary>
    /// Starts with every feature, and knocks out the one that is missed least until <paramref name="count"/> are left.
    /// </summary>
    /// <exception cref="InvalidOperationException">The pipeline cannot work on a subset of its features.</exception>
    public static FeatureSubset KnockOut(
        Pipeline pipeline,
        Split split,
        int count,
        CancellationToken cancellationToken = default
    ) => Select(pipeline, split, count, addOn: false, cancellationToken);

    /// <summary>
    /// Starts with no feature, and adds the one that helps most until there are <paramref name="count"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">The pipeline cannot work on a subset of its features.</exception>
    public static FeatureSubset AddOn(
        Pipeline pipeline,
        Split split,
        int count,
        CancellationToken cancellationToken = default
    ) => Select(pipeline, split, count, addOn: true, cancellationToken);

    internal static int[] Search(
        int features,
        int count,
        bool addOn,
        Func<int[], double> loss,
        CancellationToken cancellationToken = default
    )
    {
        int[] all = [.. Enumerable.Range(0, features)];
        int[] chosen = addOn ? [] : all;
        int[] With(int more) => [.. chosen.Append(more).Order()];
        int[] Without(int less) => [.. chosen.Where(feature => feature != less)];

        while (chosen.Length != count)
        {
            int[][] candidates = addOn ? [.. all.Except(chosen).Select(With)] : [.. chosen.Select(Without)];
            double[] losses = Parallelism.Map(candidates.Length, i => loss(candidates[i]), cancellationToken);
            chosen = candidates[Array.IndexOf(losses, losses.Min())];
        }

        return chosen;
    }

    private static FeatureSubset Select(
        Pipeline pipeline,
        Split split,
        int count,
        bool addOn,
        CancellationToken cancellationToken
    )
    {
        RecognizerBuilder builder = new RecognizerBuilder().UsePipeline(pipeline).Enroll(split.Enrollment);
        Model model = builder.Build(cancellationToken: cancellationToken).Model;
        int features = model.Analyzer.Format.Dimension;
        Guard.InRange(count, 1, features, nameof(count));

        var subset = new FeatureSubset { Source = pipeline.FrontEnd };
        Problems.ThrowIfAny((pipeline with { FrontEnd = subset }).FindProblems(model.Analyzer.SampleRate));

        Test[] tests = [.. split.Test.Select(recording => Analyze(recording, model)).OfType<Test>()];
        double LossOf(int[] indices) =>
            MeasureLoss(subset with { Indices = [.. indices] }, model, tests, cancellationToken);

        return subset with
        {
            Indices = [.. Search(features, count, addOn, LossOf, cancellationToken)],
        };
    }

    /// <summary>Null if the word is not enrolled, or nobody speaks.</summary>
    private static Test? Analyze(Recording recording, Model model)
    {
        AudioClip clip = recording.Load();
        int word = model.Words.IndexOf(recording.Word ?? "", 0, WordComparer.Instance);
        using Utterance utterance = model.Analyzer.FindWord(clip.Samples.Span, clip.SampleRate);
        return word >= 0 && utterance.HasSpeech ? new Test(word, utterance.Features.Copy()) : null;
    }

    /// <summary>The number of errors, and a fraction that falls as the margins grow.</summary>
    private static double MeasureLoss(
        FeatureSubset subset,
        Model model,
        Test[] tests,
        CancellationToken cancellationToken
    )
    {
        var takes = new TrainingSet(
            model.Takes.Select(word => word.Select(take => subset.Apply(take.Features))),
            model.Pipeline.Distance
        );
        IWordModels models = model.Pipeline.Matcher.Train(takes, cancellationToken);
        bool[] wanted = takes.ForEachWord(_ => true);

        double LossOf(Test test)
        {
            float[] costs = new float[wanted.Length];
            models.Score(subset.Apply(test.Features), wanted, costs);
            float own = Math.Min(costs[test.Word], NoFit);
            float rival = costs.Where((_, word) => word != test.Word).Append(NoFit).Min();

            int errors = own < rival ? 0 : 1;
            double shareOfCost = own / (own + rival + 1e-9);
            return errors + shareOfCost / tests.Length;
        }

        return tests.Sum(LossOf);
    }

    private sealed record Test(int Word, FeatureSequence Features);
}
