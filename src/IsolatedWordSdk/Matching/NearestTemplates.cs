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
            costs[word] = MeanOfNearest(each.Span[Of(word)]);
        }
    }

    /// <summary>Gives the best <paramref name="count"/> words exactly the costs that <see cref="Score"/> would, and the others infinity.</summary>
    /// <remarks>A word's cost can only fall once it has k templates, so the count-th best of those is a limit at which to abandon the rest.</remarks>
    public void ScoreBest(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs, int count)
    {
        float[] each = [.. Enumerable.Repeat(float.PositiveInfinity, Count)], bounds = [.. Enumerable.Repeat(float.PositiveInfinity, costs.Length)];
        float limit = float.PositiveInfinity;
        _bank.AlignWithin(test, wanted, each, written =>
        {
            foreach (int word in written.Where(template => each[template] < limit).Select(template => Array.BinarySearch(_starts, template) is var at && at < 0 ? ~at - 1 : at))
            {
                float[] own = each[Of(word)];
                bounds[word] = own.Count(float.IsFinite) >= Math.Min(_neighbors, own.Length) ? MeanOfNearest(own) : bounds[word];
                limit = bounds[word] < limit ? NthLeast(bounds, count) : limit;
            }

            return limit;
        });

        // A mean is no less than its least term, but may need a template that was abandoned.
        using var again = new Flags(Count, false);
        for (int word = 0; word < costs.Length; word++)
        {
            if (Elementwise.Least(each.AsSpan(Of(word))) <= limit)
            {
                wanted[Of(word)].CopyTo(again.Span[Of(word)]);
            }
        }

        Score(test, again.Span, costs);
        limit = NthLeast(costs.ToArray(), count);
        foreach (ref float cost in costs)
        {
            cost = cost <= limit ? cost : float.PositiveInfinity;
        }
    }

    private static float NthLeast(float[] values, int n) => values.Order().ElementAt(Math.Min(n, values.Length) - 1);

    private float MeanOfNearest(Span<float> own)
    {
        own.Sort();
        int reached = own.IndexOf(float.PositiveInfinity) is >= 0 and int first ? first : own.Length;
        return reached == 0 ? float.PositiveInfinity : TensorPrimitives.Average<float>(own[..Math.Min(_neighbors, reached)]);
    }
}
