namespace IsolatedWordSdk.Core;

/// <summary>
/// Gives each stage's state a section of its own, behind its length, so that none can misread another's.
/// </summary>
internal class SectionLayout
{
    public static SectionLayout Current { get; } = new();

    public virtual void Write(ISavedState state, ModelWriter writer)
    {
        using var section = new MemoryStream();
        state.Save(new ModelWriter(section, this));
        writer.WriteBytes(section.GetBuffer().AsSpan(0, (int)section.Length));
    }

    /// <summary>Restores a stage's state from the next section, or trains it if that is empty.</summary>
    public virtual T Read<T>(ModelReader reader, IStage stage, Func<ModelReader, T> restore, Func<T> train)
        where T : ISavedState
    {
        ModelReader section = reader.ReadSection();
        if (section.Remaining == 0)
        {
            return train();
        }

        T state = restore(section);
        section.RequireEnd();
        return state;
    }
}
