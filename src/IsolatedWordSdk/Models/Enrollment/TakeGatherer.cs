using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Turns the sources of one enrolment into takes, and notes those that it leaves out or doubts.</summary>
/// <param name="analyzer">The stages' analyser.</param>
/// <param name="encodesAgain">Whether the takes that an earlier model kept are another encoder's.</param>
/// <param name="cancellationToken">Stops the work.</param>
internal sealed class TakeGatherer(Analyzer analyzer, bool encodesAgain, CancellationToken cancellationToken)
{
    private const int MostNotesInError = 3;

    private readonly List<RatedSource> _rates = [];

    public List<TakeNote> Notes { get; } = [];

    private Pipeline Pipeline => analyzer.Pipeline;

    /// <summary>
    /// Each word's usable takes. <paramref name="onRead"/> is told the share of the work that each one was.
    /// </summary>
    /// <exception cref="InvalidOperationException">A word has none.</exception>
    public Take[][] GatherWords(
        ImmutableArray<string> words,
        IReadOnlyList<TakeSource>[] offered,
        Action<double> onRead
    )
    {
        TakeSource[][] sources = [.. words.Zip(offered, Thin)];
        Take?[][] read = Read(words, sources, onRead);
        DropOddTakes(words, sources, read);

        Take[][] takes = Array.ConvertAll(read, own => own.OfType<Take>().ToArray());
        Problems.ThrowIfAny(words.Where((_, word) => takes[word].Length == 0).Select(ExplainLackOfTakes));
        if (Pipeline.SampleRate is null && SampleRates.NoteMixture(_rates, analyzer.SampleRate) is { } note)
        {
            Notes.Add(note);
        }

        return takes;
    }

    public CounterGroup[] GatherCounterExamples(IReadOnlyList<CounterSource> offered)
    {
        (string? Label, TakeSource[] Sources)[] groups = [.. CounterExamples.Group(offered, Notes)];
        ImmutableArray<string> labels = [.. groups.Select(group => group.Label ?? "")];
        Take?[][] read = Read(labels, Array.ConvertAll(groups, group => group.Sources), onRead: null);
        IEnumerable<CounterGroup> all = groups.Zip(read, (group, takes) =>
            new CounterGroup(group.Label, [.. takes.OfType<Take>()])
        );
        return [.. all.Where(group => group.Takes.Length > 0)];
    }

    /// <summary>As many of a word's takes as are used. The rest get a note.</summary>
    private TakeSource[] Thin(string word, IReadOnlyList<TakeSource> offered)
    {
        int most = Pipeline.MaxTakesPerWord;
        TakeSource[] used = offered.Spread(most);
        TakeSource[] surplus = [.. offered.Except<TakeSource>(used, ReferenceEqualityComparer.Instance)];
        if (surplus.Length > 0)
        {
            string message =
                $"{TakeSource.Summarize(surplus)} did not fit: '{Excerpt.Of(word)}' has {offered.Count} takes, "
                + $"and {most} are used, spread evenly. Raise MaxTakesPerWord to use more.";
            Notes.Add(new TakeNote(word, surplus[0].Name, TakeProblem.TooMany, message));
        }

        return used;
    }

    private string ExplainLackOfTakes(string word)
    {
        IEnumerable<string> reasons = Notes.Where(note => note.Word == word).Select(note => note.Message);
        return $"The word '{Excerpt.Of(word)}' has no usable take. {string.Join(' ', reasons.Take(MostNotesInError))}";
    }

    private Take?[][] Read(ImmutableArray<string> words, TakeSource[][] sources, Action<double>? onRead)
    {
        (int Word, int Index)[] all = [.. sources.SelectMany((own, word) => own.Select((_, index) => (word, index)))];
        Reading[] readings = Parallelism.Map(all.Length, ReadOne, cancellationToken);

        Take?[][] takes = Array.ConvertAll(sources, own => new Take?[own.Length]);
        foreach (((int word, int index), Reading reading) in all.Zip(readings))
        {
            takes[word][index] = reading.Take;
            if (reading.Note is { } note)
            {
                Notes.Add(note);
            }

            if (reading.SampleRate is { } rate)
            {
                _rates.Add(new RatedSource(words[word], sources[word][index], rate));
            }
        }

        return takes;

        Reading ReadOne(int i)
        {
            (int word, int index) = all[i];
            bool withNoisyCopy = Pipeline.AdaptToNoise && index < EnrollmentNoise.TakesOfWord;
            TakeSource source = sources[word][index];
            if (encodesAgain && source.Kept is { } kept)
            {
                source = kept.IsTyped
                    ? TakeSource.Of(Ipa.Read(kept.Name.Text))
                    : source with
                    {
                        Kept = ((PhoneticAnalyzer)analyzer).Adopt(kept, withNoisyCopy),
                    };
            }

            Reading reading = TakeReader.Read(words[word], source, analyzer, withNoisyCopy);
            onRead?.Invoke(1.0 / all.Length);
            return reading;
        }
    }

    /// <summary>A take that an earlier model kept is never dropped, since it could not be got back.</summary>
    private void DropOddTakes(ImmutableArray<string> words, TakeSource[][] sources, Take?[][] takes)
    {
        var screen = new OddTakes(Pipeline.Matcher.UsesDistance ? Pipeline.Distance : FrameDistances.Cosine);
        Take[][] odd = Parallelism.Map(
            words.Length,
            word => screen.Find([.. takes[word].OfType<Take>().Where(take => !take.IsTyped)]),
            cancellationToken
        );
        for (int word = 0; word < words.Length; word++)
        {
            foreach (Take take in odd[word])
            {
                int index = Array.IndexOf(takes[word], take);
                if (sources[word][index] is { Kept: null, Name: string name })
                {
                    string message =
                        $"{name} sounds unlike the other takes of '{Excerpt.Of(words[word])}'. "
                        + "Listen to it, and record it again if it is wrong.";
                    Notes.Add(new TakeNote(words[word], name, TakeProblem.OddOneOut, message));
                    takes[word][index] = null;
                }
            }
        }
    }
}
