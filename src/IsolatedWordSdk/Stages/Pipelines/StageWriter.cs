using System.Collections;
using System.Reflection;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Pipelines;

/// <summary>
/// Writes a stage with every one of its settings, so that a later change of a default cannot reach a saved model.
/// </summary>
internal static class StageWriter
{
    public static JsonWriterOptions Options =>
        new()
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };

    public static string ToJson(Pipeline pipeline)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text, Options))
        {
            Write(json, pipeline, typeof(Pipeline));
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }

    public static void Write(Utf8JsonWriter json, object? value, Type declared)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int whole:
                json.WriteNumberValue(whole);
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            case TimeSpan time:
                json.WriteNumberValue(time.TotalSeconds);
                break;
            case FrameEncoder encoder:
                json.WriteStringValue(encoder.ToText());
                break;
            case Enum choice:
                json.WriteStringValue(StageCatalog.KeyOf(choice));
                break;
            case IReadOnlyDictionary<string, double> numbers:
                WriteNamedNumbers(json, numbers);
                break;
            case IEnumerable items and not IStage:
                json.WriteStartArray();
                foreach (object item in items)
                {
                    Write(json, item, declared.GenericTypeArguments[0]);
                }

                json.WriteEndArray();
                break;
            default:
                WriteObject(json, value, declared);
                break;
        }
    }

    private static void WriteNamedNumbers(Utf8JsonWriter json, IReadOnlyDictionary<string, double> numbers)
    {
        json.WriteStartObject();
        foreach ((string name, double number) in numbers)
        {
            json.WriteNumber(name, number);
        }

        json.WriteEndObject();
    }

    private static void WriteObject(Utf8JsonWriter json, object value, Type declared)
    {
        StageCatalog.Entry? entry = StageCatalog.Find(value.GetType());
        json.WriteStartObject();
        if (declared != value.GetType())
        {
            json.WriteString(StageCatalog.TypeKey, entry?.Name ?? StageCatalog.CustomType);
        }

        if (entry is null)
        {
            WriteCustom(json, (IStage)value);
        }
        else
        {
            WriteSettings(json, value, entry);
        }

        json.WriteEndObject();
    }

    private static void WriteSettings(Utf8JsonWriter json, object value, StageCatalog.Entry entry)
    {
        foreach (PropertyInfo setting in entry.Settings)
        {
            json.WritePropertyName(StageCatalog.KeyOf(setting));
            Write(json, setting.GetValue(value), setting.PropertyType);
        }
    }

    /// <summary>A custom stage is only named, but the settings that it inherits are saved.</summary>
    private static void WriteCustom(Utf8JsonWriter json, IStage stage)
    {
        json.WriteString(StageCatalog.IdKey, stage.Id);
        if (stage is FeatureTransform transform)
        {
            json.WritePropertyName(StageCatalog.SourceKey);
            Write(json, transform.Source, typeof(IFrontEnd));
        }
    }
}
