namespace IsolatedWordSdk.Connected;

/// <summary>What a rule gave: its value, the words that it matched, and whether a tag set the value.</summary>
internal sealed record RuleResult(ScriptValue Value, string Text, bool IsTagged);

/// <summary>What the scripts of one rule can read and write, while a sentence passes through it.</summary>
internal sealed class RuleScope(int firstWord)
{
    private readonly Dictionary<string, RuleResult> _referenced = [];

    public int FirstWord => firstWord;

    /// <summary>The rule's value, or null until a tag sets it.</summary>
    public ScriptValue? Out { get; set; }

    /// <summary>The last of the rules inside this one that has ended.</summary>
    public RuleResult? Latest { get; private set; }

    public RuleResult? Find(string name) => _referenced.GetValueOrDefault(name);

    public void Remember(string name, RuleResult result)
    {
        _referenced[name] = result;
        Latest = result;
    }

    /// <summary>A rule with no tag hands on what a tag gave the last rule inside it. Failing that, it has its text.</summary>
    public RuleResult Finish(string text)
    {
        ScriptValue? tagged = Out ?? (Latest is { IsTagged: true } inner ? inner.Value : null);
        return new RuleResult(tagged ?? ScriptValue.Of(text), text, IsTagged: tagged is not null);
    }
}
