namespace IsolatedWordSdk.Core;

/// <summary>What a stage has learned. It may save itself in a model file, so that loading need not train.</summary>
public interface ISavedState
{
    /// <summary>Writes what the stage's <c>Restore</c> will read. The default writes nothing.</summary>
    /// <remarks>A stage whose state writes nothing is trained again from the saved takes at each load.</remarks>
    void Save(ModelWriter writer) { }
}
