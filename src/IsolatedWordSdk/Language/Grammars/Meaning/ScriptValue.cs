using System.Collections.Immutable;
using System.Globalization;

namespace IsolatedWordSdk.Connected;

/// <summary>A value in the tags of an SRGS grammar: a text, a number or neither, and any properties. Immutable.</summary>
/// <remarks>Scripts in a repeat can double a value each time, so its size is bounded.</remarks>
internal sealed record ScriptValue
{
    /// <summary>Microsoft's name for the text or number of a value that may have properties too.</summary>
    private const string PlainKey = "_value";

    private const int MostCharacters = 10_000;
    private const int MostValues = 1000;

    /// <summary>What has not been set, and an empty object.</summary>
    public static ScriptValue Empty { get; } = new();

    /// <summary>The text, or the number as text. Null if it has neither.</summary>
    public string? Plain { get; private init; }

    private decimal? Number { get; init; }

    private ImmutableSortedDictionary<string, ScriptValue> Properties { get; init; } =
        ImmutableSortedDictionary.Create<string, ScriptValue>(StringComparer.Ordinal);

    /// <summary>How many values lie in it, itself included.</summary>
    private int Size { get; init; } = 1;

    public ScriptValue this[string key] =>
        key == PlainKey ? new() { Plain = Plain, Number = Number } : Properties.GetValueOrDefault(key, Empty);

    public static ScriptValue Of(string text) => new() { Plain = text[..Math.Min(text.Length, MostCharacters)] };

    public static ScriptValue Of(decimal number) =>
        new()
        {
            Plain = number.ToString("0.############################", CultureInfo.InvariantCulture),
            Number = number,
        };

    /// <summary>The sum of two numbers, and otherwise the texts joined. What has neither adds nothing.</summary>
    public ScriptValue Plus(ScriptValue other)
    {
        const decimal LargestAddend = decimal.MaxValue / 4;
        if (Plain is null || other.Plain is null)
        {
            return Plain is null ? other : this;
        }

        return Number is > -LargestAddend and < LargestAddend && other.Number is > -LargestAddend and < LargestAddend
            ? Of(Number.Value + other.Number.Value)
            : Of(Plain + other.Plain);
    }

    /// <summary>This, with another value at the end of a path of properties. With no path, it is that value.</summary>
    public ScriptValue With(ReadOnlySpan<string> path, ScriptValue value)
    {
        if (path is not [string key, .. var rest])
        {
            return value;
        }

        if (key == PlainKey)
        {
            return this with { Plain = value.Plain, Number = value.Number };
        }

        ScriptValue changed = this[key].With(rest, value);
        int size = Size - (Properties.ContainsKey(key) ? this[key].Size : 0) + changed.Size;
        return size <= MostValues ? this with { Properties = Properties.SetItem(key, changed), Size = size } : this;
    }

    /// <summary>Each property that has a text or a number. The names of inner ones are joined by dots.</summary>
    public IEnumerable<(string Name, string Text)> Flatten()
    {
        foreach ((string key, ScriptValue value) in Properties)
        {
            if (value.Plain is { } plain)
            {
                yield return (key, plain);
            }

            foreach ((string inner, string text) in value.Flatten())
            {
                yield return ($"{key}.{inner}", text);
            }
        }
    }
}
