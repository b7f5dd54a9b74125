"""Finds the optional speech corpora, each in the layout that its publisher gives it. A missing one yields nothing."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

LIBRISPEECH = "librispeech"
ARCTIC = "arctic"
GERMAN_VOICE = "rhasspy-de"
DUTCH_VOICES = "rhasspy-nl"

# These have too few voices to hold one out.
STUDIO_SOURCES = {ARCTIC, GERMAN_VOICE, DUTCH_VOICES}

# Rhasspy's voices that come with a metadata.csv, with their sources and languages.
RHASSPY_VOICES = {"kerstin": (GERMAN_VOICE, "de"), "nathalie": (DUTCH_VOICES, "nl"), "flemishguy": (DUTCH_VOICES, "nl")}

# Few clips of a small language have been voted on. The aligner drops those that fit their text worst.
COMMON_VOICE_LISTS = ["validated.tsv", "other.tsv"]
SPEAKER_ID_LENGTH = 8

# Speech Commands' words are for evaluation, so no recording of one alone is trained on, whoever made it.
COMMAND_WORDS = {"yes", "no", "up", "down", "left", "right", "on", "off", "stop", "go"}

FESTIVAL_PROMPT = re.compile(r'\( *(\S+) +"(.*)" *\)')


class Recording(NamedTuple):
    path: Path
    source: str
    speaker: str
    language: str
    text: str


def read_lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def find_librispeech(corpora: Path) -> Iterator[Recording]:
    """The text is put in lower case, or espeak-ng would spell short words out."""
    for transcript in sorted(corpora.glob("LibriSpeech/*/*/*/*.trans.txt")):
        reader = transcript.parent.parent.name
        for line in read_lines(transcript):
            name, text = line.split(maxsplit=1)
            yield Recording(transcript.with_name(f"{name}.flac"), LIBRISPEECH, reader, "en", text.lower())


def find_arctic(corpora: Path) -> Iterator[Recording]:
    for voice in sorted(corpora.glob("cmu_us_*_arctic")):
        prompts = (voice / "etc" / "txt.done.data").read_text(encoding="utf-8")
        for name, text in FESTIVAL_PROMPT.findall(prompts):
            yield Recording(voice / "wav" / f"{name}.wav", ARCTIC, voice.name, "en", text)


def find_kathleen(corpora: Path) -> Iterator[Recording]:
    """Rhasspy's English voice reads Arctic's prompts."""
    for prompt in sorted(corpora.glob("dataset-voice-kathleen/data/*.txt")):
        yield Recording(prompt.with_suffix(".wav"), ARCTIC, "kathleen", "en", prompt.read_text("utf-8").strip())


def find_rhasspy(corpora: Path) -> Iterator[Recording]:
    """They are sources of their own, so that one voice does not outweigh the many in Common Voice."""
    for speaker, (source, language) in RHASSPY_VOICES.items():
        voice = corpora / f"dataset-voice-{speaker}"
        if voice.exists():
            texts = dict(line.split("|", maxsplit=1) for line in read_lines(voice / "metadata.csv"))
            for path in sorted([*voice.glob("verified/*.flac"), *voice.glob("wavs/*.wav")]):
                if path.stem in texts:
                    yield Recording(path, source, speaker, language, texts[path.stem])


def find_common_voice(corpora: Path) -> Iterator[Recording]:
    lists = sorted(path for name in COMMON_VOICE_LISTS for path in corpora.glob(f"cv-corpus-*/*/{name}"))
    for path in lists:
        language = path.parent.name
        for row in csv.DictReader(read_lines(path), delimiter="\t", quoting=csv.QUOTE_NONE):
            speaker = row["client_id"][:SPEAKER_ID_LENGTH]
            yield Recording(path.parent / "clips" / row["path"], language, speaker, language, row["sentence"])


def is_command_word(recording: Recording) -> bool:
    words = re.findall(r"\w+", recording.text.lower())
    return recording.language == "en" and COMMAND_WORDS.issuperset(words)


def find_recordings(corpora: Path) -> list[Recording]:
    """All that may be trained on. A corpus may lack some of the files that it lists."""
    finders = [find_librispeech, find_arctic, find_kathleen, find_rhasspy, find_common_voice]
    listed = (recording for find in finders for recording in find(corpora))
    return [recording for recording in listed if recording.path.exists() and not is_command_word(recording)]
