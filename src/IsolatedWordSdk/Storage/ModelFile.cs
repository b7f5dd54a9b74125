using System.Collections.Immutable;
using System.Text.Json;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Storage;

/// <summary>Saves and opens a model, in the format of docs/model-format.md.</summary>
internal static class ModelFile
{
    private const int Version = 2;
    private const string FormatName = "IsolatedWordSdk model";
    private const string DescriptionEntry = "model.json";
    private const string NumbersEntry = "model.bin";

    public static void Write(Model model, Stream stream) =>
        ModelArchive.Write(stream, (DescriptionEntry, entry => WriteDescription(model, entry)), (NumbersEntry, entry => WriteNumbers(model, new ModelWriter(entry))));

    public static Model Read(Stream stream, string name, IEnumerable<IStage> customStages)
    {
        using ModelArchive archive = ModelArchive.Open(stream, name);
        byte[] description = Checked(name, () => archive.Read(DescriptionEntry)) ?? throw ModelArchive.NotAModel(name, $"it has no {DescriptionEntry}");
        using JsonDocument document = Checked(name, () => JsonDocument.Parse(description));
        JsonElement json = document.RootElement;
        if (!Checked(name, () => json.TryGetProperty("format", out JsonElement format) && format.ValueEquals(FormatName)))
        {
            throw ModelArchive.NotAModel(name, $"its {DescriptionEntry} is another program's");
        }

        int version = Checked(name, () => Guard.InRange(json.GetProperty("version").GetInt32(), 1, int.MaxValue, "version"));
        if (version > Version)
        {
            throw new InvalidDataException($"{name} is in model format {version}, which is newer than this library's {Version}. Update IsolatedWordSdk to open it.");
        }

        Pipeline pipeline = Checked(name, () => new StageReader(customStages).ReadPipeline(json.GetProperty("pipeline"), name), explainsItself: true);
        return Checked(name, () => ReadModel(json, pipeline, new ModelReader(archive.Read(NumbersEntry) ?? throw new InvalidDataException($"it has no {NumbersEntry}"))));
    }

    /// <summary>Turns whatever a reader throws at wrong contents into the one documented exception.</summary>
    private static T Checked<T>(string name, Func<T> read, bool explainsItself = false)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error) when (!explainsItself)
        {
            throw ModelArchive.Damaged(name, error.Message, error);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException or IOException or NotSupportedException)
        {
            throw ModelArchive.Damaged(name, "its contents do not fit together", error);
        }
    }

    private static void WriteDescription(Model model, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, StageWriter.Options);
        json.WriteStartObject();
        json.WriteString("format", FormatName);
        json.WriteNumber("version", Version);
        json.WriteNumber("sampleRate", model.Analyzer.SampleRate);
        json.WriteNumber("sensitivity", model.Judge.Sensitivity);
        json.WritePropertyName("pipeline");
        StageWriter.Write(json, model.Pipeline, typeof(Pipeline));
        json.WriteStartArray("words");
        foreach ((string word, Take[] takes) in model.Words.Zip(model.Takes))
        {
            json.WriteStartObject();
            json.WriteString("word", word);
            if (model.Judge.WordSensitivities.TryGetValue(word, out double sensitivity))
            {
                json.WriteNumber("sensitivity", sensitivity);
            }

            if (!model.Pipeline.Matcher.IsCompact())
            {
                WriteStrings(json, "takes", takes.Select(take => take.Name));
                WriteStrings(json, "speakers", takes.Select(take => take.Speaker));
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteStrings(json, "similarWords", model.Report.SimilarWords.SelectMany(pair => new[] { pair.First, pair.Second }));
        json.WriteEndObject();
    }

    private static void WriteStrings(Utf8JsonWriter json, string key, IEnumerable<string?> values)
    {
        json.WriteStartArray(key);
        foreach (string? value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    private static void WriteNumbers(Model model, ModelWriter writer)
    {
        TakeStorage.Write(model.Pipeline.Matcher.IsCompact() ? [] : model.Takes.SelectMany(takes => takes), model.Analyzer, writer);
        model.Scorer.Models.Save(writer);
        model.Scorer.Calibration.Write(writer);
        writer.Write([.. model.Durations.SelectMany(range => new[] { range.Shortest, range.Longest })]);
    }

    private static Model ReadModel(JsonElement json, Pipeline pipeline, ModelReader reader)
    {
        int sampleRate = (pipeline with { SampleRate = json.GetProperty("sampleRate").GetInt32() }).SampleRate!.Value;
        Problems.ThrowIfAny(pipeline.FindProblems(sampleRate));
        var analyzer = new Analyzer(pipeline, sampleRate);

        JsonElement[] entries = [.. json.GetProperty("words").EnumerateArray()];
        ImmutableArray<string> words = [.. entries.Select(entry => entry.GetProperty("word").GetString() ?? "")];
        ModelReader.Require(words.All(WordComparer.IsUsable) && words.Distinct().Count() == words.Length, "a word is empty or is listed twice");
        bool isCompact = pipeline.Matcher.IsCompact();
        Take[] placeholder = [new Take("", null, new FeatureSequence(analyzer.Format, new float[analyzer.Format.Dimension]))];
        Take[][] takes = isCompact
            ? Array.ConvertAll(entries, _ => placeholder)
            : TakeStorage.Read(entries.Select(entry => ReadStrings(entry, "takes").Zip(ReadStrings(entry, "speakers"))), analyzer, reader);

        IWordModels models = pipeline.Matcher.Restore(reader, Take.ToTrainingSet(takes, pipeline));
        var scorer = new Scorer(models, Calibration.Read(reader, words.Length));
        var judge = new Judge(words, pipeline.DecisionRule)
        {
            Sensitivity = ReadSensitivity(json),
            WordSensitivities = words.Zip(entries).Where(pair => pair.Second.TryGetProperty("sensitivity", out _)).ToImmutableDictionary(pair => pair.First, pair => ReadSensitivity(pair.Second)),
        };
        (float Shortest, float Longest)[] durations = [.. reader.ReadFloats(2 * words.Length, 1).Chunk(2).Select(range => (range[0], range[1]))];
        reader.RequireEnd();
        takes = isCompact ? [.. models.Recall()!.Zip(durations, Take.Recall)] : takes;
        IEnumerable<WordPair> similar = ReadStrings(json, "similarWords").Chunk(2).Select(pair => new WordPair(pair[0] ?? "", pair[^1] ?? ""));
        return new Model(pipeline, analyzer, takes, scorer, judge, new EnrollmentReport([], [.. similar])) { Durations = durations };
    }

    private static double ReadSensitivity(JsonElement owner) => Guard.InRange(owner.GetProperty("sensitivity").GetDouble(), 0, 1);

    private static IEnumerable<string?> ReadStrings(JsonElement owner, string key) => owner.GetProperty(key).EnumerateArray().Select(item => item.GetString());
}
