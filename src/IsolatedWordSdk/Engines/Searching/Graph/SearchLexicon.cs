using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>One way to say a word: a pronunciation or a mean take.</summary>
/// <param name="Word">The word's place in the vocabulary.</param>
/// <param name="Units">Its phones, or the pieces of its take. Each becomes an HMM.</param>
/// <param name="IsRecorded">Whether it is a take.</param>
internal sealed record LexiconEntry(int Word, int[] Units, bool IsRecorded);

/// <summary>Every way to say each word of a model, as the units that a graph is built of. Immutable.</summary>
/// <remarks>
/// A phone is known by its place in the table, and the pieces of takes are numbered on from there. The typed
/// counter-examples follow the words, as if they were more of them.
/// </remarks>
internal sealed class SearchLexicon
{
    private readonly LexiconEntry[][] _entries;
    private readonly Hmm[] _pieces;

    public SearchLexicon(SoundTable table, LexiconEntry[][] entries, Hmm[] pieces, PackedVectors takeVectors)
    {
        Table = table;
        _entries = entries;
        _pieces = pieces;
        TakeVectors = takeVectors;
        HasTakes = entries.Any(own => own.Any(entry => entry.IsRecorded));
        HasPronunciations = entries.Any(own => own.Any(entry => !entry.IsRecorded));
    }

    public SoundTable Table { get; }

    /// <summary>The unit vectors that the pieces of takes are made of.</summary>
    public PackedVectors TakeVectors { get; }

    public int Words => _entries.Length;

    public bool HasTakes { get; }

    public bool HasPronunciations { get; }

    public LexiconEntry[] this[int word] => _entries[word];

    public static SearchLexicon Of(Model model)
    {
        PhoneticNetwork network = ((PhoneticAnalyzer)model.Analyzer).Network;
        MeanTakes means = model.HasMatcher ? model.Scorer.Means! : new MeanTakes(words: [], network);
        PhonePrototypes prototypes = network.Prototypes;
        var table = SoundTable.Of(prototypes);

        int[][] PronunciationsOf(Take[] takes) =>
            [.. takes.Where(take => take.IsTyped).Select(take => TypedTakes.PhonesOf(take, prototypes.Phones))];

        int[][][] pronunciations = Array.ConvertAll(model.Takes, PronunciationsOf);
        var takes = new TakePieces(means, table, hasPronunciation: word => pronunciations[word].Length > 0);

        LexiconEntry[] EntriesOf(int word) =>
            [
                .. pronunciations[word].Select(phones => new LexiconEntry(word, phones, IsRecorded: false)),
                .. (takes.Words.ElementAtOrDefault(word) ?? []).Select(pieces => ToEntry(word, pieces)),
            ];

        LexiconEntry ToEntry(int word, int[] pieces) =>
            new(word, Array.ConvertAll(pieces, piece => FirstPiece(table) + piece), IsRecorded: true);

        LexiconEntry[] EntriesOfCounterExample(TypedCounterExample typed, int place) =>
            Array.ConvertAll(typed.Pronunciations, phones => new LexiconEntry(
                model.Words.Length + place,
                TypedTakes.FindNearest(phones, prototypes.Phones),
                IsRecorded: false
            ));

        LexiconEntry[][] entries =
        [
            .. Enumerable.Range(0, model.Words.Length).Select(EntriesOf),
            .. model.TypedCounterExamples.Select(EntriesOfCounterExample),
        ];
        return new SearchLexicon(table, entries, [.. takes.Hmms], takes.Vectors);
    }

    /// <summary>The unit of the first piece of a take.</summary>
    public static int FirstPiece(SoundTable table) => table.AnyPhone + 1;

    public bool IsRecorded(int word) => Array.Exists(_entries[word], entry => entry.IsRecorded);

    /// <summary>Whether a word may be said as no more than a neutral vowel and one consonant, as "a" and "the" are.</summary>
    public bool IsWeak(int word) =>
        Array.Exists(_entries[word], entry => entry.Units.Length <= 2 && entry.Units.Contains(Table.NeutralVowel));

    public bool IsPhone(int unit) => unit < Table.Phones;

    /// <summary>What a unit is to its neighbours. Nobody knows the phones of a take.</summary>
    public int AsNeighbour(int unit) => IsPhone(unit) ? unit : Table.AnyPhone;

    public Hmm HmmOf(Triphone triphone) =>
        IsPhone(triphone.Unit)
            ? Table.HmmOf(triphone.Left, triphone.Unit, triphone.Right)
            : _pieces[triphone.Unit - FirstPiece(Table)];

    /// <summary>The same without the takes. A word that was only recorded cannot be said.</summary>
    public SearchLexicon WithoutTakes()
    {
        LexiconEntry[][] typed = Array.ConvertAll(_entries, own => Array.FindAll(own, entry => !entry.IsRecorded));
        return new SearchLexicon(Table, typed, _pieces, TakeVectors);
    }
}

/// <summary>A unit between two phones.</summary>
internal readonly record struct Triphone(int Left, int Unit, int Right);
