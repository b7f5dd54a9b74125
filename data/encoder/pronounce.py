"""From text to phones in IPA, by espeak-ng. All languages share one set of symbols, without stress, length or tone."""

import bz2
import ctypes
import re
import unicodedata
from functools import lru_cache
from pathlib import Path

Word = tuple[str, ...]

UNIHAN_READINGS = Path("/usr/share/unicode/Unihan_Readings.txt.bz2")
MANDARIN = "cmn-latn-pinyin"

# Locales whose voice is not named by their first part. Those that espeak-ng lacks borrow one that spells alike.
VOICES = {
    "en": "en-us", "zh-CN": MANDARIN, "zh-TW": MANDARIN, "zh-HK": "yue",
    "cnh": "id", "fy-NL": "nl", "hsb": "pl", "lg": "sw", "mn": "ky", "rw": "sw",
}

# The Thai voice reads letter by letter, and no voice knows the Sakha alphabet.
UNREADABLE = {"th", "sah"}

# Where a voice's output is not IPA, as "written>meant". A third tone is written like the vowel ɜ.
# The tool reads the same table.
CORRECTED = [line.split("\t") for line in (Path(__file__).parent / "espeak.tsv").read_text("utf-8").splitlines()]
CORRECTIONS = {voice: pairs for voices, pairs in CORRECTED for voice in voices.split()}

TONE_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0300": "4"}
IGNORED = re.compile("[ˈˌːˑ0-9\u0361\u0329\u032a\u032f\u033a\u033b\u031d\u030a.:^\"`+\\[-]")
PHONE = re.compile("(?:t[sʃɕʂ]|d[zʒʑʐ]|[^ʰʲˤ\u0303])[ʰʲ\u0303]?")


@lru_cache(maxsize=None)
def espeak() -> ctypes.CDLL:
    library = ctypes.CDLL("libespeak-ng.so.1")
    without_playback = 2
    library.espeak_Initialize(without_playback, 0, None, 0)
    library.espeak_TextToPhonemes.restype = ctypes.c_char_p
    return library


@lru_cache(maxsize=1)
def select_voice(voice: str) -> None:
    if espeak().espeak_SetVoiceByName(voice.encode()) != 0:
        raise ValueError(f"espeak-ng has no voice '{voice}'. Name one for it in VOICES.")


def run_espeak(text: str, voice: str) -> str:
    """Words apart by spaces, and their sounds by underscores."""
    select_voice(voice)
    utf8 = 1
    ipa_with_underscores = 2 | ord("_") << 8
    encoded = text.encode()
    remaining = ctypes.c_char_p(encoded)
    clauses = []
    while remaining.value:
        clause = espeak().espeak_TextToPhonemes(ctypes.byref(remaining), utf8, ipa_with_underscores)
        clauses.append(clause.decode())
    return " ".join(clauses)


@lru_cache(maxsize=None)
def pinyin_readings() -> dict[str, str]:
    """Each Han character's usual reading, such as "zhong1", from Unicode's Unihan database."""
    readings = {}
    with bz2.open(UNIHAN_READINGS, "rt", encoding="utf-8") as lines:
        for line in lines:
            if "\tkMandarin\t" in line and not line.startswith("#"):
                code_point, _, reading = line.split()[:3]
                readings[chr(int(code_point[2:], 16))] = number_tone(reading)
    return readings


def number_tone(syllable: str) -> str:
    letters = unicodedata.normalize("NFD", syllable).replace("u\u0308", "v")
    tone = next((TONE_MARKS[letter] for letter in letters if letter in TONE_MARKS), "5")
    return "".join(letter for letter in letters if letter.isascii()) + tone


def to_pinyin(text: str) -> str | None:
    """The Mandarin voice reads Han characters as English, but pinyin well. None if there are other letters."""
    characters = [character for character in text if character.isalnum()]
    readings = pinyin_readings()
    if not all(character in readings for character in characters):
        return None
    return " ".join(readings[character] for character in characters)


def correct(sounds: str, voice: str) -> str:
    if voice not in CORRECTIONS:
        return sounds
    meant = dict(pair.split(">") for pair in CORRECTIONS[voice].split())
    written = "|".join(map(re.escape, meant))
    return re.sub(written, lambda match: meant[match.group()], sounds)


def split_word(sounds: str) -> Word:
    """A diphthong becomes two phones, and a doubled sound one."""
    plain = IGNORED.sub("", unicodedata.normalize("NFD", sounds)).replace("c\u0327", "ç")
    phones = [phone for sound in plain.split("_") for phone in PHONE.findall(sound)]
    return tuple(phone for index, phone in enumerate(phones) if index == 0 or phone != phones[index - 1])


def pronounce(text: str, locale: str) -> list[Word] | None:
    """The phones of each word, or None if espeak-ng cannot read the text in its language."""
    voice = VOICES.get(locale, locale.split("-")[0])
    readable = to_pinyin(text) if voice == MANDARIN else text
    if readable is None or locale in UNREADABLE:
        return None

    sounds = run_espeak(readable, voice)
    changed_language = "(" in sounds
    if changed_language or "?" in sounds:
        return None
    words = [split_word(word) for word in correct(sounds, voice).split()]
    return [word for word in words if word] or None
