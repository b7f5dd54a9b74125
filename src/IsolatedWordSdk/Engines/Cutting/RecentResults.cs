using System.Diagnostics.CodeAnalysis;

namespace IsolatedWordSdk.Cutting;

/// <summary>
/// The latest few results of slow work. Threads that ask for the same one share it. A failure is not kept.
/// </summary>
internal sealed class RecentResults<
    TKey,
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] TResult
>(int capacity, Func<TKey, TResult> work)
    where TKey : notnull
{
    /// <summary>The most recently used is last.</summary>
    private readonly OrderedDictionary<TKey, Lazy<TResult>> _recent = [];

    public TResult For(TKey key)
    {
        Lazy<TResult> result = Use(key);
        try
        {
            return result.Value;
        }
        catch
        {
            Forget(key, result);
            throw;
        }
    }

    private Lazy<TResult> Use(TKey key)
    {
        lock (_recent)
        {
            Lazy<TResult> result = _recent.Remove(key, out Lazy<TResult>? known) ? known : Defer(key);
            if (_recent.Count == capacity)
            {
                _recent.RemoveAt(0);
            }

            _recent.Add(key, result);
            return result;
        }
    }

    private Lazy<TResult> Defer(TKey key) => new(() => work(key));

    private void Forget(TKey key, Lazy<TResult> failed)
    {
        lock (_recent)
        {
            if (_recent.GetValueOrDefault(key) == failed)
            {
                _recent.Remove(key);
            }
        }
    }
}
