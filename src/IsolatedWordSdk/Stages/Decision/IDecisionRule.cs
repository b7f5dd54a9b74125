using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// Turns the costs of the words into confidences. The recogniser then accepts the best if its sensitivity allows.
/// </summary>
public interface IDecisionRule : IStage
{
    /// <summary>Whether it reads <see cref="Evidence.BackgroundCost"/>. The default is true.</summary>
    /// <remarks>If not, a search saves the time, and gives it infinity.</remarks>
    bool UsesBackground => true;

    /// <summary>
    /// Writes a confidence from 0 to 1 for each word. What their sum lacks of 1 is the chance that it was none of them.
    /// </summary>
    void Rate(Evidence evidence, Span<float> confidences);
}
