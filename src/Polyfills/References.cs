using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.NetStandard;

/// <summary>Compares objects by who they are, whatever their own equality says.</summary>
internal sealed class ReferenceEqualityComparer : IEqualityComparer<object>
{
    public static ReferenceEqualityComparer Instance { get; } = new();

    bool IEqualityComparer<object>.Equals(object? one, object? other) => ReferenceEquals(one, other);

    public int GetHashCode(object value) => RuntimeHelpers.GetHashCode(value);
}

internal static class WeakTables
{
    extension<TKey, TValue>(ConditionalWeakTable<TKey, TValue> table)
        where TKey : class
        where TValue : class
    {
        public TValue GetOrAdd(TKey key, Func<TKey, TValue> make) =>
            table.GetOrAdd(key, static (own, factory) => factory(own), make);

        public TValue GetOrAdd<TArgument>(TKey key, Func<TKey, TArgument, TValue> make, TArgument argument) =>
            table.TryGetValue(key, out TValue? known) ? known : table.AddIfMissing(key, make(key, argument));

        private TValue AddIfMissing(TKey key, TValue value) => table.GetValue(key, _ => value);
    }
}
