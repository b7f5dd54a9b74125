namespace IsolatedWordSdk.Decision;

/// <summary>Deals the takes into the folds of a cross-validation. Each result lies as [word][take].</summary>
internal static class Folds
{
    public const int Count = 3;

    /// <summary>The fold of a word's only take.</summary>
    public const int NeverLeftOut = -1;

    /// <summary>
    /// With three speakers or more, each is in one fold for all words, and so is a stranger to its models.
    /// </summary>
    /// <remarks>A word that would then lose all its takes at once is dealt take by take.</remarks>
    public static int[][] BySpeaker(string?[][] speakers)
    {
        Dictionary<string, int> places = [];
        foreach (string? speaker in speakers.SelectMany(own => own))
        {
            places.TryAdd(speaker ?? "", places.Count);
        }

        return Array.ConvertAll(speakers, own =>
        {
            int[] folds = Array.ConvertAll(own, speaker => places[speaker ?? ""] % Count);
            bool keepsSomeTake = folds.Distinct().Count() > 1;
            return places.Count >= Count && keepsSomeTake ? folds : ByTake(own.Length);
        });
    }

    /// <summary>As models of format 1 do when they retrain in noise: each word deals its own speakers.</summary>
    public static int[][] ByWord(string?[][] speakers) => Array.ConvertAll(speakers, own =>
        {
            List<string?> distinct = [.. own.Distinct()];
            return distinct.Count >= Count
                ? Array.ConvertAll(own, speaker => distinct.IndexOf(speaker) % Count)
                : ByTake(own.Length);
        });

    private static int[] ByTake(int takes) =>
        takes == 1 ? [NeverLeftOut] : [.. Enumerable.Range(0, takes).Select(take => take % Count)];
}
