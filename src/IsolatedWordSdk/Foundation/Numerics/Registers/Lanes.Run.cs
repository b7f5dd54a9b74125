using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace IsolatedWordSdk.Numerics;

internal static partial class Lanes
{
    /// <summary>Runs a kernel on the widest registers that this processor is fast on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel>(TKernel kernel)
        where TKernel : IKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
        {
            kernel.Run<V512>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            kernel.Run<V256>();
        }
        else
        {
            kernel.Run<V128>();
        }
    }
}
