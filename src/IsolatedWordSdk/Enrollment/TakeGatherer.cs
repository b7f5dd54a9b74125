using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Turns the sources of one enrolment into takes, and notes those that it leaves out or doubts.</summary>
/// <param name="pipeline">The stages.</param>
/// <param name="analyzer">Their analyser.</param>
/// <param name="encodesAgain">Whether the takes that an earlier model kept are another encoder's.</param>
/// <param name="cancellationToken">Stops the work.</param>
internal sealed class TakeGatherer(Pipeline pipeline, Analyzer analyzer, bool encodesAgain, CancellationToken cancellationToken)
{
    private const int MostNotesInError = 3;

    public List<TakeNote> Notes { get; } = [];

    /// <summary>Each word's usable takes. <paramref name="onRead"/> is told the share of the work that each one was.</summary>
    /// <exception cref="InvalidOperationException">A word has none.</exception>
    public Take[][] GatherWords(ImmutableArray<string> words, TakeSource[][] sources, Action<double> onRead)
    {
        Take?[][] read = Read(words, sources, onRead);
        DropOddTakes(words, sources, read);
        Take[][] takes = Array.ConvertAll(read, own => own.OfType<Take>().ToArray());
        Problems.ThrowIfAny(words.Where((_, word) => takes[word].Length == 0).Select(ExplainLackOfTakes));
        return takes;
    }

    public CounterGroup[] GatherCounterExamples(IReadOnlyList<CounterSource> offered)
    {
        (string? Label, TakeSource[] Sources)[] groups = [.. CounterExamples.Group(offered, Notes)];
        ImmutableArray<string> labels = [.. groups.Select(group => group.Label ?? "")];
        Take?[][] read = Read(labels, Array.ConvertAll(groups, group => group.Sources), onRead: null);
        return
        [
            .. groups.Zip(read, (group, takes) => new CounterGroup(group.Label, [.. takes.OfType<Take>()]))
                .Where(group => group.Takes.Length > 0),
        ];
    }

    private string ExplainLackOfTakes(string word)
    {
        IEnumerable<string> reasons = Notes.Where(note => note.Word == word).Select(note => note.Message);
        return $"The word '{word}' has no usable take. {string.Join(' ', reasons.Take(MostNotesInError))}";
    }

    private Take?[][] Read(ImmutableArray<string> words, TakeSource[][] sources, Action<double>? onRead)
    {
        (int Word, int Index)[] all = [.. sources.SelectMany((own, word) => own.Select((_, index) => (word, index)))];
        Take?[][] takes = Array.ConvertAll(sources, own => new Take?[own.Length]);
        Notes.AddRange(Parallelism.Map(all.Length, ReadOne, cancellationToken).OfType<TakeNote>());
        return takes;

        TakeNote? ReadOne(int i)
        {
            (int word, int index) = all[i];
            bool withNoisyCopy = pipeline.AdaptToNoise && index < EnrollmentNoise.TakesOfWord;
            TakeSource source = sources[word][index];
            if (encodesAgain && source.Kept is { } kept)
            {
                source = source with { Kept = analyzer.Phonetic!.Adopt(kept, withNoisyCopy) };
            }

            (takes[word][index], TakeNote? note) = TakeReader.Read(words[word], source, analyzer, withNoisyCopy);
            onRead?.Invoke(1.0 / all.Length);
            return note;
        }
    }

    /// <summary>A take that an earlier model kept is never dropped, since it could not be got back.</summary>
    private void DropOddTakes(ImmutableArray<string> words, TakeSource[][] sources, Take?[][] takes)
    {
        IFrameDistance distance = pipeline.Matcher.UsesDistance ? pipeline.Distance : FrameDistances.Cosine;
        var screen = new OddTakes(new Metric(distance, analyzer.Format.Dimension));
        IEnumerable<Take>[] odd =
            Parallelism.Map(words.Length, word => screen.Find([.. takes[word].OfType<Take>()]), cancellationToken);
        for (int word = 0; word < words.Length; word++)
        {
            foreach (Take take in odd[word])
            {
                int index = Array.IndexOf(takes[word], take);
                if (sources[word][index] is { Kept: null, Name: string name })
                {
                    string message = $"{name} sounds unlike the other takes of '{words[word]}'. "
                        + "Listen to it, and record it again if it is wrong.";
                    Notes.Add(new TakeNote(words[word], name, TakeProblem.OddOneOut, message));
                    takes[word][index] = null;
                }
            }
        }
    }
}
