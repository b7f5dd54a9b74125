namespace IsolatedWordSdk.NetStandard;

/// <summary>The functions of numbers that .NET has and .NET Standard lacks.</summary>
internal static class Arithmetic
{
    extension(Math)
    {
        public static (int Quotient, int Remainder) DivRem(int left, int right) => (left / right, left % right);

        public static (long Quotient, long Remainder) DivRem(long left, long right) => (left / right, left % right);

        /// <summary>Scales in two steps, since the power of two alone may be out of range.</summary>
        public static double ScaleB(double x, int n) => x == 0 ? x : x * Math.Pow(2, n / 2) * Math.Pow(2, n - n / 2);
    }

    extension(MathF)
    {
        public static float ScaleB(float x, int n) => (float)ScaleB((double)x, n);

        public static (float Sin, float Cos) SinCos(float x) => (MathF.Sin(x), MathF.Cos(x));
    }

    extension(double)
    {
        public static double Lerp(double from, double to, double share) => from * (1 - share) + to * share;

        /// <summary>Takes out the whole half turns first, so that each of them gives exactly zero.</summary>
        public static double SinPi(double x)
        {
            double halfTurns = Math.Round(x);
            double sine = Math.Sin(Math.PI * (x - halfTurns));
            return halfTurns % 2 == 0 ? sine : -sine;
        }

        public static double CosPi(double x) => SinPi(x + 0.5);

        public static (double Sin, double Cos) SinCosPi(double x) => (SinPi(x), CosPi(x));
    }

    extension(float)
    {
        public static float Lerp(float from, float to, float share) => from * (1 - share) + to * share;

        public static float CosPi(float x) => (float)CosPi((double)x);

        public static (float Sin, float Cos) SinCosPi(float x) => ((float)SinPi(x), CosPi(x));

        public static float Exp2(float x) => (float)Math.Pow(2, x);

        public static float MinNative(float a, float b) => a < b ? a : b;

        public static float MaxNative(float a, float b) => a > b ? a : b;

        public static int ConvertToIntegerNative<TInt32>(float x) => (int)x;
    }

    extension(nint)
    {
        public static nint Min(nint a, nint b) => a < b ? a : b;
    }
}
