using System.Text.Json;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Storage;

/// <summary>The present format of docs/methods/model-format.md. An older one overrides what it does differently.</summary>
internal class ModelFormat
{
    public const string Name = "IsolatedWordSdk model";
    public const int Version = 3;
    public const string DescriptionEntry = "model.json";
    public const string NumbersEntry = "model.bin";

    public virtual SectionLayout Layout => SectionLayout.Current;

    /// <summary>Whether the file holds its takes as band powers.</summary>
    public virtual bool HoldsBands(JsonElement description, Pipeline pipeline) =>
        description.GetProperty("takesAsBands").GetBoolean();

    /// <summary>Whether the file holds a matcher's models. If not, its words are only pronunciations.</summary>
    public virtual bool HasMatcher(JsonElement description) => description.GetProperty("hasMatcher").GetBoolean();

    public virtual JsonElement[] GetCounterGroups(JsonElement description) =>
        [.. description.GetProperty("counterExamples").EnumerateArray()];

    /// <summary>The IPA of a word whose takes a compact model does not keep.</summary>
    public virtual JsonElement[] GetPronunciations(JsonElement word) =>
        [.. word.GetProperty("pronunciations").EnumerateArray()];

    public virtual Calibration ReadCalibration(ModelReader reader, int words) => Calibration.Read(reader, words);

    /// <summary>What a custom rule has learned, or null.</summary>
    public virtual byte[]? ReadLearned(ModelReader reader) => reader.ReadFlag() ? reader.ReadBytes().ToArray() : null;
}
