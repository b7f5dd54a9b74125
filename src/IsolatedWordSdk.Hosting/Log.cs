using Microsoft.Extensions.Logging;

namespace IsolatedWordSdk.Hosting;

/// <summary>Every message of the package. None holds audio, and only one at the debug level holds a word.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Opened {Model}, with {Words} words.")]
    public static partial void Loaded(ILogger logger, string model, int words);

    [LoggerMessage(2, LogLevel.Warning, "The earlier model stays in use. {Problem}")]
    public static partial void Kept(ILogger logger, string problem);

    [LoggerMessage(3, LogLevel.Information, "Listening at {SampleRate} Hz.")]
    public static partial void Listening(ILogger logger, int sampleRate);

    [LoggerMessage(4, LogLevel.Error, "There is no audio, and it will be opened again. {Problem}")]
    public static partial void AudioLost(ILogger logger, string problem);

    [LoggerMessage(5, LogLevel.Debug, "Heard {Word} with the confidence {Confidence}.")]
    public static partial void Heard(ILogger logger, string? word, double confidence);

    [LoggerMessage(6, LogLevel.Error, "The handler of a word failed. Listening goes on.")]
    public static partial void HandlerFailed(ILogger logger, Exception error);
}
