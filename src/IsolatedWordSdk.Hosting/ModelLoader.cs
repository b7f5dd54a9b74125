using IsolatedWordSdk.Core;
using IsolatedWordSdk.Streaming;
using Microsoft.Extensions.Logging;

namespace IsolatedWordSdk.Hosting;

/// <summary>A recogniser under some settings, and how to listen with it.</summary>
internal sealed record Configured(Recognizer Recognizer, ListenerOptions Listening);

/// <summary>Opens the model that the settings name, and does no work twice for one version of it. Not thread-safe.</summary>
/// <param name="contentRoot">The host's folder, or null if it has none.</param>
/// <param name="customStages">What a model may need to be opened.</param>
/// <param name="logger">Is told of each model that is opened.</param>
internal sealed class ModelLoader(string? contentRoot, IStage[] customStages, ILogger logger)
{
    private (Version Version, Recognizer Recognizer)? _opened;

    /// <summary>What was last tried, whether that worked or was refused for good.</summary>
    private (IsolatedWordOptions Options, Version Version)? _tried;

    /// <summary>The recogniser for some settings, or null if neither they nor the file have changed.</summary>
    public Configured? LoadIfChanged(IsolatedWordOptions options)
    {
        string path = FindModel(options);
        var version = new Version(path, FileStamp.Of(path));
        if (_tried == (options, version))
        {
            return null;
        }

        _tried = (options, version);
        try
        {
            Configured configured = Configure(Open(version), options);
            Log.Loaded(logger, path, configured.Recognizer.Words.Length);
            return configured;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The file may only be busy, or not there yet.
            _tried = null;
            throw;
        }
    }

    private static Configured Configure(Recognizer recognizer, IsolatedWordOptions options)
    {
        if (options.Sensitivity is { } sensitivity)
        {
            recognizer = recognizer.WithSensitivity(sensitivity);
        }

        if (options.ActiveWords.Count > 0)
        {
            recognizer = recognizer.WithActiveWords(options.ActiveWords);
        }

        // A model that cannot be listened with in this way is refused now, and not in the middle of a stream.
        ListenerOptions listening = options.ToListenerOptions();
        _ = new Listener(recognizer, recognizer.SampleRate, channels: 1, listening);
        return new Configured(recognizer, listening);
    }

    /// <summary>A relative path is looked for under the content root, and then under the current folder.</summary>
    private string FindModel(IsolatedWordOptions options)
    {
        if (string.IsNullOrEmpty(options.Model))
        {
            throw new InvalidOperationException("The setting 'Model' is missing. Set it to the path of a saved model.");
        }

        string inContent = Path.Combine(contentRoot ?? "", options.Model);
        return Path.Exists(inContent) || !Path.Exists(options.Model) ? inContent : options.Model;
    }

    private Recognizer Open(Version version)
    {
        if (_opened?.Version != version)
        {
            Recognizer recognizer = Directory.Exists(version.Path)
                ? new RecognizerBuilder().EnrollFolder(version.Path).Build()
                : Recognizer.Load(version.Path, customStages);
            _opened = (version, recognizer);
        }

        return _opened.Value.Recognizer;
    }

    /// <summary>A folder of takes has no stamp, so it is enrolled once.</summary>
    private readonly record struct Version(string Path, FileStamp? Stamp);
}
