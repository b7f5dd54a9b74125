using System.Text.Json;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Pipelines;

/// <summary>Reads the settings that are single values in JSON.</summary>
internal static class SettingValues
{
    /// <summary>Far beyond any setting, and well within a <see cref="TimeSpan"/>.</summary>
    private const double SecondsLimit = 1e6;

    public static bool ReadFlag(JsonElement json, JsonPlace place) =>
        json.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? json.GetBoolean()
            : throw place.Expected(json, "true or false");

    public static int ReadWhole(JsonElement json, JsonPlace place) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetInt32(out int whole)
            ? whole
            : throw place.Expected(json, "a whole number");

    public static double ReadNumber(JsonElement json, JsonPlace place) =>
        AsNumber(json) ?? throw place.Expected(json, "a number");

    public static Dictionary<string, double> ReadNamedNumbers(JsonElement json, JsonPlace place)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw place.Expected(json, "an object of names and numbers");
        }

        Dictionary<string, double> numbers = [];
        foreach (JsonProperty property in json.EnumerateObject())
        {
            numbers[property.Name] = ReadNumber(property.Value, place.Then(property.Name));
        }

        return numbers;
    }

    public static TimeSpan ReadTime(JsonElement json, JsonPlace place) =>
        AsNumber(json) is { } seconds && Math.Abs(seconds) < SecondsLimit
            ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : throw place.Expected(json, "a time in seconds");

    public static FrameEncoder ReadEncoder(JsonElement json, JsonPlace place) =>
        FrameEncoder.FromText(json.ToString())
        ?? throw place.Expected(json, "an encoder of this release, or weights in Base64");

    public static Enum ReadChoice(JsonElement json, Type type, JsonPlace place)
    {
        IEnumerable<object> values = Enum.GetValuesAsUnderlyingType(type).Cast<object>();
        Enum[] choices = [.. values.Select(value => (Enum)Enum.ToObject(type, value))];
        string? given = json.ValueKind == JsonValueKind.String ? json.GetString() : null;
        return Array.Find(choices, choice => StageCatalog.KeyOf(choice) == given)
            ?? throw place.Expected(json, $"one of {string.Join(", ", choices.Select(StageCatalog.KeyOf))}");
    }

    private static double? AsNumber(JsonElement json) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out double number) ? number : null;
}
