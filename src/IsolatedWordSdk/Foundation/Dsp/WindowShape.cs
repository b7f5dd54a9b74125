namespace IsolatedWordSdk.Dsp;

/// <summary>The taper applied to a frame or to an ideal filter's impulse response. All are symmetric.</summary>
public enum WindowShape
{
    /// <summary>0.54 − 0.46 cos: side lobes 43 dB down.</summary>
    Hamming,

    /// <summary>No taper.</summary>
    Rectangular,

    /// <summary>0.5 − 0.5 cos: side lobes that fall away quickly.</summary>
    Hann,

    /// <summary>Three cosine terms: side lobes 58 dB down.</summary>
    Blackman,

    /// <summary>Kaiser's Bessel window with β = 7: a filter designed with it stops 70 dB.</summary>
    Kaiser,
}
