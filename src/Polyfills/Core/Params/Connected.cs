using System.ComponentModel;

namespace IsolatedWordSdk.Connected;

public sealed partial class Grammar
{
    /// <inheritdoc cref="Choice(IEnumerable{Grammar})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Grammar Choice(params Grammar[] options) => Choice(options.AsEnumerable());

    /// <inheritdoc cref="Sequence(IEnumerable{Grammar})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Grammar Sequence(params Grammar[] parts) => Sequence(parts.AsEnumerable());
}

public sealed partial class Lexicon
{
    /// <inheritdoc cref="Add(string, IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Lexicon Add(string word, params string[] phones) => Add(word, phones.AsEnumerable());
}
