using System.Collections.Immutable;
using System.Reflection;
using System.Text.Json;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Storage;

/// <summary>Reads stages from JSON. It creates only types of the <see cref="StageCatalog"/>; any other must be handed to it.</summary>
internal sealed class StageReader(IEnumerable<IStage> customStages)
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 24 };

    public Pipeline ReadPipeline(string json, string name)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(json, Lenient);
            return ReadPipeline(document.RootElement, name);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException and not ArgumentNullException)
        {
            throw new InvalidDataException($"{name} is not valid JSON{(error is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "")}. Check its commas, brackets and quotation marks.", error);
        }
    }

    public Pipeline ReadPipeline(JsonElement json, string name) => (Pipeline)Read(json, typeof(Pipeline), fallback: null, new Place(name, ""))!;

    public IStage ReadStage(JsonElement json, string name) => (IStage)Read(json, typeof(IStage), fallback: null, new Place(name, ""))!;

    private static Enum ReadChoice(JsonElement json, Type type, Place place)
    {
        Enum[] choices = [.. Enum.GetValuesAsUnderlyingType(type).Cast<object>().Select(value => (Enum)Enum.ToObject(type, value))];
        return Array.Find(choices, choice => json.ValueKind == JsonValueKind.String && json.ValueEquals(StageCatalog.KeyOf(choice)))
            ?? throw place.Expected(json, $"one of {string.Join(", ", choices.Select(StageCatalog.KeyOf))}");
    }

    /// <summary>What an object sets. A front end comes first, because the default endpointer follows it.</summary>
    private static IEnumerable<JsonProperty> SettingsOf(JsonElement json) => json.ValueKind == JsonValueKind.Object
        ? json.EnumerateObject()
            .Where(property => property.Name != StageCatalog.TypeKey)
            .OrderByDescending(property => property.Name.Equals(nameof(Pipeline.FrontEnd), StringComparison.OrdinalIgnoreCase))
        : [];

    /// <summary>The value from which <paramref name="json"/> starts if it names no other type.</summary>
    /// <remarks>Files that were written for the first default rely on its front end's settings and its endpointer's type.</remarks>
    private static object? FallbackFor(object stage, PropertyInfo setting, JsonElement json)
    {
        object? present = setting.GetValue(stage);
        if (present is EncoderFrontEnd && FindEncoder(json) is { } encoder)
        {
            return EncoderFrontEnd.For(encoder);
        }

        if (present is EncoderEndpointer && !HasSettings(present, json))
        {
            var spectral = new SpectralEndpointer();
            return HasSettings(spectral, json) ? spectral : present;
        }

        return present;
    }

    private static FrameEncoder? FindEncoder(JsonElement frontEnd) => SettingsOf(frontEnd)
        .Where(property => property.Name.Equals(nameof(EncoderFrontEnd.Encoder), StringComparison.OrdinalIgnoreCase))
        .Select(property => FrameEncoder.FromText(property.Value.ToString()))
        .FirstOrDefault();

    private static bool HasSettings(object stage, JsonElement json) =>
        SettingsOf(json).All(property => StageCatalog.Find(stage.GetType())!.FindSetting(property.Name) is not null);

    /// <summary>Reads a value. An object that names no other type starts from the settings of <paramref name="fallback"/>.</summary>
    private object? Read(JsonElement json, Type type, object? fallback, Place place)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return json.ValueKind == JsonValueKind.Null ? null : Read(json, underlying, fallback, place);
        }

        bool isNumber = json.ValueKind == JsonValueKind.Number;
        return type == typeof(bool) ? json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : throw place.Expected(json, "true or false")
            : type == typeof(int) ? isNumber && json.TryGetInt32(out int whole) ? whole : throw place.Expected(json, "a whole number")
            : type == typeof(double) ? isNumber && json.TryGetDouble(out double number) ? number : throw place.Expected(json, "a number")
            : type == typeof(TimeSpan) ? ReadTime(json, place)
            : type == typeof(FrameEncoder) ? FrameEncoder.FromText(json.ToString()) ?? throw place.Expected(json, "an encoder of this release, or weights in Base64")
            : type.IsEnum ? ReadChoice(json, type, place)
            : type == typeof(ImmutableArray<int>) ? ReadList<int>(json, place)
            : type == typeof(ImmutableArray<double>) ? ReadList<double>(json, place)
            : type == typeof(ImmutableArray<IFrontEnd>) ? ReadList<IFrontEnd>(json, place)
            : ReadObject(json, type, fallback, place);
    }

    private static TimeSpan ReadTime(JsonElement json, Place place) => json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out double seconds) && Math.Abs(seconds) < 1e6
        ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
        : throw place.Expected(json, "a time in seconds");

    private ImmutableArray<T> ReadList<T>(JsonElement json, Place place) => json.ValueKind == JsonValueKind.Array
        ? [.. json.EnumerateArray().Select((item, i) => (T)Read(item, typeof(T), fallback: null, place with { Path = $"{place.Path}[{i}]" })!)]
        : throw place.Expected(json, "a list");

    private object ReadObject(JsonElement json, Type type, object? fallback, Place place)
    {
        // A stage with its default settings may be given by its name alone.
        bool isObject = json.ValueKind == JsonValueKind.Object;
        JsonElement typeName = isObject && json.TryGetProperty(StageCatalog.TypeKey, out JsonElement given) ? given : json;
        string? name = typeName.ValueKind == JsonValueKind.String ? typeName.GetString() : null;
        if (isObject && name == StageCatalog.CustomType)
        {
            return FindCustom(json, type, place);
        }

        StageCatalog.Entry[] choices = Array.FindAll(StageCatalog.Entries, entry => type.IsAssignableFrom(entry.Type));
        StageCatalog.Entry entry = (typeName.ValueKind == JsonValueKind.Object ? StageCatalog.Find(fallback?.GetType() ?? type) : Array.Find(choices, choice => choice.Name == name))
            ?? throw place.Expected(typeName, type.IsInterface ? $"one of the types {string.Join(", ", choices.Select(choice => choice.Name))}" : "an object");
        object stage = entry.Create();
        foreach (PropertyInfo setting in fallback?.GetType() == entry.Type ? entry.Settings : [])
        {
            setting.SetValue(stage, setting.GetValue(fallback));
        }

        foreach (JsonProperty property in SettingsOf(json))
        {
            Set(stage, entry, property, place.Then(property.Name));
        }

        return stage;
    }

    private void Set(object stage, StageCatalog.Entry entry, JsonProperty property, Place place)
    {
        PropertyInfo setting = entry.FindSetting(property.Name)
            ?? throw place.Refuse($"'{entry.Name}' has no such setting. It has: {string.Join(", ", entry.Settings.Select(StageCatalog.KeyOf).DefaultIfEmpty("none"))}.");

        // A setter that does not take null says so.
        bool isNull = property.Value.ValueKind == JsonValueKind.Null && !setting.PropertyType.IsValueType;
        object? value = isNull ? null : Read(property.Value, setting.PropertyType, FallbackFor(stage, setting, property.Value), place);
        try
        {
            setting.SetValue(stage, value);
        }
        catch (TargetInvocationException error) when (error.InnerException is ArgumentException wrong)
        {
            throw place.Refuse(wrong.Message.Replace($" (Parameter '{wrong.ParamName}')", "", StringComparison.Ordinal));
        }
    }

    private IStage FindCustom(JsonElement json, Type type, Place place)
    {
        string id = json.TryGetProperty(StageCatalog.IdKey, out JsonElement given) ? given.ToString() : "";
        return customStages.FirstOrDefault(stage => type.IsInstanceOfType(stage) && stage.Id == id)
            ?? throw place.Refuse($"this is the custom stage '{id}', which only its own program has. Pass an instance of it to Load.");
    }

    /// <summary>Where in which file a value stands.</summary>
    private readonly record struct Place(string File, string Path)
    {
        public Place Then(string key) => this with { Path = Path.Length == 0 ? key : $"{Path}.{key}" };

        public InvalidDataException Refuse(string problem) => new($"{File}{(Path.Length == 0 ? "" : ", at ")}{Path}: {problem}");

        public InvalidDataException Expected(JsonElement found, string what) =>
            Refuse($"expected {what}, but found {(found.GetRawText() is { Length: <= 40 } text ? text : "something else")}.");
    }
}
