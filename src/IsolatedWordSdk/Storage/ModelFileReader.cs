using System.Collections.Immutable;
using System.Text.Json;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Pipelines;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Storage;

/// <summary>Opens a model of any format so far.</summary>
internal sealed class ModelFileReader
{
    private readonly JsonElement _description;
    private readonly ModelFormat _format;
    private readonly ModelReader _numbers;

    private ModelFileReader(JsonElement description, ModelFormat format, byte[]? numbers)
    {
        ModelReader.Require(numbers is not null, $"it has no {ModelFormat.NumbersEntry}");
        _description = description;
        _format = format;
        _numbers = new ModelReader(numbers, format.Layout);
    }

    private JsonElement[] WordEntries => [.. _description.GetProperty("words").EnumerateArray()];

    /// <summary>Reads the model in a stream, which errors call by <paramref name="name"/>.</summary>
    public static IEngine Read(Stream stream, string name, IEnumerable<IStage> customStages)
    {
        using ModelArchive archive = ModelArchive.Open(stream, name);
        byte[] text = Checked(name, () => archive.Read(ModelFormat.DescriptionEntry))
            ?? throw ModelArchive.NotAModel(name, $"it has no {ModelFormat.DescriptionEntry}");
        using JsonDocument document = Checked(name, () => JsonDocument.Parse(text));
        JsonElement description = document.RootElement;
        ModelFormat format = FindFormat(description, name);

        Pipeline ReadPipeline() =>
            new StageReader(customStages).ReadPipeline(description.GetProperty("pipeline"), name);

        Pipeline pipeline = Checked(name, ReadPipeline, explainsItself: true);
        return Checked(name, () =>
            new ModelFileReader(description, format, archive.Read(ModelFormat.NumbersEntry)).ReadModel(pipeline)
        );
    }

    /// <summary>The same, with asynchronous reads, and the work on another thread.</summary>
    public static async Task<IEngine> ReadAsync(
        Stream stream,
        string name,
        IEnumerable<IStage> customStages,
        CancellationToken cancellationToken
    )
    {
        using MemoryStream contents = await ModelArchive.BufferAsync(stream, cancellationToken).ConfigureAwait(false);
        return await Task.Run(() => Read(contents, name, customStages), cancellationToken).ConfigureAwait(false);
    }

    private static ModelFormat FindFormat(JsonElement description, string name)
    {
        bool IsOurs() =>
            description.TryGetProperty("format", out JsonElement format) && format.ValueEquals(ModelFormat.Name);

        int ReadVersion() => Guard.InRange(description.GetProperty("version").GetInt32(), 1, int.MaxValue, "version");

        if (!Checked(name, IsOurs))
        {
            throw ModelArchive.NotAModel(name, $"its {ModelFormat.DescriptionEntry} is another program's");
        }

        return Checked(name, ReadVersion) switch
        {
            1 => new FormatOne(),
            2 => new FormatTwo(),
            ModelFormat.Version => new ModelFormat(),
            int newer => throw new InvalidDataException(
                $"{name} is in model format {newer}, which is newer than this library's {ModelFormat.Version}. "
                    + "Update IsolatedWordSdk to open it."
            ),
        };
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
        catch (Exception error) when (IsAboutContents(error))
        {
            throw ModelArchive.Damaged(name, "its contents do not fit together", error);
        }
    }

