using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Tests.Numerics;

internal static class VectorTypes
{
    public static object[] All => [default(Scalars), default(V128), default(V256), default(V512)];
}
