namespace IsolatedWordSdk.Analysis;

/// <summary>How a take came into a model.</summary>
internal enum TakeOrigin
{
    /// <summary>It was enrolled from a file or a clip.</summary>
    Recording,

    /// <summary>Nobody said it: it is how its phones typically sound.</summary>
    Typed,

    /// <summary>The app confirmed what was heard.</summary>
    Confirmed,

    /// <summary>The app said that it was none of the words.</summary>
    Rejected,

    /// <summary>Nobody said it: a matcher that keeps no takes made it up from its codewords.</summary>
    StandIn,
}

/// <summary>
/// What a take is called, in reports and in a model file. A recording has its file's name, and a typed take its IPA.
/// </summary>
internal readonly record struct TakeName(TakeOrigin Origin, string Text = "")
{
    public static TakeName OfFile(string path) => new(TakeOrigin.Recording, Path.GetFileName(path));

    public static TakeName Parse(string text)
    {
        // No file's name has a slash in it.
        if (text.StartsWith('/'))
        {
            return new TakeName(TakeOrigin.Typed, text);
        }

        IEnumerable<TakeName> unnamed = Enum.GetValues<TakeOrigin>().Select(origin => new TakeName(origin));
        return unnamed.FirstOrDefault(name => name.ToString() == text, new TakeName(TakeOrigin.Recording, text));
    }

    public override string ToString() =>
        Origin switch
        {
            TakeOrigin.Confirmed => "(confirmed)",
            TakeOrigin.Rejected => "(rejected)",
            TakeOrigin.StandIn => "(quantised)",
            _ => Text,
        };
}
