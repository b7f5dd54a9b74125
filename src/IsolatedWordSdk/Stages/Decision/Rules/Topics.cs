namespace IsolatedWordSdk.Decision;

/// <summary>What the terms of a rule tell about, as an explanation words it.</summary>
internal static class Topics
{
    public const string Sounds = "How near its sounds are to the takes'";
    public const string FreeLoop = "How much better other phones would fit";
    public const string Rivals = "How much worse the other words fit";
    public const string OwnTakes = "How it fits beside the word's own takes";
    public const string Duration = "How long it is beside the takes";
    public const string Clarity = "How distinct its sounds are";
    public const string Choices = "How many other things could have fitted";
    public const string Variety = "How many sounds the word has";
    public const string Before = "Other speech before it";
    public const string After = "Other speech after it";
    public const string Unexplained = "Speech that the word leaves unexplained";
    public const string WorstStretch = "Its worst stretch";
    public const string WorstSound = "Its worst sound";
    public const string Speech = "How much of it is speech";
}
