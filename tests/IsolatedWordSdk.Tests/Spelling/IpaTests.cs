using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Tests.Spelling;

public class IpaTests
{
    [Theory]
    [InlineData("/ˈlaɪts ɒn/", "l a ɪ t s ɒ n")]
    [InlineData("[ˈstʰɑːp̚]", "s tʰ ɑ p")]
    [InlineData("t͡ʃɜːʧ", "tʃ ɜ tʃ")]
    [InlineData("ˈʦaɪ̯t", "ts a ɪ t")]
    [InlineData("ni²¹⁴⁻³⁵ xau̯214", "n i x a u")]
    [InlineData("ma˥˩", "m a")]
    [InlineData("gəʊ", "ɡ ə ʊ")]
    [InlineData("ˈbʌt.n̩", "b ʌ t ə n")]
    [InlineData("bõ", "b o\u0303")]
    [InlineData("ˈpat.to", "p a t o")]
    [InlineData("mɔː(r)", "m ɔ r | m ɔ")]
    [InlineData("/ˈiːðə/, /ˈaɪðə/", "i ð ə | a ɪ ð ə")]
    [InlineData("/ɹuːt/ /ɹaʊt/", "ɹ u t | ɹ a ʊ t")]
    [InlineData("/ɡoʊ/ or /ɡəʊ/", "ɡ o ʊ | ɡ ə ʊ")]
    [InlineData("/tɑp/, [tʰɑp][tɒp]", "t ɑ p | tʰ ɑ p | t ɒ p")]
    [InlineData("jɛs / jɛ", "j ɛ s | j ɛ")]
    [InlineData("/ ɔr ɔf /", "ɔ r ɔ f")]
    [InlineData("[sɯ̟ᵝɕi]", "s ɯ ɕ i")]
    [InlineData("[ˈtˢɑɡ̊]", "ts ɑ ɡ")]
    [InlineData("[ˈd⁽ʲ⁾vʲe]", "dʲ vʲ e | d vʲ e")]
    [InlineData("[ᵐbaᶣꜜkˣ]\u200e", "b a k")]
    public void Ipa_is_read_as_dictionaries_write_it(string written, string phones)
    {
        IEnumerable<string> read = Ipa.Parse(written).Select(each => string.Join(' ', each));

        Assert.Equal(phones, string.Join(" | ", read));
    }

    [Theory]
    [InlineData("Stop", "'S' (U+0053)")]
    [InlineData("st@p", "'@'")]
    [InlineData("停", "U+505C")]
    [InlineData("a😀", "U+1F600")]
    [InlineData("/ˈ/", "0 phones")]
    public void What_is_not_ipa_is_named(string written, string message)
    {
        Check.Fails<ArgumentException>(() => new RecognizerBuilder().EnrollIpa("word", written), message);
    }

    [Fact]
    public void What_is_written_reads_back_the_same()
    {
        string[] pieces = ["a", "t", "s", "ʃ", "t͡s", "d", "ʒ", "ʰ", "ʲ", "\u0303", "ː", "n̩", " ", "ə", "ɕ"];
        Check.Property(500, random =>
        {
            string text = $"a{string.Concat(random.GetItems(pieces, 8))}";
            string[] phones = Ipa.Parse(text).Single();

            Assert.Equal(phones, Ipa.Parse(Ipa.Write(phones)).Single());
        });
    }

    [Theory]
    [InlineData("ɓ", "b", "m")]
    [InlineData("ɸ", "f", "s")]
    [InlineData("ɳ", "n", "d")]
    [InlineData("ʏ", "y", "a")]
    [InlineData("kʷ", "k", "ɡ")]
    [InlineData("ɶ", "œ", "i")]
    public void A_phone_lies_nearer_to_its_neighbour_on_the_chart(string phone, string near, string far)
    {
        Assert.True(Articulation.Distance(phone, near) < Articulation.Distance(phone, far));
    }
}
