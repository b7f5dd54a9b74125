using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Storage;

/// <summary>What takes the place of the takes that a compact model's file leaves out.</summary>
internal static class StandIns
{
    private static readonly TakeName Name = new(TakeOrigin.StandIn);

    /// <summary>One frame of zeros for each word, which tells a matcher the format and the number of words.</summary>
    public static Take[][] Blank(int words, FeatureFormat format)
    {
        var blank = new Take(Name, Speaker: null, new FeatureSequence(format, new float[format.Dimension]));
        return [.. Enumerable.Repeat<Take[]>([blank], words)];
    }

    /// <summary>The sequences that the models make up, with the range of lengths that the real takes had.</summary>
    public static Take[][] Of(IWordModels models, Durations[] durations, MeanTakes? means = null)
    {
        FeatureSequence[][] made =
        [
            .. models.MakeStandIns().Select(own => own.Select(frames => frames with { IsStandIn = true }).ToArray()),
        ];
        if (made.Length != durations.Length || made.Any(own => own.Length == 0))
        {
            throw new InvalidOperationException(
                $"The models {models.GetType()} keep no takes, so they must make stand-ins for every word. "
                    + "Implement MakeStandIns."
            );
        }

        Take[] WithMeans(Take[] takes, int word) =>
            Array.ConvertAll(takes, take => take with { Means = means?.Words.ElementAtOrDefault(word) ?? [] });

        return [.. made.Zip(durations, ToTakes).Select(WithMeans)];
    }

    /// <summary>
    /// A file with no takes could not be mended, so its matcher must show that it can do without them.
    /// </summary>
    public static void ThrowUnlessRestorable(Model model)
    {
        using var saved = new MemoryStream();
        new ModelWriter(saved).WriteSection(model.Scorer.Models);

        Enrolled blank = model.Enrolled.With(Blank(model.Scorer.Costs, model.Analyzer.Format));
        IWordModels restored = new ModelReader(saved.ToArray()).ReadSection(
            model.Pipeline.Matcher,
            blank.ToTrainingSet(model.Pipeline)
        );
        Of(restored, new Durations[model.Scorer.Costs]);
    }

    private static Take[] ToTakes(FeatureSequence[] sequences, Durations durations)
    {
        float SecondsOf(int index)
        {
            if (sequences.Length == 1)
            {
                return (durations.Shortest + durations.Longest) / 2;
            }

            return index == 0 ? durations.Shortest : durations.Longest;
        }

        return [.. sequences.Select((own, index) => new Take(Name, Speaker: null, own) { Seconds = SecondsOf(index) })];
    }
}
