"""Chooses the clips of each corpus from its publisher's layout. No audio is read here."""

import itertools
import json
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import published

DIGITS = "zero one two three four five six seven eight nine".split()
MANDARIN = ("数字 语音 语言 识别 中国 总工 北京 背景 上海 商行 复旦 饭店 "
            "speech speaker signal process print open close project").split()
WAKE_WORDS = ["amelia", "athena", "computer", "hey chatterbox"]
ORDER_SLOTS = ["size", "roast", "numberOfShots", "coffeeDrink", "milkAmount", "sugarAmount"]

COMMAND_SPEAKERS = 120
MANDARIN_SPEAKERS = slice(1, 27, 5)
MANDARIN_TAKES = 5
WAKE_WORD_TAKES = 45
DIGIT_STRINGS = 40
SHORTEST_DIGIT_STRING = 3
ORDERS = 157
PHONE_SENTENCES = 30

AN4_LINE = re.compile(r"(?:<s> )?(?P<text>.*?)(?: </s>)? \((?P<name>\w+-(?P<speaker>\w+)-\w+)\)")


class Clip(NamedTuple):
    """A publisher's file, what it is called in our folder, and the other cells of its row in the index."""

    source: Path
    name: str
    cells: dict[str, str]


def take_of(source: Path, word: str, speaker: str, number: int) -> Clip:
    """The benchmarks read a take's number from the end of its name."""
    return Clip(source, f"{speaker}/{word}_{number}.wav", {"word": word, "speaker": speaker})


def first_of_each(clips: Iterable[Clip], *columns: str) -> list[Clip]:
    chosen: dict[tuple[str, ...], Clip] = {}
    for clip in clips:
        chosen.setdefault(tuple(clip.cells[column] for column in columns), clip)
    return list(chosen.values())


def digits(source: Path) -> Iterator[Clip]:
    named = [(path.stem.split("_"), path) for path in source.glob("recordings/*_*_*.wav")]
    takes = [(speaker, DIGITS[int(digit)], int(number), path) for (digit, speaker, number), path in named]
    for speaker, word, number, path in sorted(takes):
        yield take_of(path, word, speaker, number)


def commands(source: Path) -> Iterator[Clip]:
    """One take of each command, by some speakers of the test set."""
    listed = [source / name for name in sorted(published.read_lines(source / "testing_list.txt"))]
    takes = [take_of(path, path.parent.name, path.name.split("_")[0], 0) for path in listed]
    chosen = first_of_each((take for take in takes if take.cells["word"] in published.COMMAND_WORDS), "speaker", "word")
    for speaker in sorted({take.cells["speaker"] for take in chosen})[:COMMAND_SPEAKERS]:
        yield from (take for take in chosen if take.cells["speaker"] == speaker)


def mandarin(source: Path) -> Iterator[Clip]:
    """The speakers are numbered, since the publisher names them by their student numbers."""
    folders = list(enumerate(sorted(source.glob("speech_data/*/")), start=1))
    for (place, folder), (label, word) in itertools.product(folders[MANDARIN_SPEAKERS], enumerate(MANDARIN)):
        for number, path in enumerate(sorted(folder.glob(f"*-{label:02}-*.wav"))[:MANDARIN_TAKES]):
            yield take_of(path, word, f"s{place:02}", number)


def wakewords(source: Path) -> Iterator[Clip]:
    for word in WAKE_WORDS:
        paths = sorted(source.glob(f"**/{word.replace(' ', '[-_]')}/**/*.wav"))
        for number, path in enumerate(paths[:WAKE_WORD_TAKES]):
            yield take_of(path, word, "unknown", number)


def digit_strings(source: Path) -> list[Clip]:
    """One string by each of some speakers."""
    audio = {path.stem: path for path in source.glob("wav/*/*/*.wav")}
    strings = []
    for line in map(AN4_LINE.fullmatch, published.read_lines(source / "etc" / "an4_train.transcription")):
        words = line["text"].lower().split() if line else []
        if line and len(words) >= SHORTEST_DIGIT_STRING and set(words) <= set(DIGITS):
            cells = {"words": " ".join(words), "speaker": line["speaker"]}
            strings.append(Clip(audio[line["name"]], f"{line['name']}.wav", cells))
    return first_of_each(strings, "speaker")[:DIGIT_STRINGS]


def orders(source: Path) -> Iterator[Clip]:
    labels = json.loads((source / "data" / "label" / "label.json").read_text(encoding="utf-8"))
    for name in sorted(labels)[:ORDERS]:
        cells = {slot: labels[name]["slots"].get(slot, "").strip() for slot in ORDER_SLOTS}
        yield Clip(source / "data" / "speech" / "clean" / name, name, cells)


def phones(source: Path) -> Iterator[Clip]:
    """A row for each phone. A line of a label file has a phone's end, a colour and its name."""
    for labels in sorted(source.glob("lab/*.lab"))[:PHONE_SENTENCES]:
        name = f"{labels.stem}.wav"
        start = 0.0
        for end, _, phone in map(str.split, published.read_lines(labels)[1:]):
            cells = {"word": phone, "speaker": "nsh", "start": f"{start:.3f}", "end": f"{float(end):.3f}"}
            yield Clip(source / "wav" / name, name, cells)
            start = float(end)


LAYOUTS: dict[str, Callable[[Path], Iterable[Clip]]] = {
    "digits": digits,
    "commands": commands,
    "mandarin": mandarin,
    "wakewords": wakewords,
    "digit-strings": digit_strings,
    "orders": orders,
    "phones": phones,
}
