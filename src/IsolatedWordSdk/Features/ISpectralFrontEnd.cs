using System.Buffers;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Features;

/// <summary>A front end that works from band powers, to which noise can be added. A model keeps its takes in that form.</summary>
internal interface ISpectralFrontEnd : IFrontEnd
{
    BandAnalyzer GetAnalyzer(int sampleRate);

    /// <summary>Writes the features of a word's powers, which lie as [frame][band].</summary>
    void Transform(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames);
}
