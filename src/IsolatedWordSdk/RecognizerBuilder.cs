using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk;

/// <summary>
/// Collects typed words, recordings and stages, and builds a <see cref="Recognizer"/>. It can build again after a
/// change. Not thread-safe.
/// </summary>
public sealed partial class RecognizerBuilder : IRecognizerBuilder
{
    private readonly OrderedDictionary<string, List<TakeSource>> _words = new(WordComparer.Instance);
    private readonly List<CounterSource> _counterExamples = [];
    private readonly OrderedDictionary<string, TypedCounterExample> _typedCounterExamples = new(WordComparer.Instance);
    private readonly Model? _origin;
    private Grammar? _grammar;

    /// <summary>Creates an empty builder with the default stages.</summary>
    public RecognizerBuilder() { }

    internal RecognizerBuilder(Model origin)
    {
        _origin = origin;
        _grammar = origin.Grammar;
        Pipeline = origin.Pipeline.WithPreselectorsInMatcher();
        foreach ((string word, Take[] takes) in origin.Words.Zip(origin.Takes))
        {
            _words[word] = [.. takes.Select(TakeSource.Of)];
        }

        foreach (CounterGroup group in origin.Enrolled.CounterGroups)
        {
            _counterExamples.AddRange(group.Takes.Select(take => new CounterSource(group.Label, TakeSource.Of(take))));
        }

        foreach (TypedCounterExample typed in origin.TypedCounterExamples)
        {
            _typedCounterExamples[typed.Text] = typed;
        }
    }

    /// <inheritdoc/>
    public Pipeline Pipeline
    {
        get;
        set => field = Guard.NotNull(value);
    } = new();

    /// <inheritdoc cref="IRecognizerBuilder.Enroll(string, AudioClip, string?)"/>
    public RecognizerBuilder Enroll(string word, AudioClip take, string? speaker = null)
    {
        ArgumentNullException.ThrowIfNull(take);
        return Add(word, TakeSource.Of(take, speaker));
    }

    /// <inheritdoc cref="IRecognizerBuilder.Enroll(IEnumerable{Recording})"/>
    public RecognizerBuilder Enroll(IEnumerable<Recording> recordings)
    {
        ArgumentNullException.ThrowIfNull(recordings);
        foreach (Recording recording in recordings)
        {
            Add(recording.Word, TakeSource.Of(recording));
        }

        return this;
    }

    /// <inheritdoc cref="IRecognizerBuilder.EnrollFolder"/>
    public RecognizerBuilder EnrollFolder(string path)
    {
        if (!Directory.Exists(path))
        {
            throw new DirectoryNotFoundException(
                $"There is no folder {path}. Name one that has a subfolder for each word."
            );
        }

        return Enroll(Recordings.Labeled(path));
    }

    /// <summary>
    /// Adds a word by how it is pronounced, in any language. It needs no recording, but recordings improve it.
    /// </summary>
    /// <param name="word">The text that the recogniser answers with.</param>
    /// <param name="pronunciations">
    /// One or more in the International Phonetic Alphabet, such as <c>/ˈlaɪts ɒn/</c>. Stress, length and tone are not
    /// used.
    /// </param>
    /// <exception cref="ArgumentException">
    /// There is no pronunciation, or one has a character that is not IPA.
    /// </exception>
    public RecognizerBuilder EnrollIpa(string word, params IEnumerable<string> pronunciations)
    {
        foreach (TakeSource source in ReadIpa(word, pronunciations).Select(TakeSource.Of))
        {
            bool isKnown =
                word is not null && _words.GetValueOrDefault(word, []).Any(other => other.Name == source.Name);
            if (!isKnown)
            {
                Add(word, source);
            }
        }

        return this;
    }

