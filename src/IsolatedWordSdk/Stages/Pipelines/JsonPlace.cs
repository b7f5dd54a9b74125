using System.Text.Json;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Pipelines;

/// <summary>Where in which file a value stands, for an error about it.</summary>
internal readonly record struct JsonPlace(string File, string Path = "")
{
    private const int LongestQuoted = 40;

    public JsonPlace Then(string key) =>
        this with
        {
            Path = Path.Length == 0 ? Excerpt.Of(key) : $"{Path}.{Excerpt.Of(key)}",
        };

    public JsonPlace Then(int index) => this with { Path = $"{Path}[{index}]" };

    public InvalidDataException Refuse(string problem)
    {
        string where = Path.Length == 0 ? File : $"{File}, at {Path}";
        return new InvalidDataException($"{where}: {problem}");
    }

    public InvalidDataException Expected(JsonElement found, string what)
    {
        string text = found.GetRawText();
        return Refuse($"expected {what}, but found {(text.Length <= LongestQuoted ? text : "something else")}.");
    }
}
