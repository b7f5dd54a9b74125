using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli;

/// <summary>The objects that <c>--json</c> prints, one a line.</summary>
internal static class JsonLines
{
    private const int UsualLineBytes = 512;
    private const int ShareDecimals = 4;
    private const int SecondsDecimals = 3;

    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Object(Action<Utf8JsonWriter> writeFields)
    {
        var bytes = new ArrayBufferWriter<byte>(UsualLineBytes);
        using (var json = new Utf8JsonWriter(bytes, Options))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string key,
        IEnumerable<T> items,
        Action<T> writeFields
    )
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteShare(this Utf8JsonWriter json, string key, double share) =>
        json.WriteNumber(key, Math.Round(share, ShareDecimals));

    public static void WriteRate(this Utf8JsonWriter json, string key, Rate rate)
    {
        json.WriteStartObject(key);
        json.WriteNumber("count", rate.Count);
        json.WriteNumber("total", rate.Total);
        json.WriteShare("rate", rate.Value);
        json.WriteShare("low", rate.Interval.Low);
        json.WriteShare("high", rate.Interval.High);
        json.WriteEndObject();
    }

    public static void WriteSeconds(this Utf8JsonWriter json, string key, TimeSpan time) =>
        json.WriteNumber(key, Math.Round(time.TotalSeconds, SecondsDecimals));

    public static void WriteTimes(this Utf8JsonWriter json, TimeSpan start, TimeSpan end)
    {
        json.WriteSeconds("start", start);
        json.WriteSeconds("end", end);
    }

    /// <summary>Writes a result whose audio began <paramref name="offset"/> into its file.</summary>
    public static void WriteResult(
        this Utf8JsonWriter json,
        RecognitionResult result,
        TimeSpan offset = default,
        bool asSentence = false
    )
    {
        json.WriteString("word", result.Word);
        if (result.Reason is { } reason)
        {
            json.WriteString("reason", RejectionNames.Of(reason));
        }

        json.WriteShare("confidence", result.Confidence);
        json.WriteTimes(offset + result.Start, offset + result.End);
        json.WriteObjects("alternatives", result.Alternatives, alternative =>
        {
            json.WriteString("word", alternative.Word);
            json.WriteShare("confidence", alternative.Confidence);
        });
        if (!asSentence)
        {
            return;
        }

        json.WriteWords(result.Words, offset);
        json.WriteStartArray("tags");
        foreach (string tag in result.Tags)
        {
            json.WriteStringValue(tag);
        }

        json.WriteEndArray();
        json.WriteSlots(result.Slots);
    }

    /// <summary>Writes nothing if there are none.</summary>
    public static void WriteSlots(this Utf8JsonWriter json, IReadOnlyDictionary<string, string> slots)
    {
        if (slots.Count == 0)
        {
            return;
        }

        json.WriteStartObject("slots");
        foreach ((string name, string value) in slots)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
    }

    public static void WriteWords(this Utf8JsonWriter json, IEnumerable<TimedWord> words, TimeSpan offset) =>
        json.WriteObjects("words", words, word =>
        {
            json.WriteString("word", word.Word);
            json.WriteTimes(offset + word.Start, offset + word.End);
        });
}
