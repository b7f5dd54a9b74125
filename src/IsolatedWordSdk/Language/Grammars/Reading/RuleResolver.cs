using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Connected;

/// <summary>Reads each named rule of some files once, and unrolls those that refer to themselves.</summary>
internal sealed class RuleResolver
{
    /// <summary>A sentence lasts ten seconds at most, so it holds a rule inside itself no more often than this.</summary>
    private const int MostRecursions = 20;

    private const int MostOpenRules = 200;
    private const int AtAnyDepth = -1;

    private readonly List<object> _open = [];
    private readonly Dictionary<(object Rule, int Recursions), Grammar> _read = [];
    private int _recursions;

    /// <summary>Counts each use of a rule that depends on the depth, to tell which others do.</summary>
    private int _usesOfDepth;

    /// <summary>Whether there is room for one more rule inside those that are being read.</summary>
    public bool HasRoom => _open.Count < MostOpenRules && RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <param name="rule">What tells the rule from all others.</param>
    /// <param name="read">Reads it, and calls this for the rules that it names.</param>
    public Grammar Resolve(object rule, Func<Grammar> read)
    {
        if (!_open.Contains(rule))
        {
            return ReadOnce(rule, read);
        }

        _usesOfDepth++;
        _recursions++;
        Grammar unrolled = _recursions > MostRecursions ? Grammar.Void : ReadOnce(rule, read);
        _recursions--;
        return unrolled;
    }

    private Grammar ReadOnce(object rule, Func<Grammar> read)
    {
        if (_read.TryGetValue((rule, AtAnyDepth), out Grammar? known))
        {
            return known;
        }

        if (_read.TryGetValue((rule, _recursions), out known))
        {
            _usesOfDepth++;
            return known;
        }

        int usesBefore = _usesOfDepth;
        _open.Add(rule);
        Grammar grammar = read();
        _open.RemoveAt(_open.Count - 1);
        _read[(rule, _usesOfDepth == usesBefore ? AtAnyDepth : _recursions)] = grammar;
        return grammar;
    }
}
