"""An episode: a vocabulary's takes, and tracks in which its commands and much else are heard."""

import csv
import pickle
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy.io import wavfile
from scipy.signal import resample_poly

import commands
import degrade
from bands import RATE, Floats
from commands import Command, pick
from corpus import ARABIC, FULL_SCALE
from rooms import LONGEST_SOUND, Microphone, Rooms, Said, Track, lose_faint_edges
from sounds import log_uniform
from voices import Lexicon

TAKES_OF_SPEAKER = 6
MOST_TAKES = 500
TRACKS = 5
SAYINGS_IN_TRACK = 8
TRIES = 30

WORDS_IN_STRING = [2, 2, 3, 4]

# What a track's sayings are. "Spotted" is a command that breaks into talk, and "prompted" one that follows it closely.
KIND_SHARES = {
    "command": 0.38, "prompted": 0.03, "spotted": 0.12, "other": 0.2, "twin": 0.14, "half": 0.07, "more": 0.06,
}

# A "changed" string has one other word among commands.
KIND_SHARES_OF_STRINGS = {"command": 0.55, "spotted": 0.12, "other": 0.2, "changed": 0.13}


@dataclass(frozen=True)
class Shares:
    """How often each source is drawn, and each way to enrol.

    Words are enrolled by takes, by their phones, half by each, or by both. Or takes are heard in strings.
    """

    sources: dict[str, float]
    ways: dict[str, float]


FOR_WORDS = Shares(
    sources={ARABIC: 0.72, "speechocean": 0.15, "speech-commands": 0.04,
             "eu": 0.03, "it": 0.02, "tr": 0.02, "cs": 0.02},
    ways={"takes": 0.9, "mixed": 0.05, "both": 0.05})

# The Arabic words' pronunciations are rough, so they have less say over what is typed.
FOR_PATHS = Shares(
    sources={ARABIC: 0.45, "speechocean": 0.27, "speech-commands": 0.12,
             "eu": 0.04, "it": 0.04, "tr": 0.04, "cs": 0.04},
    ways={"phones": 0.65, "strings": 0.35})


@dataclass(frozen=True)
class Truth:
    """What is said in each of an episode's tracks."""

    tracks: list[list[Said]]


def choose(rng: Generator, shares: dict[str, float]) -> str:
    return str(rng.choice(list(shares), p=list(shares.values())))


def save(track: Track, rate: int, path: Path) -> None:
    samples = resample_poly(track.samples, rate, RATE)
    scale = FULL_SCALE / 2 / (np.abs(samples).max() + 1e-9)
    wavfile.write(path, rate, (scale * samples).round().astype(np.int16))


def write_tracks(tracks: list[Track], rate: int, folder: Path) -> None:
    """The truth comes last, and so marks an episode as whole."""
    for index, track in enumerate(tracks):
        save(track, rate, folder / f"track-{index}.wav")
    (folder / "truth.pickle").write_bytes(pickle.dumps(Truth([track.said for track in tracks])))


