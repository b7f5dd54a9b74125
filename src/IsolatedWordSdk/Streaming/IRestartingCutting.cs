namespace IsolatedWordSdk.Streaming;

/// <summary>A cutting that can begin another stream in the memory that it has, so that a flush allocates little.</summary>
internal interface IRestartingCutting : IStreamCutting
{
    /// <summary>Forgets all that has been written.</summary>
    void Restart();
}
