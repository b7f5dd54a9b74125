using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;

namespace IsolatedWordSdk;

/// <summary>Collects takes and stages, and trains a <see cref="Recognizer"/>. It can build again after a change. Not thread-safe.</summary>
public sealed class RecognizerBuilder : IRecognizerBuilder
{
    private readonly OrderedDictionary<string, List<TakeSource>> _words = new(WordComparer.Instance);
    private readonly Model? _origin;

    /// <summary>An empty builder with the default stages.</summary>
    public RecognizerBuilder()
    {
    }

    internal RecognizerBuilder(Model origin)
    {
        (_origin, Pipeline) = (origin, origin.Pipeline);
        foreach ((string word, Take[] takes) in origin.Words.Zip(origin.Takes))
        {
            _words[word] = [.. takes.Select(take => new TakeSource(take.Name, take.Speaker, Load: null, take))];
        }
    }

    /// <inheritdoc/>
    public Pipeline Pipeline { get; set => field = Guard.NotNull(value); } = new();

    /// <inheritdoc cref="IRecognizerBuilder.Enroll(string, AudioClip, string?)"/>
    public RecognizerBuilder Enroll(string word, AudioClip take, string? speaker = null)
    {
        ArgumentNullException.ThrowIfNull(take);
        return Add(word, new TakeSource(take.Name, speaker, () => take));
    }

    /// <inheritdoc cref="IRecognizerBuilder.Enroll(IEnumerable{Recording})"/>
    public RecognizerBuilder Enroll(IEnumerable<Recording> recordings)
    {
        ArgumentNullException.ThrowIfNull(recordings);
        foreach (Recording recording in recordings)
        {
            Add(recording.Word, new TakeSource(recording.Name, recording.Speaker, recording.Load));
        }

        return this;
    }

    /// <inheritdoc cref="IRecognizerBuilder.EnrollFolder"/>
    public RecognizerBuilder EnrollFolder(string path) => Directory.Exists(path)
        ? Enroll(Recordings.Labeled(path))
        : throw new DirectoryNotFoundException($"There is no folder {path}. Name one that has a subfolder for each word.");

    /// <inheritdoc cref="IRecognizerBuilder.Remove"/>
    public RecognizerBuilder Remove(string word) => _words.Remove(word) ? this : throw Vocabulary.NotEnrolled(word, _words.Keys);

    /// <inheritdoc cref="IRecognizerBuilder.RemoveTake"/>
    public RecognizerBuilder RemoveTake(string word, int index)
    {
        List<TakeSource> takes = _words.GetValueOrDefault(word) ?? throw Vocabulary.NotEnrolled(word, _words.Keys);
        takes.RemoveAt(Guard.InRange(index, 0, takes.Count - 1, nameof(index)));
        return takes.Count == 0 ? Remove(word) : this;
    }

    /// <inheritdoc/>
    public Recognizer Build(IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default) =>
        new(new Trainer(Pipeline, _origin, progress, cancellationToken).Train([.. _words.Keys], [.. _words.Values]));

    IRecognizerBuilder IRecognizerBuilder.Enroll(string word, AudioClip take, string? speaker) => Enroll(word, take, speaker);

    IRecognizerBuilder IRecognizerBuilder.Enroll(IEnumerable<Recording> recordings) => Enroll(recordings);

    IRecognizerBuilder IRecognizerBuilder.EnrollFolder(string path) => EnrollFolder(path);

    IRecognizerBuilder IRecognizerBuilder.Remove(string word) => Remove(word);

    IRecognizerBuilder IRecognizerBuilder.RemoveTake(string word, int index) => RemoveTake(word, index);

    internal RecognizerBuilder Add(string? word, TakeSource take)
    {
        if (!WordComparer.IsUsable(word))
        {
            throw new ArgumentException($"The word for {take.Name} is empty or is not valid Unicode. Give the text that the recogniser should answer with.", nameof(word));
        }

        _words.TryAdd(word, []);
        _words[word].Add(take);
        return this;
    }
}
