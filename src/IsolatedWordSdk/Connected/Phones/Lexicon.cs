using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// A list of words and their phones, so that a word can be added with no recording: the third stage of Agbago's design.
/// Immutable and thread-safe.
/// </summary>
/// <remarks>
/// A phone string is matched by edit distance, in which two phones cost less to exchange the more alike their takes
/// sound.
/// </remarks>
public sealed partial class Lexicon
{
    // The costs of a phone that is missing or extra, of each word, and at most of one phone heard as another.
    private const float Gap = 0.7f;
    private const float WordPenalty = 0.3f;
    private const float DearestExchange = 1.2f;

    private const int TakesCompared = 6;
    private const int MostPhones = 100;

    private readonly ImmutableArray<string> _phones;

    /// <summary>What it costs to hear one phone as another, as [said][heard]. The usual cost is 1.</summary>
    private readonly float[][] _exchanges;
    private readonly ImmutableArray<Entry> _entries = [];

    /// <summary>
    /// Creates an empty lexicon for the phones of a recogniser that <see cref="PhoneInventory"/> made.
    /// </summary>
    public Lexicon(Recognizer phones)
    {
        _phones = Guard.NotNull(phones, nameof(phones)).Words;
        _exchanges = MeasureExchanges(phones.Model);
    }

    private Lexicon(Lexicon other, ImmutableArray<string> words, ImmutableArray<Entry> entries)
    {
        _phones = other._phones;
        _exchanges = other._exchanges;
        _entries = entries;
        Words = words;
    }

    /// <summary>The words that it holds.</summary>
    public ImmutableArray<string> Words { get; } = [];

    /// <summary>Returns a lexicon with one more pronunciation. A word may have several.</summary>
    /// <exception cref="ArgumentException">
    /// The word is empty, it has no phones, or one is not in the inventory.
    /// </exception>
    public Lexicon Add(string word, params IEnumerable<string> phones) => With([Spell(word, phones)]);

    /// <summary>
    /// Returns a lexicon with the pronunciations of a text file as well. Each line is a word and its phones, with
    /// spaces between; <c>#</c> begins a comment line.
    /// </summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A line is wrong.</exception>
    public Lexicon AddFile(string path)
    {
        List<Spelling> spellings = [];
        foreach ((int line, string[] fields) in TextFile.ReadFields(path))
        {
            try
            {
                spellings.Add(Spell(fields[0], fields[1..]));
            }
            catch (ArgumentException error)
            {
                throw new InvalidDataException($"{path}, line {line}: {error.Message}", error);
            }
        }

        return With(spellings);
    }

    /// <summary>Finds the strings of words that best explain any of a result's phone strings.</summary>
    /// <param name="phones">What a <see cref="ConnectedRecognizer"/> of the same phones found.</param>
    /// <param name="grammar">
    /// The strings that may be said, or null for any. <see cref="Grammar.AnyWord"/> asks for a single word.
    /// </param>
    /// <param name="alternatives">How many different strings the result holds at most.</param>
    /// <exception cref="ArgumentException">The grammar names a word that has no spelling.</exception>
    /// <exception cref="InvalidOperationException">The lexicon has no words.</exception>
    public ConnectedResult Decode(ConnectedResult phones, Grammar? grammar = null, int alternatives = 1)
    {
        if (Words.IsEmpty)
        {
            throw new InvalidOperationException("The lexicon has no words. Use the one that Add or AddFile returns.");
        }

        Guard.InRange(alternatives, 1, 100, nameof(alternatives));
        Automaton automaton = GrammarCompiler.CompileForChart(grammar, Words);
        ImmutableArray<WordString> heard = Guard.NotNull(phones, nameof(phones)).Alternatives;
        IEnumerable<WordString> found = heard.SelectMany(each => Search(each.Words, automaton, alternatives));
        IEnumerable<WordString> different = found.OrderBy(words => words.Cost).DistinctBy(words => words.ToString());
        return new ConnectedResult([.. different.Take(alternatives)], isAccepted: (_, _) => true);
    }

    private static float[][] MeasureExchanges(Model model)
    {
        FeatureSequence[][] takes =
        [
            .. model.Takes.Select(own => own.Spread(TakesCompared).Select(take => take.Features).ToArray()),
        ];
        ReferenceBank[] banks = Array.ConvertAll(takes, own => new Dtw().CreateBank(own, model.Pipeline.Distance));

        float[] ExchangesOf(int phone)
        {
            float[] costs = Array.ConvertAll(banks, bank => takes[phone].Average(take => bank.AlignAll(take).Min()));
            float usual = costs.Median() + 1e-9f;
            return Array.ConvertAll(costs, cost => Math.Min(DearestExchange, cost / usual));
        }

        return Parallelism.Map(takes.Length, ExchangesOf);
    }

    private Spelling Spell(string word, IEnumerable<string> phones)
    {
        int[] indices = WordComparer.IsUsable(word) ? [.. phones.Select(phone => _phones.Find(phone))] : [];
        return indices.Length is > 0 and <= MostPhones
            ? new Spelling(word, indices)
            : throw new ArgumentException($"'{Excerpt.Of(word)}' needs a name and from 1 to {MostPhones} phones.");
    }

    private Lexicon With(List<Spelling> more)
    {
        ImmutableArray<string> words =
        [
            .. Words.Concat(more.Select(spelling => spelling.Word)).Distinct(WordComparer.Instance),
        ];
        Dictionary<string, int> places = words
            .Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index, WordComparer.Instance);
        IEnumerable<Entry> added = more.Select(spelling => new Entry(places[spelling.Word], spelling.Phones));
        return new Lexicon(this, words, [.. _entries, .. added]);
    }

    private IEnumerable<WordString> Search(ImmutableArray<TimedWord> timed, Automaton grammar, int count)
    {
        int[] heard = [.. timed.Select(phone => _phones.Find(phone.Word))];
        var chart = new Chart(heard.Length, grammar, count, WordPenalty);
        chart.Start();
        for (int start = 0; start < heard.Length; start++)
        {
            chart.Pause(start, Gap);
            chart.Extend([.. _entries.SelectMany(entry => Match(entry, heard, start))], into: chart);
        }

        TimedWord ToWord(Stretch unit) => new(Words[unit.Unit], timed[unit.Start].Start, timed[unit.End - 1].End);

        return chart.Finish().Select(found => new WordString([.. found.Units.Select(ToWord)], found.Cost));
    }

    /// <summary>
    /// The edit distance from a spelling to the phones heard from <paramref name="start"/> on, for each end.
    /// </summary>
    private IEnumerable<Stretch> Match(Entry entry, int[] heard, int start)
    {
        float[] row = [.. Enumerable.Range(0, entry.Phones.Length + 1).Select(missing => missing * Gap)];
        int lastEnd = Math.Min(heard.Length, start + 2 * entry.Phones.Length);
        for (int end = start + 1; end <= lastEnd; end++)
        {
            float diagonal = row[0];
            row[0] += Gap;
            for (int j = 1; j < row.Length; j++)
            {
                float exchanged = diagonal + _exchanges[entry.Phones[j - 1]][heard[end - 1]];
                float withGap = Math.Min(row[j], row[j - 1]) + Gap;
                diagonal = row[j];
                row[j] = Math.Min(exchanged, withGap);
            }

            yield return new Stretch(entry.Word, start, end, row[^1]);
        }
    }

    private sealed record Spelling(string Word, int[] Phones);

    /// <summary>A spelling whose word has its place in <see cref="Words"/>.</summary>
    private sealed record Entry(int Word, int[] Phones);
}
