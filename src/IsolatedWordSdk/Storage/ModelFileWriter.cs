using System.Text.Json;
using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Pipelines;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Storage;

/// <summary>Saves a model, in the format of docs/methods/model-format.md.</summary>
internal static class ModelFileWriter
{
    /// <summary>Nothing reaches the stream unless all of the model could be written.</summary>
    public static void Write(Model model, Stream stream)
    {
        if (model.HasMatcher && !KeepsTakes(model))
        {
            StandIns.ThrowUnlessRestorable(model);
        }

        using var description = new MemoryStream();
        using var numbers = new MemoryStream();
        WriteDescription(model, description);
        if (model.HasMatcher)
        {
            WriteNumbers(model, new ModelWriter(numbers));
        }

        ModelArchive.Write(
            stream,
            Contents(description),
            Contents(numbers),
            packsNumbers: model.Analyzer is PhoneticAnalyzer
        );
    }

    private static ReadOnlySpan<byte> Contents(MemoryStream written) =>
        written.GetBuffer().AsSpan(0, (int)written.Length);

    private static bool KeepsTakes(Model model) =>
        model.HasMatcher && model.Pipeline.Matcher.Keeps == TakeKeeping.Whole;

    private static void WriteDescription(Model model, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, StageWriter.Options);
        json.WriteStartObject();
        json.WriteString("format", ModelFormat.Name);
        json.WriteNumber("version", ModelFormat.Version);
        json.WriteNumber("sampleRate", model.Analyzer.SampleRate);
        json.WriteNumber("sensitivity", model.Acceptance.Sensitivity);
        json.WriteBoolean("takesAsBands", model.Analyzer is SpectralAnalyzer);
        json.WriteBoolean("hasMatcher", model.HasMatcher);
        json.WritePropertyName("pipeline");
        StageWriter.Write(json, model.Pipeline, typeof(Pipeline));
        WriteWords(json, model);
        WriteCounterExamples(json, model);
        WriteTypedCounterExamples(json, model);
        if (model.Grammar is { } grammar)
        {
            GrammarStorage.Write(json, grammar);
        }

        json.WriteStrings(
            "similarWords",
            model.Report.SimilarWords.SelectMany(pair => new[] { pair.First, pair.Second })
        );
        json.WriteEndObject();
    }

    private static void WriteWords(Utf8JsonWriter json, Model model)
    {
        json.WriteStartArray("words");
        foreach ((string word, Take[] takes) in model.Words.Zip(model.Takes))
        {
            json.WriteStartObject();
            json.WriteString("word", word);
            if (model.Acceptance.WordSensitivities.TryGetValue(word, out double sensitivity))
            {
                json.WriteNumber("sensitivity", sensitivity);
            }

            WriteTakes(json, takes, model);
            if (!KeepsTakes(model) && model.Analyzer is PhoneticAnalyzer)
            {
                IEnumerable<Take> typed = takes.Where(take => take.IsTyped);
                json.WriteStrings("pronunciations", typed.Select(take => take.Name.Text));
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCounterExamples(Utf8JsonWriter json, Model model)
    {
        json.WriteStartArray("counterExamples");
        foreach (CounterGroup group in model.Enrolled.CounterGroups)
        {
            json.WriteStartObject();
            json.WriteString("label", group.Label);
            WriteTakes(json, group.Takes, model);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteTakes(Utf8JsonWriter json, Take[] takes, Model model)
    {
        if (KeepsTakes(model))
        {
            json.WriteStrings("takes", takes.Select(take => take.Name.ToString()));
            json.WriteStrings("speakers", takes.Select(take => take.Speaker));
        }
    }

    private static void WriteTypedCounterExamples(Utf8JsonWriter json, Model model)
    {
        json.WriteStartArray("typedCounterExamples");
        foreach (TypedCounterExample typed in model.TypedCounterExamples)
        {
            json.WriteStartObject();
            json.WriteString("text", typed.Text);
            json.WriteStrings("pronunciations", typed.Pronunciations.Select(Ipa.Write));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteNumbers(Model model, ModelWriter writer)
    {
        if (KeepsTakes(model))
        {
            TakeStorage.Write(model.Enrolled.All.SelectMany(own => own), model.Analyzer, writer);
        }

        writer.WriteSection(model.Scorer.Models);
        model.Scorer.Calibration.Write(writer);

        IEnumerable<Durations> ofGroups = model.Enrolled.CounterGroups.Select(group => Durations.Of(group.Takes));
        writer.Write([.. model.Durations.Concat(ofGroups).SelectMany(each => new[] { each.Shortest, each.Longest })]);
        model.Scorer.Means?.Write(writer);

        writer.WriteFlag(model.Learned is not null);
        if (model.Learned is { } learned)
        {
            writer.WriteBytes(learned);
        }
    }
}
