using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>Hints for the compiler that .NET Standard has no name for.</summary>
internal static class Jit
{
    /// <summary>AggressiveOptimization: the method is optimised at its first call. Other runtimes ignore it.</summary>
    public const MethodImplOptions Optimized = (MethodImplOptions)512;
}
