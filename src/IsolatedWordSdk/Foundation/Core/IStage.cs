namespace IsolatedWordSdk.Core;

/// <summary>A pluggable part of a recogniser. A stage is immutable and is called from many threads at once.</summary>
public interface IStage
{
    /// <summary>
    /// The name under which a model file records a stage of your own. The default is the type's full name.
    /// </summary>
    /// <remarks>
    /// Loading asks for a stage with the same name. Include any setting that changes the stage's output, and a model
    /// will refuse to load with another value of it.
    /// </remarks>
    string Id => GetType().ToString();
}