class Episode:
    """All that is random in it follows from its number."""

    def __init__(self, number: int, lexicons: dict[str, Lexicon], rooms: Rooms, shares: Shares) -> None:
        self._rng = rng = np.random.default_rng(number)
        self._rooms = rooms
        self._source = choose(rng, shares.sources)
        self._lexicon = lexicons[self._source]
        self._is_own_voice = rng.random() < {ARABIC: 0.6, "speechocean": 0.2}.get(self._source, 0)
        self._rate = RATE // 2 if rng.random() < 0.3 else RATE
        self._microphone = Microphone.choose(rng)
        self._is_gated = rng.random() < 0.2

        speakers = sorted({speaker for voices in self._lexicon.values() for speaker in voices})
        rng.shuffle(speakers)
        if self._is_own_voice:
            takes = pick(rng, [1, 1, 2, 3, 3, 3, 4]) if self._source == ARABIC else 1
            self._enrolled = self._tested = speakers[:1]
            self._enrolled_takes, self._tested_takes = range(takes), range(takes, TAKES_OF_SPEAKER)
        else:
            self._enrolled, self._tested = speakers[len(speakers) // 3:], speakers[:len(speakers) // 3]
            self._enrolled_takes, self._tested_takes = range(pick(rng, [1, 1, 1, 2, 5])), range(TAKES_OF_SPEAKER)
        self._voices = pick(rng, [1, 2, 3, 3, 5, 5, 5, 8, 12, 20, 60])
        self._words = [word for word, voices in self._lexicon.items() if not voices.keys().isdisjoint(self._tested)]
        self._short_share = pick(rng, [0, 0, 0.5, 1, 1]) if self._source == ARABIC else 0
        self._phrase_share = pick(rng, [0, 0, 0.3, 0.6]) if self._source == ARABIC else 0
        self._takes = self._enrol()
        self._way = choose(rng, shares.ways)
        self._spelled = self._spell() if self._way not in ("takes", "strings") else []

    def write(self, folder: Path) -> None:
        """Writes the audio, the takes and spelled words, and the truth. An episode with no vocabulary is left out."""
        if not self._takes:
            return

        folder.mkdir(parents=True, exist_ok=True)
        is_spoiled = self._rng.random() < 0.15
        rows = [["path", "word", "speaker"]]
        for command, takes in self._takes.items():
            for speaker, samples in takes:
                rows.append([f"take-{len(rows)}.wav", command.name, speaker])
                save(self._hear(self._as_clip(samples), is_spoiled), self._rate, folder / rows[-1][0])
        with (folder / "takes.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        spellings = "".join(f"{command.name}\t{command.name}\n" for command in self._spelled)
        (folder / "spelled.txt").write_text(spellings, encoding="utf-8")
        if self._way == "strings":
            (folder / "grammar.txt").write_text(".+", encoding="utf-8")
        write_tracks(list(self._make_tracks()), self._rate, folder)

    def _invent(self) -> Command:
        return commands.invent(self._rng, self._words, self._short_share, self._phrase_share)

    def _enrol(self) -> dict[Command, list[tuple[str, Floats]]]:
        rng = self._rng
        size = rng.uniform(50, 200) if rng.random() < 0.04 else log_uniform(rng, 0.7, 24)
        has_enough = min(self._voices, 3) if not self._is_own_voice else 1
        takes: dict[Command, list[tuple[str, Floats]]] = {}
        for _ in range(TRIES * round(size)):
            command = self._invent()
            if len(takes) >= round(size) or command.outline in {other.outline for other in takes}:
                continue

            able = [speaker for speaker in self._enrolled if self._can_say(command, speaker, 0)]
            is_testable = any(self._can_say(command, speaker, self._tested_takes[0]) for speaker in self._tested)
            if is_testable and len(able) >= has_enough:
                said = [(speaker, take) for take in self._enrolled_takes for speaker in able[:self._voices]]
                audio = [(speaker, command.say(rng, self._lexicon, speaker, [take]))
                         for speaker, take in said[:max(1, MOST_TAKES // round(size))]]
                takes[command] = [(speaker, samples) for speaker, samples in audio if samples is not None]
        return takes

    def _spell(self) -> list[Command]:
        """The commands that are enrolled by their phones. They may lose their takes."""
        spelled = list(self._takes)[::2 if self._way == "mixed" else 1]
        if self._way != "both":
            self._takes.update({command: [] for command in spelled})
        return spelled

    def _can_say(self, command: Command, speaker: str, take: int) -> bool:
        return all(len(self._lexicon[part.word].get(speaker, [])) > take for part in command.parts)

    def _choose_command(self, kind: str) -> Command | None:
        rng = self._rng
        enrolled = pick(rng, list(self._takes))
        match kind:
            case "other":
                # The nearest of a few, so that natural twins turn up.
                others = [self._invent() for _ in range(pick(rng, [1, 1, 4, 12]))]
                edits = {other: commands.count_edits(other.outline, enrolled.outline) for other in others}
                fresh = [other for other in others if edits[other] > 0]
                return min(fresh, key=edits.__getitem__) if fresh else None
            case "twin":
                return commands.make_twin(rng, enrolled, self._words)
            case "half":
                return commands.halve(rng, enrolled)
            case "more":
                return commands.lengthen(rng, enrolled, self._words)
        return enrolled

    def _say(self, kind: str) -> tuple[Command, Floats] | None:
        said = [self._say_word("other" if kind == "changed" else kind)]
        if self._way == "strings":
            kind_of_rest = "other" if kind == "other" else "command"
            said += [self._say_word(kind_of_rest) for _ in range(pick(self._rng, WORDS_IN_STRING) - 1)]
        found = [said[index] for index in self._rng.permutation(len(said))]
        words = [word for word in found if word]
        if len(words) < len(found):
            return None
        parts = tuple(part for command, _ in words for part in command.parts)
        return Command(parts), np.concatenate([samples for _, samples in words])

    def _say_word(self, kind: str) -> tuple[Command, Floats] | None:
        """Something of that kind by a tested speaker. Only a command may have a command's phones."""
        outlines = {command.outline for command in self._takes}
        for _ in range(TRIES):
            command = self._choose_command(kind)
            if command is None or (command.outline in outlines) != (kind in ("command", "prompted", "spotted")):
                continue
            able = [speaker for speaker in self._tested if self._can_say(command, speaker, self._tested_takes[0])]
            samples = command.say(self._rng, self._lexicon, pick(self._rng, able), self._tested_takes) if able else None
            if samples is not None:
                return command, samples
        return None

    def _as_clip(self, samples: Floats, kind: str | None = None, text: str = "") -> Track:
        margin = 0 if self._rng.random() < 0.4 else self._rng.uniform(0.1, 0.5)
        track = Track()
        track.pause(margin)
        track.add(lose_faint_edges(self._rng, samples) if self._is_gated else samples, kind, text)
        track.pause(margin)
        return track

    def _as_stream(self, kinds: Sequence[str]) -> Track:
        rng = self._rng
        track = Track()
        for kind in kinds:
            if (found := self._say(kind)) is None:
                continue
            track.pause(rng.uniform(0.5, 1) + (self._way == "strings"))
            if kind in ("prompted", "spotted"):
                track.add(self._rooms.chatter(rng, rng.uniform(0.6, 2)), "chatter")
                track.pause(rng.uniform(0.15, 0.5) if kind == "prompted" else 0)
            elif rng.random() < 0.1:
                track.add(degrade.at_level(self._rooms.sounds.event(rng), degrade.below(rng, -3, 10)))
                track.pause(rng.uniform(0, 0.3))
            track.add(found[1], kind, found[0].name)
            if kind == "spotted":
                track.add(self._rooms.chatter(rng, 0.4), "chatter")
        track.pause(0.5)
        return track

    def _make_tracks(self) -> Iterator[Track]:
        rng = self._rng
        for _ in range(TRACKS):
            is_spoiled = rng.random() < 0.55
            shares = KIND_SHARES_OF_STRINGS if self._way == "strings" else KIND_SHARES
            kinds = [choose(rng, shares) for _ in range(SAYINGS_IN_TRACK)]
            if rng.random() < 0.7:
                yield self._hear(self._as_stream(kinds), is_spoiled)
                continue
            for kind in kinds:
                if kind not in ("prompted", "spotted") and (found := self._say(kind)):
                    yield self._hear(self._as_clip(found[1], kind, found[0].name), is_spoiled)

        # Talk in the vocabulary's own language holds its words, and much that is like them.
        has_own_talk = self._source not in (ARABIC, "speech-commands")
        talk = self._rooms.talk(rng, 60, self._source) if has_own_talk else self._rooms.talk(rng, 30)
        yield self._hear(talk, is_spoiled=rng.random() < 0.3)
        yield Track(degrade.at_level(self._rooms.sounds.background(rng, LONGEST_SOUND), degrade.UNCHANGED))

    def _hear(self, track: Track, is_spoiled: bool) -> Track:
        """One voice mostly keeps to the microphone that it enrolled with."""
        rng = self._rng
        has_other_microphone = rng.random() < (0.08 if self._is_own_voice else 0.5)
        track = (Microphone.choose(rng) if has_other_microphone else self._microphone).hear(track)
        return self._rooms.spoil(rng, track) if is_spoiled else self._rooms.keep_clean(rng, track)
