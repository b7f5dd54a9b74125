namespace IsolatedWordSdk.Numerics;

// .NET Standard takes no ref struct as a type argument, so each kernel has an overload of its own.
internal static partial class Lanes
{
    public static void Run(DirectionKernel kernel) => kernel.Run<Scalars>();

    public static void Run<TOperator>(Elementwise.MapKernel<TOperator> kernel)
        where TOperator : struct, IUnaryOperator => kernel.Run<Scalars>();

    public static void Run(FramingKernel kernel) => kernel.Run<Scalars>();

    public static void Run<TOperator>(LagKernel<TOperator> kernel)
        where TOperator : struct, IPairOperator => kernel.Run<Scalars>();

    public static void Run(LeastSumKernel kernel) => kernel.Run<Scalars>();

    public static void Run(LongRelaxKernel kernel) => kernel.Run<Scalars>();

    public static void Run(MaskKernel kernel) => kernel.Run<Scalars>();

    public static void Run(NearestKernel kernel) => kernel.Run<Scalars>();

    public static void Run<TOperator>(PairKernel<TOperator> kernel)
        where TOperator : struct, IPairOperator => kernel.Run<Scalars>();

    public static void Run(PhoneKernel kernel) => kernel.Run<Scalars>();

    public static void Run(PhonePairKernel kernel) => kernel.Run<Scalars>();

    public static void Run(RelaxKernel kernel) => kernel.Run<Scalars>();

    public static void Run<TOperator>(RowKernel<TOperator> kernel)
        where TOperator : struct, IPairOperator => kernel.Run<Scalars>();

    public static void Run(ScanKernel kernel) => kernel.Run<Scalars>();

    public static void Run(SpectrumKernel kernel) => kernel.Run<Scalars>();

    public static void Run(SweepKernel kernel) => kernel.Run<Scalars>();

    public static void Run(WeightedSumKernel kernel) => kernel.Run<Scalars>();

    public static void Run(WidenKernel kernel) => kernel.Run<Scalars>();
}
