using System.Collections.Immutable;
using System.Diagnostics;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Storage;

namespace IsolatedWordSdk;

/// <summary>Recognises the words that it was built from. Immutable, and safe to share between threads.</summary>
public sealed partial class Recognizer : IRecognizer
{
    internal Recognizer(IEngine engine) => Engine = engine;

    /// <summary>The enrolled words, in the order in which they were enrolled.</summary>
    public ImmutableArray<string> Words => Model.Words;

    /// <summary>
    /// The counter-examples, which are never an answer: first the file names of recorded ones, and then the typed ones.
    /// </summary>
    public ImmutableArray<string> CounterExamples =>
        [
            .. Model.Enrolled.CounterGroups.SelectMany(group => group.Takes).Select(take => take.Name.ToString()),
            .. Model.TypedCounterExamples.Select(typed => typed.Text),
        ];

    /// <summary>The sentences that it hears, or null if it hears single words. It is saved with the model.</summary>
    public Grammar? Grammar => Model.Grammar;

    /// <summary>The stages and their settings.</summary>
    public Pipeline Pipeline => Model.Pipeline;

    /// <summary>The rate at which audio is analysed. Audio at any other rate is converted.</summary>
    public int SampleRate => Model.Analyzer.SampleRate;

    /// <summary>
    /// Whether <see cref="Pipeline.AdaptToNoise"/> is set and the stages can do that. LPC and codebooks cannot.
    /// </summary>
    public bool AdaptsToNoise => Engine.AdaptsToNoise;

    /// <summary>Takes that were left out or are doubtful, and words that sound alike.</summary>
    public EnrollmentReport Report => Model.Report;

    /// <summary>
    /// How readily a word is accepted, from 0 (never) to 1 (always): its confidence must exceed 1 minus this. The
    /// default is 0.5.
    /// </summary>
    public double Sensitivity => Model.Acceptance.Sensitivity;

    internal IEngine Engine { get; }

    internal Model Model => Engine.Model;

    /// <summary>Opens a saved model.</summary>
    /// <param name="path">The file.</param>
    /// <param name="customStages">An instance of each stage of your own that the model was built with.</param>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">
    /// It is not a model, or is cut short, damaged, newer than this library, or needs a stage that was not given.
    /// </exception>
    public static Recognizer Load(string path, params IEnumerable<IStage> customStages)
    {
        using FileStream file = Files.OpenRead(path);
        return new Recognizer(ModelFileReader.Read(file, path, customStages));
    }

    /// <summary>Opens a saved model from a stream, such as an embedded resource. The stream stays open.</summary>
    /// <exception cref="InvalidDataException">
    /// It is not a model, or is cut short, damaged, newer than this library, or needs a stage that was not given.
    /// </exception>
    public static Recognizer Load(Stream stream, params IEnumerable<IStage> customStages) =>
        new(ModelFileReader.Read(Guard.NotNull(stream, nameof(stream)), "The model", customStages));

    /// <inheritdoc cref="Load(string, IEnumerable{IStage})" path="/exception"/>
    /// <summary>Opens a saved model without holding up the calling thread.</summary>
    public static async Task<Recognizer> LoadAsync(
        string path,
        IEnumerable<IStage>? customStages = null,
        CancellationToken cancellationToken = default
    )
    {
        using FileStream file = Files.OpenRead(path);
        return new Recognizer(
            await ModelFileReader.ReadAsync(file, path, customStages ?? [], cancellationToken).ConfigureAwait(false)
        );
    }

    /// <inheritdoc cref="Load(Stream, IEnumerable{IStage})" path="/exception"/>
    /// <summary>
    /// Opens a saved model from a stream, such as a download, with asynchronous reads alone. The stream stays open.
    /// </summary>
    public static async Task<Recognizer> LoadAsync(
        Stream stream,
        IEnumerable<IStage>? customStages = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new Recognizer(
            await ModelFileReader
                .ReadAsync(stream, "The model", customStages ?? [], cancellationToken)
                .ConfigureAwait(false)
        );
    }

    /// <summary>Finds the word in a clip.</summary>
    /// <param name="clip">One word, with or without silence around it.</param>
    /// <param name="alternatives">How many ranked words the result holds at most.</param>
    public RecognitionResult Recognize(AudioClip clip, int alternatives = 5)
    {
        ArgumentNullException.ThrowIfNull(clip);
        Guard.InRange(alternatives, 1, int.MaxValue, nameof(alternatives));
        long started = Stopwatch.GetTimestamp();
        RecognitionResult result = Engine.Recognize(clip.Samples.Span, clip.SampleRate, alternatives);
        Telemetry.Record(result, "clip", started);
        return result;
    }

