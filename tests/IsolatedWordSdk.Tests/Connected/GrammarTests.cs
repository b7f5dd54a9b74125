using System.Text.RegularExpressions;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Tests.Connected;

public class GrammarTests
{
    [Fact]
    public void A_grammar_accepts_what_the_same_regular_expression_does()
    {
        Check.Property(150, random =>
        {
            string text = Expression(random, depth: 3);
            var regex = new Regex($"^({text})$", RegexOptions.IgnorePatternWhitespace | RegexOptions.NonBacktracking);

            Automaton automaton = GrammarCompiler.Compile(Grammar.Parse(text), ["a", "b", "c"]);

            for (int trial = 0; trial < 60; trial++)
            {
                int[] units = random.GetItems([0, 1, 2], random.Next(6));
                string letters = string.Concat(units.Select(unit => "abc"[unit]));
                Assert.Equal(regex.IsMatch(letters), automaton.Accepts(units));
            }
        });
    }

    [Theory]
    [InlineData("", "a word")]
    [InlineData("(a | b", "')'")]
    [InlineData("a ]", "its end")]
    [InlineData("a{3,2}", "smaller count")]
    public void A_bad_grammar_says_what_it_needs(string text, string need) =>
        Check.Fails<FormatException>(() => Grammar.Parse(text), need);

    [Theory]
    [InlineData("a b c", "a x c", 1, 0, 0)]
    [InlineData("a b c", "b c", 0, 0, 1)]
    [InlineData("a", "a a a", 0, 2, 0)]
    [InlineData("k i t t e n", "s i t t i n g", 2, 1, 0)]
    public void Word_errors_are_the_fewest_edits(string said, string heard, int substituted, int inserted, int deleted)
    {
        string[] saidWords = said.Split(' ');

        WordErrors errors = WordErrors.Between(saidWords, heard.Split(' '));

        Assert.Equal(new WordErrors(substituted, inserted, deleted, saidWords.Length), errors);
    }

    /// <summary>Random text that is both a grammar and a regular expression.</summary>
    private static string Expression(Random random, int depth)
    {
        int kind = depth == 0 ? 0 : random.Next(4);
        return kind switch
        {
            0 => random.Pick("a", "b", "c", "."),
            1 => $"{Part()} {Part()}",
            2 => $"({Part()} | {Part()})",
            _ => $"({Part()}){Repetition()}",
        };

        string Part() => Expression(random, depth - 1);

        string Repetition() => random.Pick("?", "*", "+", "{2}", "{1,2}");
    }
}
