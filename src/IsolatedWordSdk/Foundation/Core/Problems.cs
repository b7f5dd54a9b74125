namespace IsolatedWordSdk.Core;

/// <summary>Reports everything that is wrong at once, so that nobody has to mend things one run at a time.</summary>
internal static class Problems
{
    public static void ThrowIfAny(IEnumerable<string> problems)
    {
        string[] all = [.. problems.Distinct()];
        if (all.Length > 0)
        {
            throw new InvalidOperationException(string.Join(Environment.NewLine, all));
        }
    }
}
