namespace IsolatedWordSdk.Connected;

/// <summary>Gives a value, from a rule's scope and the words that the rule has matched so far.</summary>
internal delegate ScriptValue Expression(RuleScope scope, string text);

/// <summary>A statement that sets the rule's value, or the property of it that <paramref name="Path"/> leads to.</summary>
internal sealed record Assignment(string[] Path, Expression Value);

/// <summary>The statements of one SRGS tag. Immutable.</summary>
internal sealed class Script(IReadOnlyList<Assignment> statements)
{
    public void Run(RuleScope scope, string text)
    {
        foreach (Assignment statement in statements)
        {
            ScriptValue value = statement.Value(scope, text);
            scope.Out = (scope.Out ?? ScriptValue.Empty).With(statement.Path, value);
        }
    }
}