    /// <summary>Recognises many clips on all cores. The results are in the order of the clips.</summary>
    public ImmutableArray<RecognitionResult> RecognizeAll(
        IEnumerable<AudioClip> clips,
        CancellationToken cancellationToken = default
    )
    {
        AudioClip[] all = [.. clips];
        return [.. Parallelism.Map(all.Length, i => Recognize(all[i]), cancellationToken)];
    }

    /// <summary>
    /// Returns a recogniser that accepts words more or less readily. It shares this one's models, so it is cheap to
    /// make.
    /// </summary>
    /// <param name="sensitivity">From 0 (accept nothing) to 1 (always accept the best word).</param>
    public Recognizer WithSensitivity(double sensitivity)
    {
        Guard.InRange(sensitivity, 0, 1, nameof(sensitivity));
        return With(Model.Acceptance with { Sensitivity = sensitivity });
    }

    /// <summary>
    /// Returns a recogniser in which one word has a sensitivity of its own, such as a low one for "delete".
    /// </summary>
    /// <exception cref="ArgumentException">The word is not enrolled.</exception>
    public Recognizer WithSensitivity(string word, double sensitivity)
    {
        string enrolled = Words[Words.Find(word)];
        Guard.InRange(sensitivity, 0, 1, nameof(sensitivity));
        return With(
            Model.Acceptance with
            {
                WordSensitivities = Model.Acceptance.WordSensitivities.SetItem(enrolled, sensitivity),
            }
        );
    }

    /// <summary>
    /// Returns a recogniser that answers only with some of its words, as a menu would. It is cheap to make, and the
    /// choice is not saved.
    /// </summary>
    /// <remarks>
    /// The other words still compete, so that saying one of them is rejected and not taken for an active word.
    /// </remarks>
    /// <exception cref="ArgumentException">No word is given, or one is not enrolled.</exception>
    public Recognizer WithActiveWords(params IEnumerable<string> words)
    {
        int[] active = [.. words.Select(word => Words.Find(word)).Distinct().Order()];
        if (active.Length == 0)
        {
            throw new ArgumentException(
                "No word would be active. Give at least one, or stop listening.",
                nameof(words)
            );
        }

        return With(Model.Acceptance with { Active = active });
    }

    /// <summary>
    /// Returns a recogniser that hears a grammar's sentences, each as one result, or single words again for null.
    /// Nothing is trained.
    /// </summary>
    /// <remarks>A sentence is judged as a whole, at the lowest sensitivity of its words. It may last ten seconds.</remarks>
    /// <exception cref="ArgumentException">
    /// The grammar names a word that is not enrolled or is too large, or the encoder is not phonetic.
    /// </exception>
    public Recognizer WithGrammar(Grammar? grammar) =>
        grammar == Grammar ? this : With(Model with { Grammar = grammar });

    /// <summary>Returns the sensitivity that applies to a word.</summary>
    /// <exception cref="ArgumentException">The word is not enrolled.</exception>
    public double GetSensitivity(string word) => Model.Acceptance.SensitivityOf(Words[Words.Find(word)]);

    /// <summary>
    /// Lists a word's pronunciations in IPA, phone by phone between slashes. A word that was only recorded has none.
    /// </summary>
    /// <exception cref="ArgumentException">The word is not enrolled.</exception>
    public ImmutableArray<string> GetPronunciations(string word) =>
        [.. Model.Takes[Words.Find(word)].Where(take => take.IsTyped).Select(take => take.Name.Text)];

    /// <summary>Lists the file names of the takes that the model keeps for a word, and its pronunciations.</summary>
    /// <remarks>A loaded model of codebooks or quantised templates has only stand-ins, named "(quantised)".</remarks>
    /// <exception cref="ArgumentException">The word is not enrolled.</exception>
    public ImmutableArray<string> GetTakes(string word) =>
        [.. Model.Takes[Words.Find(word)].Select(take => take.Name.ToString())];

    /// <summary>
    /// Returns a recogniser that has also learned from a clip whose word the app is sure of, such as a result that the
    /// user confirmed.
    /// </summary>
    /// <remarks>
    /// A word keeps its latest five confirmed takes beside the enrolled ones, so the model's size is bounded. With the
    /// phonetic encoder, only that word is trained again. Other pipelines train all, which for 20 words takes a
    /// fraction of a second.
    /// </remarks>
    /// <exception cref="ArgumentException">The word is not enrolled, or the clip holds no usable speech.</exception>
    public Recognizer Confirm(string word, AudioClip clip) => Confirm(word, clip, CancellationToken.None);

