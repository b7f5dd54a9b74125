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
        return Checked(name, () => ReadModel(json, version, pipeline, new ModelReader(archive.Read(NumbersEntry) ?? throw new InvalidDataException($"it has no {NumbersEntry}"))));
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

            WriteTakes(json, takes, model.Pipeline);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("counterExamples");
        foreach (CounterGroup group in model.Enrolled.CounterGroups)
        {
            json.WriteStartObject();
            json.WriteString("label", group.Label);
            WriteTakes(json, group.Takes, model.Pipeline);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteStrings(json, "similarWords", model.Report.SimilarWords.SelectMany(pair => new[] { pair.First, pair.Second }));
        json.WriteEndObject();
    }

    private static void WriteTakes(Utf8JsonWriter json, Take[] takes, Pipeline pipeline)
    {
        if (!pipeline.Matcher.IsCompact())
        {
            WriteStrings(json, "takes", takes.Select(take => take.Name));
            WriteStrings(json, "speakers", takes.Select(take => take.Speaker));
        }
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
        IEnumerable<Take> takes = model.Pipeline.Matcher.IsCompact() ? [] : model.Enrolled.All.SelectMany(own => own);
        TakeStorage.Write(takes, model.Analyzer, writer);
        model.Scorer.Models.Save(writer);
        model.Scorer.Calibration.Write(writer);

        IEnumerable<(float Shortest, float Longest)> durations =
            model.Durations.Concat(model.Enrolled.CounterGroups.Select(group => Take.RangeOfSeconds(group.Takes)));
        writer.Write([.. durations.SelectMany(range => new[] { range.Shortest, range.Longest })]);
        model.Scorer.Means?.Write(writer);
        writer.WriteFlag(model.Learned is not null);
        if (model.Learned is { } learned)
        {
            writer.WriteBytes(learned);
        }
    }

    private static Model ReadModel(JsonElement json, int version, Pipeline pipeline, ModelReader reader)
    {
        int sampleRate = (pipeline with { SampleRate = json.GetProperty("sampleRate").GetInt32() }).SampleRate!.Value;
        Problems.ThrowIfAny(pipeline.FindProblems(sampleRate));
        var analyzer = new Analyzer(pipeline, sampleRate);
        Judge judge = ReadJudge(json, pipeline);
        int words = judge.Words.Length;

        Enrolled enrolled = ReadTakes(json, version, pipeline, analyzer, reader);
        IWordModels models = pipeline.Matcher.Restore(reader, enrolled.ToTrainingSet(pipeline));
        var scorer = new Scorer(models, Calibration.Read(reader, words, version)) { CounterGroups = enrolled.CounterGroups.Length };
        (float Shortest, float Longest)[] durations =
            [.. reader.ReadFloats(2 * scorer.Costs, 1).Chunk(2).Select(range => (range[0], range[1]))];
        if (pipeline.PhoneticFrontEnd?.Encoder.Network is PhoneticNetwork network)
        {
            scorer = scorer with { Means = MeanTakes.Read(reader, words, analyzer.Format, network) };
        }

        byte[]? learned = version > 1 && reader.ReadFlag() ? reader.ReadBytes().ToArray() : null;
        reader.RequireEnd();
        if (pipeline.Matcher.IsCompact())
        {
            enrolled = enrolled.With([.. models.Recall()!.Zip(durations, Take.Recall)]);
        }

        IEnumerable<WordPair> similar =
            ReadStrings(json, "similarWords").Chunk(2).Select(pair => new WordPair(pair[0] ?? "", pair[^1] ?? ""));
        var report = new EnrollmentReport([], [.. similar]);
        var model = new Model(pipeline, analyzer, enrolled, scorer, judge, report) { Durations = durations[..words] };
        return learned is null ? model : model.WithLearnedRule(learned);
    }

    private static Judge ReadJudge(JsonElement json, Pipeline pipeline)
    {
        JsonElement[] entries = [.. json.GetProperty("words").EnumerateArray()];
        ImmutableArray<string> words = [.. entries.Select(entry => entry.GetProperty("word").GetString() ?? "")];
        bool areUsable = !words.IsEmpty && words.All(WordComparer.IsUsable) && words.Distinct().Count() == words.Length;
        ModelReader.Require(areUsable, "a word is empty or is listed twice");
        return new Judge(words, pipeline.DecisionRule)
        {
            Sensitivity = ReadSensitivity(json),
            WordSensitivities = words.Zip(entries)
                .Where(pair => pair.Second.TryGetProperty("sensitivity", out _))
                .ToImmutableDictionary(pair => pair.First, pair => ReadSensitivity(pair.Second)),
        };
    }

    /// <summary>A compact matcher's file has no takes, so one frame of zeros stands in for each word's.</summary>
    private static Enrolled ReadTakes(JsonElement json, int version, Pipeline pipeline, Analyzer analyzer, ModelReader reader)
    {
        JsonElement[] words = [.. json.GetProperty("words").EnumerateArray()];
        JsonElement[] groups = version == 1 ? [] : [.. json.GetProperty("counterExamples").EnumerateArray()];
        JsonElement[] entries = [.. words, .. groups];
        Take[] placeholder = [new Take("", null, new FeatureSequence(analyzer.Format, new float[analyzer.Format.Dimension]))];
        Take[][] takes = pipeline.Matcher.IsCompact()
            ? Array.ConvertAll(entries, _ => placeholder)
            : TakeStorage.Read(entries.Select(entry => ReadStrings(entry, "takes").Zip(ReadStrings(entry, "speakers"))), analyzer, reader);

        IEnumerable<string?> labels = groups.Select(group => group.GetProperty("label").GetString());
        return new Enrolled(takes[..words.Length], [.. labels.Zip(takes[words.Length..], (label, own) => new CounterGroup(label, own))]);
    }

    private static double ReadSensitivity(JsonElement owner) => Guard.InRange(owner.GetProperty("sensitivity").GetDouble(), 0, 1);

    private static IEnumerable<string?> ReadStrings(JsonElement owner, string key) => owner.GetProperty(key).EnumerateArray().Select(item => item.GetString());
}
