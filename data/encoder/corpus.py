"""The training speech: who says which phones, where the samples are, and what is kept out of training."""

import csv
import itertools
import pickle
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO

import numpy as np

import published
from audio import decode, decode_each
from bands import RATE, Floats
from pronounce import Word, pronounce

SILENCE = 0
FULL_SCALE = 32768

# A rarer phone loses its diacritic. If it is rare even so, its utterances are dropped.
LEAST_OCCURRENCES = 60

UNHEARD_LANGUAGES = {"cs", "eu", "it", "tr"}
ONE_SPEAKER_IN = 12
ONE_ARABIC_SPEAKER_IN = 3

ARABIC = "arabic"
FESTVOX = "festvox"

# Festvox's own names for its phones, which come with the corpus and follow the stress.
FESTVOX_PHONES = dict(pair.split(">") for pair in """
    a>ɐ aa>a ay>ə ae>ɪ e>ɪ ee>e i>ɪ ii>i oo>o u>ʊ ur>ʊ uu>u y>ɨ yy>ɨ j>j c>ts ch>tɕ sh>ʂ sch>ɕ zh>ʐ h>x hh>xʲ
    b>b bb>bʲ d>d dd>dʲ f>f ff>fʲ g>ɡ gg>ɡʲ k>k kk>kʲ l>l ll>lʲ m>m mm>mʲ n>n nn>nʲ p>p pp>pʲ r>r rr>rʲ
    s>s ss>sʲ t>t tt>tʲ v>v vv>vʲ z>z zz>zʲ""".split())


@dataclass(frozen=True)
class Utterance:
    """One clip. Its source is a corpus or, in Common Voice, a language. Its words are espeak-ng's phones."""

    source: str
    speaker: str
    words: list[Word]
    is_held_out: bool
    start: int = 0
    end: int = 0

    # What is said, if it is English.
    english: str = ""


Clip = tuple[Utterance, np.ndarray]


class Corpus:
    """What `prepare` left in a folder. A phone is known by its index in `phones`, where silence comes first."""

    def __init__(self, work: Path) -> None:
        self.utterances: list[Utterance] = pickle.loads((work / "utterances.pickle").read_bytes())
        heard = {phone for utterance in self.utterances for word in utterance.words for phone in word}
        self.phones = ["", *sorted(heard)]
        self._indices = {phone: index for index, phone in enumerate(self.phones)}
        self._samples = np.asarray(np.memmap(work / "speech.pcm", np.int16, "r"))

    def has_phones(self, word: Word) -> bool:
        return all(phone in self._indices for phone in word)

    def indices(self, word: Word) -> list[int]:
        return [self._indices[phone] for phone in word]

    def samples(self, utterance: Utterance, start: int = 0, end: int | None = None) -> Floats:
        return self._samples[utterance.start:utterance.end][start:end].astype(np.float32) / FULL_SCALE


def read_manifest(folder: Path) -> Iterator[tuple[dict[str, str], np.ndarray]]:
    """Each row of a folder's index with its samples."""
    with (folder / "index.csv").open(encoding="utf-8", newline="") as file:
        for path, rows in itertools.groupby(csv.DictReader(file), key=lambda row: row["path"]):
            samples = decode(folder / path)
            for row in rows:
                yield row, samples[round(float(row["start"]) * RATE):round(float(row["end"]) * RATE)]


def transcribe(source: str, speaker: str, language: str, text: str) -> Utterance | None:
    """None if espeak-ng cannot read the text."""
    words = pronounce(text, language)
    if words is None:
        return None
    is_unheard_speaker = zlib.crc32(speaker.encode()) % ONE_SPEAKER_IN == 0 and source not in published.STUDIO_SOURCES
    is_held_out = is_unheard_speaker or source in UNHEARD_LANGUAGES
    return Utterance(source, speaker, words, is_held_out, english=text if language == "en" else "")


