using System.Text.Json;

namespace IsolatedWordSdk.Tests.Support;

internal static class JsonFields
{
    public static string Text(this JsonElement element, string name) => element.GetProperty(name).GetString();

    public static int Integer(this JsonElement element, string name) => element.GetProperty(name).GetInt32();
}