    /// <inheritdoc cref="Confirm(string, AudioClip)"/>
    public Recognizer Confirm(string word, AudioClip clip, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        int index = Words.Find(word);
        Take[][] takes = [.. Model.Takes];
        takes[index] = ConfirmedTakes.Add(takes[index], Hear(clip), Pipeline.MaxTakesPerWord);
        Model withTake = Model with { Enrolled = Model.Enrolled with { Words = takes } };
        return WordTrainer.CanRetrainOneWord(Model)
            ? new Recognizer(Engines.Engine.For(WordTrainer.Run(withTake, index, cancellationToken)))
            : Retrain(new RecognizerBuilder(withTake), cancellationToken);
    }

    /// <summary>
    /// Returns a recogniser that has learned that a clip was none of its words. Use it after a false alarm.
    /// </summary>
    /// <remarks>
    /// The clip becomes a counter-example, and the latest 100 are kept. If it was one of the words but was misheard,
    /// use <see cref="Confirm(string, AudioClip)"/> instead. It trains again.
    /// </remarks>
    /// <exception cref="ArgumentException">The clip holds no usable speech.</exception>
    public Recognizer Reject(AudioClip clip) => Reject(clip, CancellationToken.None);

    /// <inheritdoc cref="Reject(AudioClip)"/>
    public Recognizer Reject(AudioClip clip, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(clip);
        Take take = Hear(Engine.Isolate(clip)) with { Name = new TakeName(TakeOrigin.Rejected) };
        return Retrain(ToBuilder().AddCounterExample(label: null, TakeSource.Of(take)), cancellationToken);
    }

    /// <summary>
    /// Returns a builder that holds this recogniser's takes, stages and sensitivities, for adding or removing words
    /// without the recordings.
    /// </summary>
    /// <remarks>To move a model of the first encoder to the phonetic one, give the builder the preset <c>default</c>.
    /// Its takes hold no pitch, so the new model does without that.</remarks>
    public RecognizerBuilder ToBuilder() => new(Model);

    /// <summary>Saves the model. An existing file is replaced only once the new one is whole.</summary>
    /// <exception cref="IOException">The file could not be written.</exception>
    public void Save(string path) => Files.WriteAtomically(path, Save);

    /// <summary>Writes the model to a stream, which stays open.</summary>
    public void Save(Stream stream) => ModelFileWriter.Write(Model, Guard.NotNull(stream, nameof(stream)));

    /// <summary>
    /// Saves the model without holding up the calling thread. Cancelling leaves an existing file whole.
    /// </summary>
    /// <exception cref="IOException">The file could not be written.</exception>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) =>
        Task.Run(() => Save(path), cancellationToken);

    /// <summary>Writes the model to a stream, with asynchronous writes alone. The stream stays open.</summary>
    public async Task SaveAsync(Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var contents = new MemoryStream();
        await Task.Run(() => Save(contents), cancellationToken).ConfigureAwait(false);
        await stream
            .WriteAsync(contents.GetBuffer().AsMemory(0, (int)contents.Length), cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>A recogniser for this model with another acceptance or grammar.</summary>
    internal Recognizer With(Model changed) => new(Engine.With(changed));

    /// <summary>A recogniser that hears a wake word, whatever its grammar and its active words are.</summary>
    /// <exception cref="ArgumentException">The word is not enrolled.</exception>
    internal Recognizer WithWakeWord(string? word)
    {
        int? wake = word is null ? null : Words.Find(word);
        AcceptancePolicy acceptance = Model.Acceptance;
        if (wake is { } own && !acceptance.IsActive(own))
        {
            acceptance = acceptance with { Active = [.. acceptance.Active!.Append(own).Order()] };
        }

        bool isSame = wake == Model.WakeWord && ReferenceEquals(acceptance, Model.Acceptance);
        return isSame ? this : With(Model with { WakeWord = wake, Acceptance = acceptance });
    }

    private Recognizer With(AcceptancePolicy acceptance) => With(Model with { Acceptance = acceptance });

    private Take Hear(AudioClip clip)
    {
        ArgumentNullException.ThrowIfNull(clip);
        Reading reading = TakeReader.Read(
            word: "",
            TakeSource.Of(clip),
            Model.Analyzer,
            withNoisyCopy: Pipeline.AdaptToNoise
        );
        return reading.Take ?? throw new ArgumentException(reading.Note!.Message, nameof(clip));
    }

    /// <summary>The active words stay, although a builder knows nothing of them.</summary>
    private Recognizer Retrain(RecognizerBuilder builder, CancellationToken cancellationToken)
    {
        Recognizer learned = builder.Build(progress: null, cancellationToken);
        return learned.With(learned.Model.Acceptance with { Active = Model.Acceptance.Active });
    }
}
