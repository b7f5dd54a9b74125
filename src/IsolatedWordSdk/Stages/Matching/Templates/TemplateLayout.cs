using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Which of the templates that lie word after word are whose, and how many make a word's cost. Immutable.
/// </summary>
internal sealed class TemplateLayout
{
    private readonly int[] _starts;

    public TemplateLayout(int[] templatesOfWords, int neighbors)
    {
        Neighbors = neighbors;
        _starts = new int[templatesOfWords.Length + 1];
        for (int word = 0; word < Words; word++)
        {
            _starts[word + 1] = _starts[word] + templatesOfWords[word];
        }
    }

    public int Neighbors { get; }

    public int Words => _starts.Length - 1;

    /// <summary>How many templates there are in all.</summary>
    public int Count => _starts[^1];

    public Range Of(int word) => _starts[word].._starts[word + 1];

    public int WordOf(int template)
    {
        int found = Array.BinarySearch(_starts, template);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>For each template, whether its word is wanted. The caller disposes the flags.</summary>
    public Flags TemplatesOf(ReadOnlySpan<bool> words)
    {
        var templates = new Flags(Count, false);
        for (int word = 0; word < words.Length; word++)
        {
            if (words[word])
            {
                templates.Span[Of(word)].Fill(true);
            }
        }

        return templates;
    }

    /// <summary>A word's cost from those of its templates, which are sorted on the way.</summary>
    public float MeanOfNearest(Span<float> costs)
    {
        costs.Sort();
        ReadOnlySpan<float> reached = costs.TrimEnd(float.PositiveInfinity);
        ReadOnlySpan<float> nearest = reached[..Math.Min(Neighbors, reached.Length)];
        return nearest.IsEmpty ? float.PositiveInfinity : TensorPrimitives.Average(nearest);
    }
}
