using IsolatedWordSdk.Core;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>All the takes that a model keeps.</summary>
/// <param name="Words">Each word's takes, in the order of the words.</param>
/// <param name="CounterGroups">The counter-examples.</param>
internal sealed record Enrolled(Take[][] Words, CounterGroup[] CounterGroups)
{
    /// <summary>The takes of all that the matcher tells apart: the words, and then the groups.</summary>
    public Take[][] All => [.. Words, .. CounterGroups.Select(group => group.Takes)];

    /// <summary>The folds of <see cref="All"/>. Counter-examples are left out as the words' takes are, but have no say in theirs.</summary>
    public int[][] Deal(Func<string?[][], int[][]> intoFolds)
    {
        string?[][] speakers = Array.ConvertAll(All, own => Array.ConvertAll(own, take => take.Speaker));
        return [.. intoFolds(speakers[..Words.Length]), .. intoFolds(speakers)[Words.Length..]];
    }

    /// <summary>The same words and groups with other takes, which lie as those of <see cref="All"/> do.</summary>
    public Enrolled With(Take[][] all) => new(
        all[..Words.Length],
        [.. CounterGroups.Zip(all[Words.Length..], (group, takes) => group with { Takes = takes })]);

    /// <summary>A matcher sizes its models by the words' takes alone, so that counter-examples do not change them.</summary>
    public TrainingSet ToTrainingSet(Pipeline pipeline)
    {
        TrainingSet all = Take.ToTrainingSet(All, pipeline);
        int typical = (int)all.Takes.Take(Words.Length).Select(takes => (float)takes.Length).Median();
        return new TrainingSet(all.Takes.Select(takes => takes.AsEnumerable()), all.Distance) { TypicalTakes = typical };
    }
}
