using System.Runtime.CompilerServices;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk;

/// <summary>
/// Collects typed words, recordings and stages, and builds a <see cref="Recognizer"/>.
/// <see cref="RecognizerBuilderExtensions"/> adds the <c>Use</c> methods.
/// </summary>
/// <remarks>
/// A builder of your own need not have pronunciations, grammars or counter-examples. Those members then throw
/// <see cref="NotSupportedException"/>.
/// </remarks>
public partial interface IRecognizerBuilder
{
    /// <summary>The stages that <see cref="Build"/> will use.</summary>
    Pipeline Pipeline { get; set; }

    /// <summary>
    /// Adds a take, which is one recording of a word. The word may be any text. Naming the speakers calibrates
    /// rejection for new voices.
    /// </summary>
    IRecognizerBuilder Enroll(string word, AudioClip take, string? speaker = null);

    /// <summary>
    /// Adds labelled recordings. They are read by <see cref="Build"/>, which reports any that it cannot use.
    /// </summary>
    IRecognizerBuilder Enroll(IEnumerable<Recording> recordings);

    /// <summary>Adds the takes in a folder that has a subfolder for each word.</summary>
    /// <exception cref="IOException">The folder is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It holds no takes.</exception>
    IRecognizerBuilder EnrollFolder(string path);

    /// <inheritdoc cref="RecognizerBuilder.EnrollIpa(string, IEnumerable{string})"/>
    IRecognizerBuilder EnrollIpa(string word, params IEnumerable<string> pronunciations) => throw Lacks();

    /// <inheritdoc cref="RecognizerBuilder.EnrollGrammar"/>
    IRecognizerBuilder EnrollGrammar(Grammar grammar, Func<string, string?, IEnumerable<string>> pronounce) =>
        throw Lacks();

    /// <inheritdoc cref="RecognizerBuilder.UseGrammar"/>
    IRecognizerBuilder UseGrammar(Grammar? grammar) => throw Lacks();

    /// <inheritdoc cref="RecognizerBuilder.EnrollCounterIpa(string, IEnumerable{string})"/>
    IRecognizerBuilder EnrollCounterIpa(string text, params IEnumerable<string> pronunciations) => throw Lacks();

    /// <inheritdoc cref="RecognizerBuilder.EnrollCounterExample"/>
    IRecognizerBuilder EnrollCounterExample(AudioClip clip, string? label = null) => throw Lacks();

    /// <inheritdoc cref="RecognizerBuilder.EnrollCounterExamples"/>
    IRecognizerBuilder EnrollCounterExamples(IEnumerable<Recording> recordings) => throw Lacks();

    /// <inheritdoc cref="RecognizerBuilder.RemoveCounterExamples"/>
    IRecognizerBuilder RemoveCounterExamples() => throw Lacks();

    /// <inheritdoc cref="RecognizerBuilder.Contains"/>
    bool Contains(string word) => throw Lacks();

    /// <summary>Removes a word with all its takes.</summary>
    /// <exception cref="ArgumentException">The word is not enrolled.</exception>
    IRecognizerBuilder Remove(string word);

    /// <summary>Removes one take of a word, counted from 0 in the order of <see cref="Recognizer.GetTakes"/>.</summary>
    /// <exception cref="ArgumentException">There is no such word or take.</exception>
    IRecognizerBuilder RemoveTake(string word, int index);

    /// <summary>Trains a recogniser on all cores. The same takes and stages give the same model.</summary>
    /// <exception cref="InvalidOperationException">
    /// Some stages cannot work together, or a word has no usable take. The message names every case.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    Recognizer Build(IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default);

    private NotSupportedException Lacks([CallerMemberName] string member = "") =>
        new($"{GetType().Name} does not implement {member}. Implement it, or use a {nameof(RecognizerBuilder)}.");
}
