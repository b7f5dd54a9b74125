"""English as the SDK reads it: the CMU dictionary's pronunciations, in the phones that Arpabet.cs gives them."""

import re
from collections import defaultdict
from pathlib import Path

from pronounce import Word, pronounce, split_word

POCKETSPHINX_DICTIONARY = Path("/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict")

IPA = dict(pair.split(">") for pair in """
    AA>ɑ AE>æ AH>ə AO>ɔ AW>aʊ AY>aɪ EH>ɛ ER>ɚ EY>eɪ IH>ɪ IY>i OW>oʊ OY>ɔɪ UH>ʊ UW>u B>b CH>tʃ D>d DH>ð F>f G>ɡ HH>h
    JH>dʒ K>k L>l M>m N>n NG>ŋ P>p R>ɹ S>s SH>ʃ T>t TH>θ V>v W>w Y>j Z>z ZH>ʒ""".split())
STRONG_AH = "ʌ"

PHONES = sorted({STRONG_AH, *(phone for sound in IPA.values() for phone in split_word(sound))})

VOWEL_LETTERS = "aeiou"
WRITTEN_WORD = re.compile(r"\w+(?:'\w+)*")


def find_strong_ah(spelling: str, arpabet: list[str]) -> int | None:
    """The place of a vowel as in "cup". The dictionary writes it like that of "the", so the spelling must tell."""
    vowels = [place for place, name in enumerate(arpabet) if name[0].lower() in VOWEL_LETTERS]
    first_letter = next((letter for letter in spelling if letter in VOWEL_LETTERS), None)
    is_strong = first_letter == "u" or (first_letter == "o" and len(vowels) == 1)
    return vowels[0] if is_strong and vowels and arpabet[vowels[0]] == "AH" else None


def to_phones(spelling: str, arpabet: list[str]) -> Word:
    strong = find_strong_ah(spelling, arpabet)
    sounds = [STRONG_AH if place == strong else IPA[name] for place, name in enumerate(arpabet)]
    return split_word("_".join(sounds))


class Dictionary:
    def __init__(self, path: Path) -> None:
        self._entries: dict[str, list[list[str]]] = defaultdict(list)
        for line in path.read_text(encoding="utf-8").splitlines():
            entry, *arpabet = line.split()
            self._entries[entry.split("(")[0]].append(arpabet)

    def pronounce(self, text: str) -> list[list[Word]]:
        """The ways to say each word, the usual one first. espeak-ng reads a word that is not listed."""
        spellings = WRITTEN_WORD.findall(text.lower().replace("’", "'"))
        return [ways for spelling in spellings for ways in self._look_up(spelling)]

    def _look_up(self, spelling: str) -> list[list[Word]]:
        """A number may become several words."""
        if spelling in self._entries:
            return [[to_phones(spelling, arpabet) for arpabet in self._entries[spelling]]]
        return [[word] for word in pronounce(spelling, "en") or []]