    /// <summary>Adds the words of a grammar by their pronunciations, and has the recogniser hear its sentences.</summary>
    /// <param name="grammar">The sentences.</param>
    /// <param name="pronounce">
    /// Gives the IPA of a word, in the language that the grammar's file names for it or else null. It may give none for
    /// a word that is enrolled otherwise. It is not asked where the file has the word's pronunciation.
    /// </param>
    /// <exception cref="ArgumentException">A pronunciation is not IPA, or a range has too many numbers.</exception>
    public RecognizerBuilder EnrollGrammar(Grammar grammar, Func<string, string?, IEnumerable<string>> pronounce)
    {
        ArgumentNullException.ThrowIfNull(grammar);
        ArgumentNullException.ThrowIfNull(pronounce);
        NumberRanges.RefuseIfTooLargeForDigits(grammar);
        VocabularyLimits.ThrowIfTooMany(grammar.Words.Length);
        HashSet<(string Word, string? Language)> asked = [];
        foreach (Grammar word in grammar.ListWords())
        {
            bool isToAsk = word.Pronunciations.IsEmpty && asked.Add((word.Text, word.Language));
            string[] pronunciations = [.. isToAsk ? pronounce(word.Text, word.Language) : word.Pronunciations];
            if (pronunciations.Length > 0)
            {
                EnrollIpa(word.Text, pronunciations);
            }
        }

        return UseGrammar(grammar);
    }

    /// <summary>Adds a word or phrase that must never be an answer, by how it is pronounced.</summary>
    /// <param name="text">How it is written. Under a grammar, a sentence with these words is never an answer either.</param>
    /// <param name="pronunciations">One or more, in IPA.</param>
    /// <exception cref="ArgumentException">
    /// The text is empty, there is no pronunciation, or one has a character that is not IPA.
    /// </exception>
    public RecognizerBuilder EnrollCounterIpa(string text, params IEnumerable<string> pronunciations)
    {
        if (!WordComparer.IsUsable(text))
        {
            throw new ArgumentException(
                "A counter-example is empty or is not valid Unicode. Write its words.",
                nameof(text)
            );
        }

        string[][] earlier = _typedCounterExamples.GetValueOrDefault(text)?.Pronunciations ?? [];
        IEnumerable<string[]> all = earlier.Concat(ReadIpa(text, pronunciations)).DistinctBy(Ipa.Write);
        _typedCounterExamples[text] = new TypedCounterExample(text, [.. all]);
        return this;
    }

    /// <summary>Adds speech that must never be an answer, such as a word that has caused a false trigger.</summary>
    /// <param name="clip">One word or phrase.</param>
    /// <param name="label">Any text that groups recordings of the same thing, which then teach more.</param>
    /// <remarks>A model keeps the latest 100 counter-examples, or as many labels with 8 recordings each.</remarks>
    public RecognizerBuilder EnrollCounterExample(AudioClip clip, string? label = null)
    {
        ArgumentNullException.ThrowIfNull(clip);
        return AddCounterExample(label, TakeSource.Of(clip));
    }

    /// <summary>Adds recordings that must never be an answer. Their words, if they have any, only group them.</summary>
    /// <remarks>They are read by <see cref="Build"/>, which reports any that it cannot use.</remarks>
    public RecognizerBuilder EnrollCounterExamples(IEnumerable<Recording> recordings)
    {
        ArgumentNullException.ThrowIfNull(recordings);
        foreach (Recording recording in recordings)
        {
            AddCounterExample(recording.Word, TakeSource.Of(recording));
        }

        return this;
    }

    /// <summary>Tells whether a word has a take or a pronunciation yet.</summary>
    public bool Contains(string word) => _words.ContainsKey(word);

    /// <summary>
    /// Sets the sentences that the recogniser hears, or null for single words. Their words must be enrolled too.
    /// </summary>
    public RecognizerBuilder UseGrammar(Grammar? grammar)
    {
        _grammar = grammar;
        return this;
    }

    /// <summary>Removes all counter-examples.</summary>
    public RecognizerBuilder RemoveCounterExamples()
    {
        _counterExamples.Clear();
        _typedCounterExamples.Clear();
        return this;
    }

    /// <inheritdoc cref="IRecognizerBuilder.Remove"/>
    public RecognizerBuilder Remove(string word) =>
        _words.Remove(word) ? this : throw Vocabulary.NotEnrolled(word, _words.Keys);

