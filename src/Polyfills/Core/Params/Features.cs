namespace IsolatedWordSdk.Features;

public sealed partial record Concatenation
{
    /// <inheritdoc cref="Concatenation(IEnumerable{IFrontEnd})"/>
    public Concatenation(params IFrontEnd[] parts)
        : this(parts.AsEnumerable()) { }
}
