using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using NAudio.Wave;
using NAudio.Wave.SampleProviders;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace IsolatedWordSdk.Streaming;

/// <summary>Holds a reader of NAudio's <see cref="BufferedWaveProvider"/> to the pace at which it is filled.</summary>
/// <remarks>An empty buffer does not wait for audio. It makes up silence, or says that it has ended.</remarks>
internal sealed class LiveBuffer(BufferedWaveProvider buffer)
{
    /// <summary>How much is read at a time, and how long to wait before looking for more.</summary>
    public static readonly TimeSpan Step = TimeSpan.FromMilliseconds(10);

    /// <summary>A provider that NAudio keeps to itself.</summary>
    public const string FormatAdapter = "NAudio.Wave.SampleProviders.SampleProviderConverters.WaveFormatAdapter";

    /// <summary>Longer than any device takes between two deliveries.</summary>
    private const int StepsUntilDry = 200;
    private const int LongestChain = 16;

    private bool _hasHadAudio;
    private int _idleSteps;

    /// <summary>The buffer from which a chain of NAudio's own providers reads, if it has one.</summary>
    /// <remarks>
    /// They do not tell their sources, so their fields are searched. Those named here survive trimming.
    /// </remarks>
    [DynamicDependency(NonPublicFields, typeof(SampleProviderConverterBase))]
    [DynamicDependency(NonPublicFields, FormatAdapter, "NAudio.Core")]
    [DynamicDependency(NonPublicFields, typeof(WaveInProvider))]
    [DynamicDependency(NonPublicFields, typeof(StereoToMonoSampleProvider))]
    [DynamicDependency(NonPublicFields, typeof(VolumeSampleProvider))]
    [DynamicDependency(NonPublicFields, typeof(MeteringSampleProvider))]
    [DynamicDependency(NonPublicFields, typeof(WdlResamplingSampleProvider))]
    public static LiveBuffer? Behind(ISampleProvider source)
    {
        object? link = source;
        for (int depth = 0; depth < LongestChain && link is not (null or BufferedWaveProvider); depth++)
        {
            link = SourceOf(link);
        }

        return link is BufferedWaveProvider found ? new LiveBuffer(found) : null;
    }

    /// <summary>
    /// Waits until a step can be read. Once the buffer has run dry, that is a step of whatever it then gives.
    /// </summary>
    public async ValueTask WaitAsync(CancellationToken cancellationToken)
    {
        // A provider between may ask for a little more than it gives.
        while (buffer.BufferedDuration < 2 * Step)
        {
            int before = buffer.BufferedBytes;
            await Task.Delay(Step, cancellationToken).ConfigureAwait(false);
            _hasHadAudio |= before > 0;
            _idleSteps = buffer.BufferedBytes > before ? 0 : Math.Min(_idleSteps + 1, StepsUntilDry);
            if (_hasHadAudio && _idleSteps == StepsUntilDry)
            {
                return;
            }
        }

        _hasHadAudio = true;
        _idleSteps = 0;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed field only ends the search.")]
    private static object? SourceOf(object provider)
    {
        Type type = provider is SampleProviderConverterBase ? typeof(SampleProviderConverterBase) : provider.GetType();
        if (type.Assembly != typeof(ISampleProvider).Assembly)
        {
            return null;
        }

        return type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Select(field => field.GetValue(provider))
            .FirstOrDefault(value => value is IWaveProvider or ISampleProvider);
    }
}
