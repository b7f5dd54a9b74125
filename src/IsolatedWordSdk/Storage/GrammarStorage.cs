using System.Text.Json;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Storage;

/// <summary>
/// A grammar in a model's description: a list of its parts, each after its own, which it names by their places.
/// </summary>
internal static class GrammarStorage
{
    private const string Key = "grammar";

    public static void Write(Utf8JsonWriter json, Grammar grammar)
    {
        Dictionary<Grammar, int> places = [];
        json.WriteStartArray(Key);
        foreach (Grammar part in grammar.ListParts())
        {
            WritePart(json, part, places);
            places[part] = places.Count;
        }

        json.WriteEndArray();
    }

    /// <summary>The grammar in a description, if it has one.</summary>
    public static Grammar? Read(JsonElement description)
    {
        if (!description.TryGetProperty(Key, out JsonElement entries))
        {
            return null;
        }

        List<Grammar> parts = [];
        foreach (JsonElement entry in entries.EnumerateArray())
        {
            parts.Add(ReadPart(entry, parts));
        }

        return parts[^1];
    }

    private static void WritePart(Utf8JsonWriter json, Grammar part, Dictionary<Grammar, int> places)
    {
        json.WriteStartObject();
        json.WriteString("kind", part.Kind.ToString());
        if (part.Kind is GrammarKind.Word or GrammarKind.Tag)
        {
            json.WriteString("text", part.Text);
        }

        if (part.Kind == GrammarKind.Repeat)
        {
            json.WriteNumber("least", part.Least);
        }

        if (part.Most is { } most)
        {
            json.WriteNumber("most", most);
        }

        json.WriteStartArray("parts");
        foreach (Grammar inner in part.Parts)
        {
            json.WriteNumberValue(places[inner]);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static Grammar ReadPart(JsonElement entry, List<Grammar> earlier)
    {
        Grammar[] parts = [.. entry.GetProperty("parts").EnumerateArray().Select(place => earlier[place.GetInt32()])];
        int? most = entry.TryGetProperty("most", out JsonElement limit) ? limit.GetInt32() : null;

        string ReadText() => entry.GetProperty("text").GetString()!;

        return entry.GetProperty("kind").GetString() switch
        {
            nameof(GrammarKind.Word) => Grammar.Word(ReadText()),
            nameof(GrammarKind.AnyWord) => Grammar.AnyWord,
            nameof(GrammarKind.Sequence) => Grammar.Sequence(parts),
            nameof(GrammarKind.Choice) => Grammar.Choice(parts),
            nameof(GrammarKind.Repeat) => parts.Single().Repeat(entry.GetProperty("least").GetInt32(), most),
            nameof(GrammarKind.Tag) => Grammar.Tag(ReadText()),
            _ => throw new InvalidDataException("a part of its grammar is of an unknown kind"),
        };
    }
}
