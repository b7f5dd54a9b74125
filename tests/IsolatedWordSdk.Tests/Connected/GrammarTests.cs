using System.Text.RegularExpressions;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Tests.Connected;

public class GrammarTests
{
    [Fact]
    public void A_grammar_accepts_what_the_same_regular_expression_does() => Check.Property(150, random =>
    {
        string text = Expression(random, depth: 3);
        (Automaton automaton, var regex) = (GrammarCompiler.Compile(Grammar.Parse(text), ["a", "b", "c"]), new Regex($"^({text})$", RegexOptions.IgnorePatternWhitespace | RegexOptions.NonBacktracking));
        foreach (int[] units in Enumerable.Range(0, 60).Select(_ => random.GetItems([0, 1, 2], random.Next(6))))
        {
            Assert.Equal(regex.IsMatch(string.Concat(units.Select(unit => "abc"[unit]))), automaton.Accepts(units));
        }
    });

    [Theory]
    [InlineData("", "a word")]
    [InlineData("(a | b", "')'")]
    [InlineData("a ]", "its end")]
    [InlineData("a{3,2}", "smaller count")]
    public void A_bad_grammar_says_what_it_needs(string text, string need) => Check.Fails<FormatException>(() => Grammar.Parse(text), need);

    [Theory]
    [InlineData("a b c", "a x c", 1, 0, 0)]
    [InlineData("a b c", "b c", 0, 0, 1)]
    [InlineData("a", "a a a", 0, 2, 0)]
    [InlineData("k i t t e n", "s i t t i n g", 2, 1, 0)]
    public void Word_errors_are_the_fewest_edits(string said, string heard, int substituted, int inserted, int deleted) =>
        Assert.Equal(new WordErrors(substituted, inserted, deleted, said.Split(' ').Length), WordErrors.Between(said.Split(' '), heard.Split(' ')));

    private static string Expression(Random random, int depth) => (depth == 0 ? 0 : random.Next(4)) switch
    {
        0 => $"{"abc."[random.Next(4)]}",
        1 => $"{Expression(random, depth - 1)} {Expression(random, depth - 1)}",
        2 => $"({Expression(random, depth - 1)} | {Expression(random, depth - 1)})",
        _ => $"({Expression(random, depth - 1)}){random.GetItems(["?", "*", "+", "{2}", "{1,2}"], 1)[0]}",
    };
}
