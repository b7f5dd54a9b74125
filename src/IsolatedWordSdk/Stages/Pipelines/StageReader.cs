using System.Collections.Immutable;
using System.Reflection;
using System.Text.Json;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Pipelines;

/// <summary>
/// Reads stages from JSON. It creates only types of the <see cref="StageCatalog"/>; any other must be handed to it.
/// </summary>
internal sealed class StageReader(IEnumerable<IStage> customStages)
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = 24,
    };

    public Pipeline ReadPipeline(string json, string name)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(json, Lenient);
            return ReadPipeline(document.RootElement, name);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or ArgumentException and not ArgumentNullException
            )
        {
            string where = error is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new InvalidDataException(
                $"{name} is not valid JSON{where}. Check its commas, brackets and quotation marks.",
                error
            );
        }
    }

    public Pipeline ReadPipeline(JsonElement json, string name) =>
        (Pipeline)ReadObject(json, typeof(Pipeline), fallback: null, new JsonPlace(name));

    public IStage ReadStage(JsonElement json, string name) =>
        (IStage)ReadObject(json, typeof(IStage), fallback: null, new JsonPlace(name));

    private static bool IsNamed(JsonProperty property, string name) =>
        property.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>What an object sets. A front end comes first, because the other stages follow it.</summary>
    private static IEnumerable<JsonProperty> SettingsOf(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        return json.EnumerateObject()
            .Where(property => property.Name != StageCatalog.TypeKey)
            .OrderByDescending(property => IsNamed(property, nameof(Pipeline.FrontEnd)));
    }

    /// <summary>The value from which <paramref name="json"/> starts if it names no other type.</summary>
    /// <remarks>
    /// Files that were written for the first default rely on its front end's settings, and on the types of its
    /// endpointer and its matcher.
    /// </remarks>
    private static object? FallbackFor(object stage, PropertyInfo setting, JsonElement json)
    {
        object? present = setting.GetValue(stage);
        if (present is EncoderFrontEnd && FindEncoder(json) is { } encoder)
        {
            return EncoderFrontEnd.For(encoder);
        }

        object? ofFirstDefault = present switch
        {
            EncoderEndpointer => new SpectralEndpointer(),
            TemplateMatcher when stage is Pipeline => new FusedMatcher(),
            _ => null,
        };
        bool isMeant = ofFirstDefault is not null && !HasSettings(present!, json) && HasSettings(ofFirstDefault, json);
        return isMeant ? ofFirstDefault : present;
    }

    private static FrameEncoder? FindEncoder(JsonElement frontEnd) =>
        SettingsOf(frontEnd)
            .Where(property => IsNamed(property, nameof(EncoderFrontEnd.Encoder)))
            .Select(property => FrameEncoder.FromText(property.Value.ToString()))
            .FirstOrDefault();

    private static bool HasSettings(object stage, JsonElement json) =>
        SettingsOf(json).All(property => StageCatalog.Find(stage.GetType())!.FindSetting(property.Name) is not null);

    /// <summary>
    /// The catalogue's entry for the type that the JSON names, or that of the fallback if it names none.
    /// </summary>
    private static StageCatalog.Entry FindEntry(JsonElement typeName, Type type, object? fallback, JsonPlace place)
    {
        StageCatalog.Entry[] choices = Array.FindAll(StageCatalog.Entries, entry => type.IsAssignableFrom(entry.Type));
        StageCatalog.Entry? found = typeName.ValueKind switch
        {
            JsonValueKind.Object => StageCatalog.Find(fallback?.GetType() ?? type),
            JsonValueKind.String => Array.Find(choices, choice => typeName.ValueEquals(choice.Name)),
            _ => null,
        };
        if (found is not null)
        {
            return found;
        }

        string names = string.Join(", ", choices.Select(choice => choice.Name));
        throw place.Expected(typeName, type.IsInterface ? $"one of the types {names}" : "an object");
    }

    /// <summary>
    /// Reads a value. An object that names no other type starts from the settings of <paramref name="fallback"/>.
    /// </summary>
    private object? Read(JsonElement json, Type type, object? fallback, JsonPlace place)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return json.ValueKind == JsonValueKind.Null ? null : Read(json, underlying, fallback, place);
        }

        return type switch
        {
            _ when type == typeof(bool) => SettingValues.ReadFlag(json, place),
            _ when type == typeof(int) => SettingValues.ReadWhole(json, place),
            _ when type == typeof(double) => SettingValues.ReadNumber(json, place),
            _ when type == typeof(TimeSpan) => SettingValues.ReadTime(json, place),
            _ when type == typeof(FrameEncoder) => SettingValues.ReadEncoder(json, place),
            _ when type.IsEnum => SettingValues.ReadChoice(json, type, place),
            _ when type == typeof(ImmutableArray<int>) => ReadList<int>(json, place),
            _ when type == typeof(ImmutableArray<double>) => ReadList<double>(json, place),
            _ when type == typeof(ImmutableArray<IFrontEnd>) => ReadList<IFrontEnd>(json, place),
            _ when type == typeof(IReadOnlyDictionary<string, double>) => SettingValues.ReadNamedNumbers(json, place),
            _ => ReadObject(json, type, fallback, place),
        };
    }

    private ImmutableArray<T> ReadList<T>(JsonElement json, JsonPlace place)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            throw place.Expected(json, "a list");
        }

        T ReadItem(JsonElement item, int index) => (T)Read(item, typeof(T), fallback: null, place.Then(index))!;

        return [.. json.EnumerateArray().Select(ReadItem)];
    }

    private object ReadObject(JsonElement json, Type type, object? fallback, JsonPlace place)
    {
        // A stage with its default settings may be given by its name alone.
        JsonElement typeName = json;
        if (json.ValueKind == JsonValueKind.Object && json.TryGetProperty(StageCatalog.TypeKey, out JsonElement given))
        {
            if (given.ValueKind == JsonValueKind.String && given.ValueEquals(StageCatalog.CustomType))
            {
                return FindCustom(json, type, place);
            }

            typeName = given;
        }

        StageCatalog.Entry entry = FindEntry(typeName, type, fallback, place);
        object stage = entry.Create();
        if (fallback?.GetType() == entry.Type)
        {
            foreach (PropertyInfo setting in entry.Settings)
            {
                setting.SetValue(stage, setting.GetValue(fallback));
            }
        }

        foreach (JsonProperty property in SettingsOf(json))
        {
            Set(stage, entry, property, place.Then(property.Name));
        }

        return stage;
    }

    private void Set(object stage, StageCatalog.Entry entry, JsonProperty property, JsonPlace place)
    {
        if (entry.FindSetting(property.Name) is not { } setting)
        {
            IEnumerable<string> keys = entry.Settings.Select(StageCatalog.KeyOf).DefaultIfEmpty("none");
            throw place.Refuse($"'{entry.Name}' has no such setting. It has: {string.Join(", ", keys)}.");
        }

        // A setter that does not take null says so.
        bool isNull = property.Value.ValueKind == JsonValueKind.Null && !setting.PropertyType.IsValueType;
        object? fallback = FallbackFor(stage, setting, property.Value);
        object? value = isNull ? null : Read(property.Value, setting.PropertyType, fallback, place);
        try
        {
            setting.SetValue(stage, value);
        }
        catch (TargetInvocationException error) when (error.InnerException is ArgumentException wrong)
        {
            throw place.Refuse(
                wrong.Message.Replace($" (Parameter '{wrong.ParamName}')", "", StringComparison.Ordinal)
            );
        }
    }

    private IStage FindCustom(JsonElement json, Type type, JsonPlace place)
    {
        string id = json.TryGetProperty(StageCatalog.IdKey, out JsonElement given) ? given.ToString() : "";
        IStage found = customStages.FirstOrDefault(stage => type.IsInstanceOfType(stage) && stage.Id == id)
            ?? throw place.Refuse(
                $"this is the custom stage '{Excerpt.Of(id)}', which only its own program has. Pass an instance of it to Load."
            );

        if (found is FeatureTransform transform && json.TryGetProperty(StageCatalog.SourceKey, out JsonElement source))
        {
            JsonPlace ofSource = place.Then(StageCatalog.SourceKey);
            return transform with
            {
                Source = (IFrontEnd)ReadObject(source, typeof(IFrontEnd), fallback: null, ofSource),
            };
        }

        return found;
    }
}
