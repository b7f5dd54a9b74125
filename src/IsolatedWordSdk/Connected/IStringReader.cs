namespace IsolatedWordSdk.Connected;

/// <summary>One way to find the string of words in a clip. Immutable and thread-safe.</summary>
internal interface IStringReader
{
    /// <summary>Reads a clip at the model's rate.</summary>
    StringReading Read(AudioClip clip);
}

/// <summary>The strings that a clip may be.</summary>
/// <param name="Strings">Best first. There is none if nobody speaks, or no string fits the grammar.</param>
/// <param name="Confidences">In each word of the best, or null where a counter-example overrules it.</param>
/// <param name="AreFitted">Whether those are the fitted rule's, which lie on a scale of their own.</param>
internal readonly record struct StringReading(WordString[] Strings, double?[] Confidences, bool AreFitted)
{
    public static StringReading None => new([], [], AreFitted: false);
}
