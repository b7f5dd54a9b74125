using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>The k-nearest-neighbour rule over a bank of templates. Thread-safe.</summary>
/// <param name="layout">Whose the templates are.</param>
/// <param name="bank">The templates.</param>
/// <param name="createFallback">Makes the bank that decides if the first finds no path to any template.</param>
internal sealed class NearestTemplates<TTest>(
    TemplateLayout layout,
    IReferenceBank<TTest> bank,
    Func<IReferenceBank<TTest>> createFallback
)
{
    private readonly Lazy<IReferenceBank<TTest>> _fallback = new(createFallback);

    public TemplateLayout Layout => layout;

    /// <summary>Scores each word by those of its templates that are wanted.</summary>
    public void Score(TTest test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using var ofTemplates = new Scratch(layout.Count);
        bank.Align(test, wanted, ofTemplates.Span);
        if (!TensorPrimitives.IsFiniteAny(ofTemplates.Span) && wanted.Contains(true))
        {
            _fallback.Value.Align(test, wanted, ofTemplates.Span);
        }

        for (int word = 0; word < layout.Words; word++)
        {
            Range own = layout.Of(word);
            bool isWanted = wanted[own].Contains(true);
            costs[word] = isWanted ? layout.MeanOfNearest(ofTemplates.Span[own]) : float.PositiveInfinity;
        }
    }
}
