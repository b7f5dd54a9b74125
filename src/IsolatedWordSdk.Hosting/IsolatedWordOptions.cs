using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Hosting;

/// <summary>
/// The settings that are bound from configuration. A change takes effect within a second.
/// </summary>
public sealed class IsolatedWordOptions
{
    /// <summary>
    /// The path of a saved model, which is opened again whenever it changes. A folder of takes is enrolled instead,
    /// once. A relative path starts at the host's content root.
    /// </summary>
    public string? Model { get; set; }

    /// <summary>How readily a word is accepted, from 0 to 1. The default, null, is the model's own.</summary>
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

    /// <summary>The word that must be said before a command. The default, null or empty, is none.</summary>
    public string? WakeWord { get; set; }

    /// <summary>How long after the wake word a command may begin. The default, null, is 5 seconds.</summary>
    public TimeSpan? WakeTimeout { get; set; }

    internal ListenerOptions ToListenerOptions()
    {
        var options = new ListenerOptions
        {
            Spotting = Spotting,
            ReportRejections = ReportRejections,
            KeepAudio = KeepAudio,
            WakeWord = string.IsNullOrEmpty(WakeWord) ? null : WakeWord,
        };
        options = WakeTimeout is { } timeout ? options with { WakeTimeout = timeout } : options;
        return Pause is { } pause ? options with { Pause = pause } : options;
    }
}
