using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Connected;

/// <summary>Words spelled in phones, so that a word can be added with no recording: the third stage of Agbago's design. Immutable and thread-safe.</summary>
/// <remarks>A phone string is matched by edit distance, in which two phones cost less to exchange the more alike their takes sound.</remarks>
public sealed class Lexicon
{
    private const float Gap = 0.7f;
    private const float WordPenalty = 0.3f;

    private readonly ImmutableArray<string> _phones;
    private readonly float[][] _exchanges;
    private readonly ImmutableArray<(int Word, int[] Phones)> _spellings = [];

    /// <summary>An empty lexicon for the phones of a recogniser that <see cref="PhoneInventory"/> made.</summary>
    public Lexicon(Recognizer phones)
    {
        _phones = Guard.NotNull(phones, nameof(phones)).Words;
        FeatureSequence[][] takes = [.. phones.Model.Takes.Select(own => own.Spread(6).Select(take => take.Features).ToArray())];
        var metric = new Metric(phones.Pipeline.Distance, takes[0][0].Dimension);
        ReferenceBank[] banks = Array.ConvertAll(takes, own => ReferenceBank.Create(new Dtw(), metric, own));
        _exchanges = Parallelism.Map(takes.Length, phone =>
        {
            float[] costs = Array.ConvertAll(banks, bank => takes[phone].Average(take => bank.AlignAll(take).Min()));
            float usual = costs.Median() + 1e-9f;
            return Array.ConvertAll(costs, cost => Math.Min(1.2f, cost / usual));
        });
    }

    private Lexicon(Lexicon other, ImmutableArray<string> words, ImmutableArray<(int, int[])> spellings) => (_phones, _exchanges, Words, _spellings) = (other._phones, other._exchanges, words, spellings);

    /// <summary>The words that have a spelling.</summary>
    public ImmutableArray<string> Words { get; } = [];

    /// <summary>A lexicon with one more spelling. A word may have several.</summary>
    /// <exception cref="ArgumentException">The word is empty, it has no phones, or one is not in the inventory.</exception>
    public Lexicon Add(string word, params IEnumerable<string> phones) => With([(word, Spell(word, phones))]);

    /// <summary>A lexicon with the spellings of a text file as well. Each line is a word and its phones, with spaces between; <c>#</c> begins a comment line.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A line is wrong.</exception>
    public Lexicon AddFile(string path) => With([.. TextFile.ReadFields(path).Select(line =>
    {
        try
        {
            return (line.Fields[0], Spell(line.Fields[0], line.Fields[1..]));
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException($"{path}, line {line.Number}: {error.Message}", error);
        }
    })]);

    /// <summary>The strings of words that best explain any of a result's phone strings.</summary>
    /// <param name="phones">What a <see cref="ConnectedRecognizer"/> of the same phones found.</param>
    /// <param name="grammar">The strings that may be said, or null for any. <see cref="Grammar.AnyWord"/> asks for a single word.</param>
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
        Automaton automaton = GrammarCompiler.Compile(grammar, Words);
        IEnumerable<WordString> found = Guard.NotNull(phones, nameof(phones)).Alternatives.SelectMany(heard => Search(heard.Words, automaton, alternatives));
        return new ConnectedResult([.. found.OrderBy(words => words.Cost).DistinctBy(words => words.ToString()).Take(alternatives)], _ => true);
    }

    private int[] Spell(string word, IEnumerable<string> phones) => WordComparer.IsUsable(word) && phones.Select(phone => _phones.Find(phone)).ToArray() is { Length: > 0 and <= 100 } spelling
        ? spelling
        : throw new ArgumentException($"'{word}' needs a name and from 1 to 100 phones.");

    private Lexicon With((string Word, int[] Phones)[] more)
    {
        ImmutableArray<string> words = [.. Words.Concat(more.Select(spelling => spelling.Word)).Distinct(WordComparer.Instance)];
        Dictionary<string, int> places = words.Index().ToDictionary(pair => pair.Item, pair => pair.Index, WordComparer.Instance);
        return new Lexicon(this, words, [.. _spellings, .. more.Select(spelling => (places[spelling.Word], spelling.Phones))]);
    }

    private IEnumerable<WordString> Search(ImmutableArray<TimedWord> timed, Automaton grammar, int count)
    {
        int[] heard = [.. timed.Select(phone => _phones.Find(phone.Word))];
        Hypotheses[][] chart = Hypotheses.Chart(heard.Length + 1, grammar.States, count);
        chart[0][0].Start();
        for (int start = 0; start < heard.Length; start++)
        {
            Stretch[] stretches = [.. _spellings.SelectMany(spelling => Match(spelling.Word, spelling.Phones, heard, start))];
            Hypotheses.Advance(chart, start, Gap, stretches, WordPenalty, grammar, into: chart);
        }

        return new Hypotheses(count).AddFinal(chart[^1], grammar).ToStrings()
            .Select(found => new WordString([.. found.Units.Select(unit => new TimedWord(Words[unit.Unit], timed[unit.Start].Start, timed[unit.End - 1].End))], found.Cost));
    }

    /// <summary>The edit distance from a spelling to the phones heard from <paramref name="start"/> on, for each end.</summary>
    private IEnumerable<Stretch> Match(int word, int[] spelling, int[] heard, int start)
    {
        float[] row = [.. Enumerable.Range(0, spelling.Length + 1).Select(missing => missing * Gap)];
        for (int end = start + 1; end <= Math.Min(heard.Length, start + 2 * spelling.Length); end++)
        {
            float diagonal = row[0];
            row[0] += Gap;
            for (int j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + _exchanges[spelling[j - 1]][heard[end - 1]], Math.Min(row[j], row[j - 1]) + Gap));
            }

            yield return new Stretch(word, start, end, row[^1]);
        }
    }
}
