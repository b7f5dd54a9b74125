using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>The k-nearest-neighbour rule over a bank whose references lie word after word. Thread-safe.</summary>
internal sealed class NearestTemplates
{
    private readonly int[] _starts;
    private readonly int _neighbors;
    private readonly ReferenceBank _bank;
    private readonly Lazy<ReferenceBank> _unconstrained;

    public NearestTemplates(int[] counts, int neighbors, IAligner aligner, Func<IAligner, ReferenceBank> createBank)
    {
        _starts = new int[counts.Length + 1];
        for (int word = 0; word < counts.Length; word++)
        {
            _starts[word + 1] = _starts[word] + counts[word];
        }

        _neighbors = neighbors;
        _bank = createBank(aligner);
        _unconstrained = new(() => createBank(new Dtw(new StepPattern { Weighting = (aligner as Dtw)?.Steps.Weighting ?? StepWeighting.Symmetric })));
    }

    public int Count => _bank.Count;

    /// <summary>Which references are a word's.</summary>
    public Range Of(int word) => _starts[word].._starts[word + 1];

    /// <summary>For each reference, whether its word is wanted. The caller disposes the flags.</summary>
    public Flags TemplatesOf(ReadOnlySpan<bool> words)
    {
        var templates = new Flags(Count, false);
        for (int word = 0; word < words.Length; word++)
        {
            templates.Span[Of(word)].Fill(words[word]);
        }

        return templates;
    }

    /// <summary>Scores each word by those of its templates that are wanted.</summary>
    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using var each = new Scratch(Count);
        _bank.Align(test, wanted, each.Span);
        if (!TensorPrimitives.IsFiniteAny<float>(each.Span) && wanted.Contains(true))
        {
            _unconstrained.Value.Align(test, wanted, each.Span);
        }

        for (int word = 0; word < _starts.Length - 1; word++)
        {
            Span<float> own = each.Span[Of(word)];
            own.Sort();
            int reached = own.IndexOf(float.PositiveInfinity) is >= 0 and int first ? first : own.Length;
            costs[word] = reached == 0 ? float.PositiveInfinity : TensorPrimitives.Average<float>(own[..Math.Min(_neighbors, reached)]);
        }
    }
}
