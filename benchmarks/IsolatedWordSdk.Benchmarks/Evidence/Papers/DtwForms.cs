using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The forms of DTW in Mwangi's tables 3.2 to 3.4, for a pipeline that has templates.</summary>
internal static class DtwForms
{
    private const int Radius = 4;
    private const int RadiusAtEqualLengths = 2;
    private const int EqualLength = 20;

    public static Pipeline AlignedBy(this Pipeline pipeline, IAligner aligner) =>
        pipeline with
        {
            Matcher = (TemplateMatcher)pipeline.Matcher with { Aligner = aligner },
        };

    public static Pipeline SakoeChiba(Pipeline pipeline, int radius) =>
        pipeline.AlignedBy(new Dtw(StepPattern.Symmetric(1), WarpWindow.SakoeChiba(radius)));

    public static Pipeline Paliwal(Pipeline pipeline, int radius) =>
        pipeline.AlignedBy(WithSlack(StepPattern.Symmetric(1), WarpWindow.Paliwal(radius)));

    public static Pipeline Myers(Pipeline pipeline, int radius) =>
        AtEqualLengths(pipeline).AlignedBy(WithSlack(StepPattern.Symmetric(1), WarpWindow.SakoeChiba(radius)));

    public static IEnumerable<Variant> List(Pipeline pipeline)
    {
        double[] slopes = [0, 1, 2];
        WarpWindow window = WarpWindow.Paliwal(Radius);
        foreach (double p in slopes)
        {
            yield return new($"P = {p}, symmetric", pipeline.AlignedBy(WithSlack(StepPattern.Symmetric(p), window)));
            yield return new($"P = {p}, asymmetric", pipeline.AlignedBy(WithSlack(StepPattern.Asymmetric(p), window)));
        }

        yield return new("P = 1, symmetric, Sakoe and Chiba's window", SakoeChiba(pipeline, Radius));
        yield return new("P = 1, symmetric, Myers' equal lengths", Myers(pipeline, RadiusAtEqualLengths));

        var itakura = new Dtw(StepPattern.Itakura, WarpWindow.Parallelogram);
        yield return new("Itakura", pipeline.AlignedBy(itakura));
        yield return new("Itakura, Myers' equal lengths", AtEqualLengths(pipeline).AlignedBy(itakura));
    }

    private static Dtw WithSlack(StepPattern steps, WarpWindow window) => new(steps, window) { TestSlack = 1 };

    private static Pipeline AtEqualLengths(Pipeline pipeline) =>
        pipeline with
        {
            FrontEnd = new LinearTimeNormalization { Source = pipeline.FrontEnd, Frames = EqualLength },
        };
}
