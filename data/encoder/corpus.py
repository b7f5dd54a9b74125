"""The training speech: who says which phones, where the samples are, and what is kept out of training."""

import csv
import itertools
import pickle
import subprocess
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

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
    """One clip. Its source is a corpus or, in Common Voice, a language."""

    source: str
    speaker: str
    words: list[Word]
    is_held_out: bool
    start: int = 0
    end: int = 0


Clip = tuple[Utterance, np.ndarray]


class Corpus:
    """What `prepare` left in a folder. A phone is known by its index in `phones`, where silence comes first."""

    def __init__(self, work: Path) -> None:
        self.utterances: list[Utterance] = pickle.loads((work / "utterances.pickle").read_bytes())
        heard = {phone for utterance in self.utterances for word in utterance.words for phone in word}
        self.phones = ["", *sorted(heard)]
        self._indices = {phone: index for index, phone in enumerate(self.phones)}
        self._samples = np.asarray(np.memmap(work / "speech.pcm", np.int16, "r"))

    def indices(self, word: Word) -> list[int]:
        return [self._indices[phone] for phone in word]

    def samples(self, utterance: Utterance, start: int = 0, end: int | None = None) -> Floats:
        return self._samples[utterance.start:utterance.end][start:end].astype(np.float32) / FULL_SCALE


def decode(path: Path) -> np.ndarray:
    """Any audio file as 16-bit mono samples at the encoder's rate."""
    command = ["ffmpeg", "-v", "error", "-i", str(path), "-ar", str(RATE), "-ac", "1", "-f", "s16le", "-"]
    decoded = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=True)
    return np.frombuffer(decoded.stdout, np.int16)


def read_manifest(folder: Path) -> Iterator[tuple[dict[str, str], np.ndarray]]:
    """Each row of a folder's index with its samples."""
    with (folder / "index.csv").open(encoding="utf-8", newline="") as file:
        for path, rows in itertools.groupby(csv.DictReader(file), key=lambda row: row["path"]):
            samples = decode(folder / path)
            for row in rows:
                yield row, samples[round(float(row["start"]) * RATE):round(float(row["end"]) * RATE)]


def read_sentences(folder: Path) -> Iterator[Clip]:
    for row, samples in read_manifest(folder):
        words = pronounce(row["text"], row["language"])
        if words is None:
            continue
        is_common_voice = row["path"].startswith("common-voice")
        source = row["language"] if is_common_voice else Path(row["path"]).stem.rstrip("-0123456789")
        is_unheard_speaker = zlib.crc32(row["speaker"].encode()) % ONE_SPEAKER_IN == 0
        yield Utterance(source, row["speaker"], words, is_unheard_speaker or source in UNHEARD_LANGUAGES), samples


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


def without_rare_phones(utterances: list[Utterance]) -> list[Utterance]:
    counts = count_phones(utterances)

    def simplify(word: Word) -> Word:
        return tuple(phone if counts[phone] >= LEAST_OCCURRENCES else phone.rstrip("ʰʲ\u0303") for phone in word)

    simplified = [replace(utterance, words=list(map(simplify, utterance.words))) for utterance in utterances]
    common = {phone for phone, count in count_phones(simplified).items() if count >= LEAST_OCCURRENCES}
    return [utterance for utterance in simplified if all(common.issuperset(word) for word in utterance.words)]


def prepare(corpora: Path, festvox: Path, work: Path) -> None:
    """Decodes all the speech into one file, and lists its utterances in another."""
    clips = itertools.chain(read_sentences(corpora / "sentences"), read_arabic(corpora / ARABIC), read_festvox(festvox))
    utterances = []
    written = 0
    with (work / "speech.pcm").open("wb") as file:
        for utterance, samples in clips:
            file.write(samples.tobytes())
            utterances.append(replace(utterance, start=written, end=written + len(samples)))
            written += len(samples)
    (work / "utterances.pickle").write_bytes(pickle.dumps(without_rare_phones(utterances)))
