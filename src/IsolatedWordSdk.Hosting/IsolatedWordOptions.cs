using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Hosting;

/// <summary>
/// The settings that are bound from configuration. A change takes effect within a second.
/// </summary>
public sealed class IsolatedWordOptions
{
    /// <summary>
    /// The path of a saved model, which is opened again whenever it changes. A folder of takes is enrolled instead,
    /// once.
    /// </summary>
    public string? Model { get; set; }

    /// <summary>From 0 to 1. The default, null, is the model's own.</summary>
    public double? Sensitivity { get; set; }

    /// <summary>The words that may be the answer. The default, none, is all.</summary>
    public IList<string> ActiveWords { get; } = [];

    /// <inheritdoc cref="ListenerOptions.Spotting"/>
    public bool Spotting { get; set; }

    /// <inheritdoc cref="ListenerOptions.ReportRejections"/>
    public bool ReportRejections { get; set; }

    /// <inheritdoc cref="ListenerOptions.KeepAudio"/>
    public bool KeepAudio { get; set; }

    /// <summary>The pause that ends a word, such as <c>00:00:00.4</c>. The default, null, is the listener's.</summary>
    public TimeSpan? Pause { get; set; }

    internal ListenerOptions ToListenerOptions()
    {
        var options = new ListenerOptions
        {
            Spotting = Spotting,
            ReportRejections = ReportRejections,
            KeepAudio = KeepAudio,
        };
        return Pause is { } pause ? options with { Pause = pause } : options;
    }
}
