using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Enrollment;

/// <summary>A counter-example that waits in a builder.</summary>
internal sealed record CounterSource(string? Label, TakeSource Source);

/// <summary>
/// Groups counter-examples, and bounds their number, since each group takes as long to score as a word.
/// </summary>
internal static class CounterExamples
{
    public const int MostGroups = 100;
    public const int MostInGroup = 8;

    /// <summary>The latest groups, with some of each one's recordings. The rest get a note.</summary>
    public static IEnumerable<(string? Label, TakeSource[] Sources)> Group(
        IReadOnlyList<CounterSource> offered,
        List<TakeNote> notes
    )
    {
        IEnumerable<CounterSource[]> labelled = offered
            .Where(each => each.Label is not null)
            .GroupBy(each => each.Label!, WordComparer.Instance)
            .Select(group => group.ToArray().Spread(MostInGroup));
        IEnumerable<CounterSource[]> alone = offered.Where(each => each.Label is null).Select(each => new[] { each });
        Dictionary<CounterSource, int> places = new(ReferenceEqualityComparer.Instance);
        foreach (CounterSource each in offered)
        {
            places[each] = places.Count;
        }

        CounterSource[][] kept = [.. labelled.Concat(alone).OrderBy(group => places[group[^1]]).TakeLast(MostGroups)];
        CounterSource[] surplus =
        [
            .. offered.Except<CounterSource>(kept.SelectMany(group => group), ReferenceEqualityComparer.Instance),
        ];
        if (surplus is [var first, ..])
        {
            string names = TakeSource.Summarize(Array.ConvertAll(surplus, each => each.Source));
            string message =
                $"{names} did not fit: a model keeps its latest {MostGroups} counter-examples, "
                + $"or as many labels with {MostInGroup} recordings each. Give those that caused false triggers.";
            notes.Add(new TakeNote(first.Label ?? "", first.Source.Name, TakeProblem.TooMany, message));
        }

        return kept.Select(group => (group[0].Label, Array.ConvertAll(group, each => each.Source)));
    }
}
