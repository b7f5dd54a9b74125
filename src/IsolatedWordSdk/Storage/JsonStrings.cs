using System.Text.Json;

namespace IsolatedWordSdk.Storage;

/// <summary>Lists of texts in a model's description.</summary>
internal static class JsonStrings
{
    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string?> values)
    {
        json.WriteStartArray(key);
        foreach (string? value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    public static IEnumerable<string?> ReadStrings(this JsonElement owner, string key) =>
        owner.GetProperty(key).EnumerateArray().Select(item => item.GetString());
}
