using System.Text.Json;

namespace IsolatedWordSdk.Storage;

/// <summary>All that reading a model of format 2 needs. Its rule has no weights for paths, and takes the usual ones.</summary>
internal class FormatTwo : ModelFormat
{
    public override bool HasMatcher(JsonElement description) => true;

    /// <summary>A compact model kept only the typical frames of a pronunciation, which are searched for as a take.</summary>
    public override JsonElement[] GetPronunciations(JsonElement word) => [];
}