def read_sentences(folder: Path) -> Iterator[Clip]:
    for row, samples in read_manifest(folder):
        is_common_voice = row["path"].startswith("common-voice")
        source = row["language"] if is_common_voice else Path(row["path"]).stem.rstrip("-0123456789")
        if utterance := transcribe(source, row["speaker"], row["language"], row["text"]):
            yield utterance, samples


def read_published(corpora: Path) -> Iterator[Clip]:
    recordings = published.find_recordings(corpora)
    for recording, samples in zip(recordings, decode_each([recording.path for recording in recordings])):
        if utterance := transcribe(recording.source, recording.speaker, recording.language, recording.text):
            yield utterance, samples


def read_arabic(folder: Path) -> Iterator[Clip]:
    """Every other word is held out too, so that some isolated words are new in both respects.

    The corpus is labelled in English. The pronunciations in arabic.tsv are model-labelled.
    """
    lines = Path(__file__).with_name("arabic.tsv").read_text(encoding="utf-8").splitlines()
    pronunciations = dict(line.split("\t") for line in lines)
    unheard_words = list(pronunciations)[1::2]
    for row, samples in read_manifest(folder):
        is_unheard_speaker = int(row["speaker"].lstrip("s")) % ONE_ARABIC_SPEAKER_IN == 0
        word = tuple(pronunciations[row["word"]].split())
        yield Utterance(ARABIC, row["speaker"], [word], is_unheard_speaker or row["word"] in unheard_words), samples


def read_festvox(voice: Path) -> Iterator[Clip]:
    """The labels do not mark words, so each stretch between pauses counts as one."""
    for labels in sorted(voice.glob("lab/*.lab")):
        names = [line.split()[2] for line in labels.read_text().splitlines()[1:]]
        stretches = itertools.groupby(names, key=lambda name: name == "pau")
        words = [tuple(FESTVOX_PHONES[name] for name in run) for is_pause, run in stretches if not is_pause]
        samples = np.fromfile(voice / "wav" / f"{labels.stem}.wav", np.int16, offset=44)
        yield Utterance(FESTVOX, FESTVOX, words, is_held_out=False), samples


def count_phones(utterances: list[Utterance]) -> Counter[str]:
    trained = (utterance for utterance in utterances if not utterance.is_held_out)
    return Counter(phone for utterance in trained for word in utterance.words for phone in word)


def without_rare_phones(utterances: list[Utterance], counted: list[Utterance]) -> list[Utterance]:
    """Rarity is judged on `counted` alone."""
    counts = count_phones(counted)

    def simplify_word(word: Word) -> Word:
        return tuple(phone if counts[phone] >= LEAST_OCCURRENCES else phone.rstrip("ʰʲ\u0303") for phone in word)

    def simplify(utterance: Utterance) -> Utterance:
        return replace(utterance, words=list(map(simplify_word, utterance.words)))

    simplified_counts = count_phones(list(map(simplify, counted)))
    common = {phone for phone, count in simplified_counts.items() if count >= LEAST_OCCURRENCES}
    return [utterance for utterance in map(simplify, utterances) if all(map(common.issuperset, utterance.words))]


def append_clips(clips: Iterable[Clip], file: BinaryIO) -> list[Utterance]:
    """Writes the samples, and returns the utterances with their places in the file."""
    utterances = []
    for utterance, samples in clips:
        start = file.tell() // samples.itemsize
        file.write(samples.tobytes())
        utterances.append(replace(utterance, start=start, end=start + len(samples)))
    return utterances


def prepare(corpora: Path, festvox: Path, work: Path) -> None:
    """Decodes all the speech into one file, and lists its utterances in another.

    The optional corpora add no phones, so an encoder that was trained without them can go on with them.
    """
    clips = itertools.chain(read_sentences(corpora / "sentences"), read_arabic(corpora / ARABIC), read_festvox(festvox))
    with (work / "speech.pcm").open("wb") as file:
        required = append_clips(clips, file)
        optional = append_clips(read_published(corpora), file)
    utterances = without_rare_phones(required + optional, counted=required)
    (work / "utterances.pickle").write_bytes(pickle.dumps(utterances))