    /// <inheritdoc cref="IRecognizerBuilder.RemoveTake"/>
    public RecognizerBuilder RemoveTake(string word, int index)
    {
        List<TakeSource> takes = _words.GetValueOrDefault(word) ?? throw Vocabulary.NotEnrolled(word, _words.Keys);
        takes.RemoveAt(Guard.InRange(index, 0, takes.Count - 1, nameof(index)));
        return takes.Count == 0 ? Remove(word) : this;
    }

    /// <inheritdoc/>
    public Recognizer Build(IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var order = new TrainingOrder(Pipeline, [.. _words.Keys], [.. _words.Values], _counterExamples, _origin)
        {
            Grammar = _grammar,
            TypedCounterExamples = [.. _typedCounterExamples.Values],
        };
        return new Recognizer(Engine.For(Trainer.Run(order, progress, cancellationToken)));
    }

    IRecognizerBuilder IRecognizerBuilder.Enroll(string word, AudioClip take, string? speaker) =>
        Enroll(word, take, speaker);

    IRecognizerBuilder IRecognizerBuilder.Enroll(IEnumerable<Recording> recordings) => Enroll(recordings);

    IRecognizerBuilder IRecognizerBuilder.EnrollFolder(string path) => EnrollFolder(path);

    IRecognizerBuilder IRecognizerBuilder.EnrollIpa(string word, params IEnumerable<string> pronunciations) =>
        EnrollIpa(word, pronunciations);

    IRecognizerBuilder IRecognizerBuilder.EnrollGrammar(
        Grammar grammar,
        Func<string, string?, IEnumerable<string>> pronounce
    ) => EnrollGrammar(grammar, pronounce);

    IRecognizerBuilder IRecognizerBuilder.UseGrammar(Grammar? grammar) => UseGrammar(grammar);

    IRecognizerBuilder IRecognizerBuilder.EnrollCounterIpa(string text, params IEnumerable<string> pronunciations) =>
        EnrollCounterIpa(text, pronunciations);

    IRecognizerBuilder IRecognizerBuilder.EnrollCounterExample(AudioClip clip, string? label) =>
        EnrollCounterExample(clip, label);

    IRecognizerBuilder IRecognizerBuilder.EnrollCounterExamples(IEnumerable<Recording> recordings) =>
        EnrollCounterExamples(recordings);

    IRecognizerBuilder IRecognizerBuilder.RemoveCounterExamples() => RemoveCounterExamples();

    IRecognizerBuilder IRecognizerBuilder.Remove(string word) => Remove(word);

    IRecognizerBuilder IRecognizerBuilder.RemoveTake(string word, int index) => RemoveTake(word, index);

    internal RecognizerBuilder AddCounterExample(string? label, TakeSource source)
    {
        _counterExamples.Add(new CounterSource(WordComparer.IsUsable(label) ? label : null, source));
        return this;
    }

    internal RecognizerBuilder Add(string? word, TakeSource take)
    {
        if (!WordComparer.IsUsable(word))
        {
            throw new ArgumentException(
                $"The word for {take.Name} is empty or is not valid Unicode. "
                    + "Give the text that the recogniser should answer with.",
                nameof(word)
            );
        }

        if (!_words.ContainsKey(word))
        {
            VocabularyLimits.ThrowIfTooMany(_words.Count + 1);
        }

        _words.TryAdd(word, []);
        _words[word].Add(take);
        return this;
    }

    /// <summary>The phones of each pronunciation, of which there is at least one.</summary>
    private static string[][] ReadIpa(string? word, IEnumerable<string> pronunciations)
    {
        ArgumentNullException.ThrowIfNull(pronunciations);
        string[][] parsed = [.. pronunciations.SelectMany(Ipa.Parse)];
        return parsed.Length > 0
            ? parsed
            : throw new ArgumentException(
                $"'{Excerpt.Of(word ?? "")}' has no pronunciation. Give at least one.",
                nameof(pronunciations)
            );
    }
}
