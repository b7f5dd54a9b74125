using System.ComponentModel;

namespace IsolatedWordSdk.Features;

public sealed partial record Concatenation
{
    /// <inheritdoc cref="Concatenation(IEnumerable{IFrontEnd})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Concatenation(params IFrontEnd[] parts)
        : this(parts.AsEnumerable()) { }
}