    private static bool IsAboutContents(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or ArgumentException
                or IOException
                or NotSupportedException;

    private static double ReadSensitivity(JsonElement owner) =>
        Guard.InRange(owner.GetProperty("sensitivity").GetDouble(), 0, 1);

    private static TypedCounterExample ReadTypedCounterExample(JsonElement entry)
    {
        string text = entry.GetProperty("text").GetString() ?? "";
        string[][] pronunciations = [.. entry.ReadStrings("pronunciations").Select(ipa => ReadPhones(ipa ?? ""))];
        ModelReader.Require(WordComparer.IsUsable(text) && pronunciations.Length > 0, "a counter-example is empty");
        return new TypedCounterExample(text, pronunciations);
    }

    private static string[] ReadPhones(string ipa)
    {
        string[] phones = Ipa.Read(ipa);
        ModelReader.Require(phones.Length <= Ipa.MostPhones && phones.All(Ipa.IsPhone), "a pronunciation is not IPA");
        return phones;
    }

    private static TakeName ReadName(string text)
    {
        var name = TakeName.Parse(text);
        return name.Origin == TakeOrigin.Typed ? name with { Text = Ipa.Write(ReadPhones(text)) } : name;
    }

    private IEngine ReadModel(Pipeline saved)
    {
        Analyzer analyzer = ReadAnalyzer(saved);
        AcceptancePolicy acceptance = ReadAcceptance(analyzer.Pipeline.DecisionRule);
        Model model = _format.HasMatcher(_description)
            ? ReadWithMatcher(analyzer, acceptance)
            : ReadTyped(analyzer, acceptance);
        _numbers.RequireEnd();
        return Engine.For(
            model with
            {
                Grammar = GrammarStorage.Read(_description),
                TypedCounterExamples = _description.TryGetProperty("typedCounterExamples", out JsonElement typed)
                    ? [.. typed.EnumerateArray().Select(ReadTypedCounterExample)]
                    : [],
            }
        );
    }

    private Model ReadTyped(Analyzer analyzer, AcceptancePolicy acceptance)
    {
        ModelReader.Require(!TypedTakes.FindProblems(analyzer.Pipeline).Any(), "its stages cannot hear typed words");
        Take[][] takes = Array.ConvertAll(WordEntries, entry => ReadPronunciations(entry, (PhoneticAnalyzer)analyzer));
        ModelReader.Require(takes.All(own => own.Length > 0), "a word has no pronunciation");
        var enrolled = new Enrolled(takes, CounterGroups: []);
        ModelReader.Require(
            !Model.NeedsMatcher(analyzer.Pipeline, isOnlyTyped: true),
            "its stages need a matcher's models"
        );
        return new Model(
            analyzer,
            enrolled,
            MatcherTrainer.OnDemand(analyzer.Pipeline, enrolled),
            acceptance,
            ReadReport()
        );
    }

    private Model ReadWithMatcher(Analyzer analyzer, AcceptancePolicy acceptance)
    {
        Pipeline pipeline = analyzer.Pipeline;
        int words = acceptance.Words.Length;

        Enrolled enrolled = ReadTakes(analyzer);
        IWordModels models = _numbers.ReadSection(pipeline.Matcher, enrolled.ToTrainingSet(pipeline));
        Calibration calibration = _format.ReadCalibration(_numbers, words);
        Durations[] durations = ReadDurations(enrolled.All.Length);
        bool isCompact = pipeline.Matcher.Keeps != TakeKeeping.Whole;
        MeanTakes? means = analyzer is PhoneticAnalyzer phonetic
            ? MeanTakes.Read(_numbers, words, analyzer.Format, phonetic.Network, isCompact)
            : null;
        if (means is not null && pipeline.Shortlists(words))
        {
            means = means.WithOutlines(Outlines.Read(_numbers, means.Words, pipeline.ShortlistedWords));
        }

        byte[]? learned = _format.ReadLearned(_numbers);
        if (isCompact)
        {
            enrolled = enrolled.With(StandIns.Of(models, durations, means));
        }

        if (isCompact && means is not null)
        {
            enrolled = AddPronunciations(enrolled, means, (PhoneticAnalyzer)analyzer);
        }

        var scorer = new WordScorer(models, calibration)
        {
            Means = means,
            RescoredWords = pipeline.RescoredWords,
            CounterGroups = enrolled.CounterGroups.Length,
        };
        var model = new Model(analyzer, enrolled, new(scorer), acceptance, ReadReport())
        {
            Durations = durations[..words],
        };
        return learned is null ? model : model.WithLearnedRule(learned);
    }

    private Analyzer ReadAnalyzer(Pipeline pipeline)
    {
        int sampleRate = Guard.InRange(
            _description.GetProperty("sampleRate").GetInt32(),
            Pipeline.LowestSampleRate,
            Pipeline.HighestSampleRate
        );
        Problems.ThrowIfAny(pipeline.FindProblems(sampleRate));

        // A front end may have learned to work from bands since the takes were saved as features.
        bool holdsBands = _format.HoldsBands(_description, pipeline);
        bool wantsBands = pipeline.GetBandsForRetraining(sampleRate) is not null;
        ModelReader.Require(wantsBands || !holdsBands, "its takes are band powers, which its stages do not work from");
        return Model.AnalyzerFor(
            wantsBands && !holdsBands ? pipeline with { AdaptToNoise = false } : pipeline,
            sampleRate
        );
    }

    private AcceptancePolicy ReadAcceptance(IDecisionRule rule)
    {
        JsonElement[] entries = WordEntries;
        ImmutableArray<string> words = [.. entries.Select(entry => entry.GetProperty("word").GetString() ?? "")];
        bool areUsable = !words.IsEmpty && words.All(WordComparer.IsUsable) && words.Distinct().Count() == words.Length;
        ModelReader.Require(areUsable, "a word is empty or is listed twice");

        var ofWords = ImmutableDictionary.CreateBuilder<string, double>();
        foreach ((string word, JsonElement entry) in words.Zip(entries))
        {
            if (entry.TryGetProperty("sensitivity", out _))
            {
                ofWords[word] = ReadSensitivity(entry);
            }
        }

        return new AcceptancePolicy(words, rule)
        {
            Sensitivity = ReadSensitivity(_description),
            WordSensitivities = ofWords.ToImmutable(),
        };
    }

    private Enrolled ReadTakes(Analyzer analyzer)
    {
        JsonElement[] words = WordEntries;
        JsonElement[] groups = _format.GetCounterGroups(_description);
        JsonElement[] entries = [.. words, .. groups];
        Take[][] takes =
            analyzer.Pipeline.Matcher.Keeps == TakeKeeping.Whole
                ? TakeStorage.Read(entries.Select(ListTakes), analyzer, _numbers)
                : StandIns.Blank(entries.Length, analyzer.Format);

        CounterGroup ToGroup(JsonElement group, Take[] own) => new(group.GetProperty("label").GetString(), own);

        return new Enrolled(takes[..words.Length], [.. groups.Zip(takes[words.Length..], ToGroup)]);

        static IEnumerable<Take> ListTakes(JsonElement entry) =>
            entry
                .ReadStrings("takes")
                .Zip(entry.ReadStrings("speakers"), (name, speaker) =>
                    new Take(ReadName(name ?? ""), speaker, Features: default)
                );
    }

    /// <summary>A compact model keeps its pronunciations as text. A word that was only typed needs no stand-in.</summary>
    private Enrolled AddPronunciations(Enrolled standIns, MeanTakes means, PhoneticAnalyzer analyzer)
    {
        Take[] TakesOf(JsonElement entry, int word)
        {
            Take[] typed = ReadPronunciations(entry, analyzer);
            return typed.Length > 0 && means.IsOnlyTyped(word) ? typed : [.. standIns.Words[word], .. typed];
        }

        return standIns with
        {
            Words = [.. WordEntries.Select(TakesOf)],
        };
    }

    private Take[] ReadPronunciations(JsonElement word, PhoneticAnalyzer analyzer) =>
        Array.ConvertAll(_format.GetPronunciations(word), ipa =>
            TypedTakes.Synthesize(ReadPhones(ipa.GetString() ?? ""), analyzer)
        );

    private Durations[] ReadDurations(int count) =>
        [.. _numbers.ReadFloats(2 * count, mostRows: 1).Chunk(2).Select(pair => new Durations(pair[0], pair[1]))];

    private EnrollmentReport ReadReport()
    {
        IEnumerable<string?[]> pairs = _description.ReadStrings("similarWords").Chunk(2);
        return new EnrollmentReport(takes: [], [.. pairs.Select(pair => new WordPair(pair[0] ?? "", pair[^1] ?? ""))]);
    }
}
