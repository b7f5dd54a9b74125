using System.Text.Json;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;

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
        if (
            part.Kind
            is GrammarKind.Word
                or GrammarKind.Tag
                or GrammarKind.Script
                or GrammarKind.Slot
                or GrammarKind.Rule
        )
        {
            json.WriteString("text", part.Text);
        }

        if (part.Language is not null)
        {
            json.WriteString("language", part.Language);
        }

        if (!part.Pronunciations.IsEmpty)
        {
            json.WriteStrings("pronunciations", part.Pronunciations);
        }

        if (part.Kind == GrammarKind.Weighted)
        {
            json.WriteNumber("weight", part.Weight);
        }

        if (part.Kind is GrammarKind.Repeat or GrammarKind.Number)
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
        int ReadLeast() => entry.GetProperty("least").GetInt32();

        return entry.GetProperty("kind").GetString() switch
        {
            nameof(GrammarKind.Word) => ReadWord(entry),
            nameof(GrammarKind.AnySpeech) => Grammar.AnySpeech,
            nameof(GrammarKind.AnyWord) => Grammar.AnyWord,
            nameof(GrammarKind.Sequence) => Grammar.Sequence(parts),
            nameof(GrammarKind.Choice) => Grammar.Choice(parts),
            nameof(GrammarKind.Repeat) => parts.Single().Repeat(ReadLeast(), most),
            nameof(GrammarKind.Number) => ToNumber(Grammar.Number(ReadLeast(), most!.Value), parts),
            nameof(GrammarKind.Script) => Grammar.Script(ReadText()),
            nameof(GrammarKind.Slot) => parts.Single().AsSlot(ReadText()),
            nameof(GrammarKind.Rule) => parts.Single().AsRule(ReadText()),
            nameof(GrammarKind.Weighted) => parts.Single().Weigh(ReadWeight(entry)),
            nameof(GrammarKind.Tag) => Grammar.Tag(ReadText()),
            _ => throw new InvalidDataException("a part of its grammar is of an unknown kind"),
        };
    }

    private static Grammar ReadWord(JsonElement entry) =>
        new(GrammarKind.Word)
        {
            Text = Guard.NotNull(entry.GetProperty("text").GetString()!, "text"),
            Language = entry.TryGetProperty("language", out JsonElement language) ? language.GetString() : null,
            Pronunciations = entry.TryGetProperty("pronunciations", out _)
                ? [.. entry.ReadStrings("pronunciations").OfType<string>()]
                : [],
        };

    private static double ReadWeight(JsonElement entry) =>
        Guard.InRange(entry.GetProperty("weight").GetDouble(), double.Epsilon, 1, "weight");

    private static Grammar ToNumber(Grammar range, Grammar[] spoken) =>
        spoken.Length == 0 ? range : range.WithParts(spoken.Single());
}
