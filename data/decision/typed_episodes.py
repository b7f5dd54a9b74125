"""Episodes in which real sentences are heard, and what is typed is made to suit them, or nearly."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

import degrade
from bands import RATE
from commands import pick
from corpus import Corpus
from episodes import choose, write_tracks
from rooms import LONGEST_SOUND, Microphone, Rooms, Said, Track
from sounds import log_uniform
from texts import Phrase, Twins, Typed, to_line

SOURCE_SHARES = {
    "speechocean": 0.22, "librispeech": 0.22, "en": 0.26, "speech-commands": 0.04,
    "eu": 0.07, "it": 0.07, "tr": 0.06, "cs": 0.06,
}

# A list has words and phrases, and a grammar sentences. Keywords lie inside sentences.
STYLE_SHARES = {"list": 0.36, "grammar": 0.34, "keywords": 0.3}

# What is typed for a phrase that is said: the phrase, or with one sound or one word changed, or longer, or shorter.
KIND_SHARES = {
    "command": 0.46, "typed twin": 0.12, "changed": 0.12, "half": 0.06, "more": 0.06, "other": 0.18,
}

# Of the commands, this share is typed beside some of its twins.
AMONG_TWINS = 0.25

# In a grammar's command, this share of the words may be left out, and as many that are not said may be put in.
OPTIONAL = 0.15

# Stands among the words of a place that may be left out.
NOTHING = Typed("")

PHRASES_IN_TRACK = 6
PHRASES = 18
TALK_SECONDS = 45
LONGEST_PHRASE = 12
LEAST_PHONES = {"list": 2, "grammar": 5, "keywords": 4}

# A shorter word is no more than a slur between two others.
LEAST_PHONES_OF_WEIGHTY = 3


class TypedEpisode:
    """All that is random in it follows from its number."""

    def __init__(self, number: int, corpus: Corpus, sentences: dict[str, list[Phrase]], twins: Twins,
                 rooms: Rooms) -> None:
        self._rng = rng = np.random.default_rng(number)
        self._corpus = corpus
        self._twins = twins
        self._rooms = rooms
        source = choose(rng, SOURCE_SHARES)
        self._style = "list" if source == "speech-commands" else choose(rng, STYLE_SHARES)
        self._sentences = sentences[source]
        self._talk = sentences["en" if source == "speech-commands" else source]
        self._language = [word for sentence in self._talk for word in sentence.words]
        self._rate = RATE // 2 if rng.random() < 0.15 else RATE

        # Each entry is a sentence or a phrase, and has the words that may stand in each of its places.
        self._entries: list[list[list[Typed]]] = []
        self._said: list[tuple[str, Phrase]] = []

    def write(self, folder: Path) -> None:
        tracks = self._plan_keywords() if self._style == "keywords" else self._plan_commands()
        if not self._entries:
            return

        folder.mkdir(parents=True, exist_ok=True)
        self._write_vocabulary(folder)
        sound = self._rooms.sounds.background(self._rng, LONGEST_SOUND)
        heard = [*map(self._hear, tracks), Track(degrade.at_level(sound, degrade.UNCHANGED))]
        write_tracks(heard, self._rate, folder)

    def _plan_commands(self) -> list[Track]:
        rng = self._rng
        for _ in range(round(log_uniform(rng, 3, PHRASES))):
            phrase = self._choose_phrase()
            kind = choose(rng, KIND_SHARES)
            if self._type(kind, phrase):
                self._said.append((kind, phrase))

        said = [self._said[index] for index in rng.permutation(2 * len(self._said)) % len(self._said)]
        tracks = [self._in_a_row(said[first:first + PHRASES_IN_TRACK])
                  for first in range(0, len(said), PHRASES_IN_TRACK)]
        return [*tracks, self._in_talk(self._choose_talk(), keywords=[])]

    def _plan_keywords(self) -> list[Track]:
        holders = self._choose_talk()
        found = (self._choose_keyword(sentence) for sentence in holders if find_weighty(sentence))
        keywords = [keyword for keyword in found if keyword.phones >= LEAST_PHONES["keywords"]]
        self._entries = [[[word] for word in keyword.words] for keyword in keywords]
        return [self._in_talk(holders, keywords), self._in_talk(self._choose_talk(), keywords=[])]

    def _choose_keyword(self, sentence: Phrase) -> Phrase:
        """It begins and ends with a weighty word, as one that a developer would choose does."""
        weighty = find_weighty(sentence)
        first = pick(self._rng, weighty)
        most_words = pick(self._rng, [1, 1, 2, 2, 3])
        last = max(place for place in weighty if place < first + most_words)
        return sentence.part(first, last + 1)

    def _choose_talk(self) -> list[Phrase]:
        sentences: list[Phrase] = []
        while sum(sentence.seconds_of(len(sentence.words) - 1)[1] for sentence in sentences) < TALK_SECONDS:
            sentences.append(pick(self._rng, self._talk))
        return sentences

    def _choose_phrase(self) -> Phrase:
        """Words that begin or end at a pause, as a command does. Those of a list are mostly few."""
        rng = self._rng
        while True:
            sentence = pick(rng, self._sentences)
            phrase = sentence if rng.random() < 0.4 else pick(rng, list(sentence.between_pauses()))
            count = len(phrase.words)
            most = pick(rng, [1, 1, 1, 2, 2, 3, 5, 7]) if self._style == "list" else LONGEST_PHRASE
            if count > most:
                phrase = phrase.part(count - most, count) if rng.random() < 0.8 else phrase.part(0, most)
            if phrase.phones >= LEAST_PHONES[self._style]:
                return phrase

    def _type(self, kind: str, phrase: Phrase) -> bool:
        """Adds the entries that make a phrase one of that kind, if there can be any."""
        rng = self._rng
        words = phrase.words
        weighty = find_weighty(phrase)
        if kind == "other":
            return True
        if not weighty:
            return False

        place = pick(rng, weighty)
        places = [[word] for word in words]
        match kind:
            case "command" if rng.random() < AMONG_TWINS:
                places[place] += self._find_twins(words[place], pick(rng, [1, 3, 6]))
            case "command" if self._style == "grammar":
                places = self._add_options(places, kept=place)
            case "typed twin":
                places[place] = self._find_twins(words[place], 1)
            case "changed":
                places[place] = [self._choose_word(unlike=words[place])]
            case "half":
                places.insert(pick(rng, [0, len(places), len(places)]), [self._choose_word()])
            case "more":
                places = places[:weighty[-1]] if rng.random() < 0.6 else places[weighty[0] + 1:]

        if places and all(places):
            self._entries.append(places)
        return bool(places) and all(places)

    def _add_options(self, places: list[list[Typed]], kept: int) -> list[list[Typed]]:
        loose = []
        for place, words in enumerate(places):
            is_optional = place != kept and self._rng.random() < OPTIONAL
            loose.append([*words, NOTHING] if is_optional else words)
            if self._rng.random() < OPTIONAL:
                loose.append([pick(self._rng, self._language), NOTHING])
        return loose

    def _find_twins(self, word: Typed, count: int) -> list[Typed]:
        found = (self._twins.find(self._rng, word, self._language) for _ in range(count))
        return list(dict.fromkeys(twin for twin in found if twin))

    def _choose_word(self, unlike: Typed | None = None) -> Typed:
        while True:
            word = pick(self._rng, self._language)
            is_weighty = len(word.phones or word.name) > LEAST_PHONES_OF_WEIGHTY
            if is_weighty and not (unlike and self._twins.are_homophones(word.name, unlike.name)):
                return word

    def _write_vocabulary(self, folder: Path) -> None:
        if self._style in ("list", "keywords"):
            lines = [to_line(words) for entry in self._entries for words in spell_out(entry)]
        else:
            self._loosen()
            words = (word for entry in self._entries for place in entry for word in place)
            lines = [to_line([word]) for word in words if word != NOTHING]
            grammar = " | ".join(" ".join(map(to_choice, entry)) for entry in self._entries)
            (folder / "grammar.txt").write_text(grammar, encoding="utf-8")
        (folder / "spelled.txt").write_text("".join(f"{line}\n" for line in dict.fromkeys(lines)), encoding="utf-8")

    def _loosen(self) -> None:
        """Lets other words stand in each place, as a real grammar does."""
        most_others = pick(self._rng, [0, 2, 5, 12])
        for place in (place for entry in self._entries for place in entry):
            place += [self._choose_word() for _ in range(self._rng.integers(most_others + 1))]

    def _in_a_row(self, said: list[tuple[str, Phrase]]) -> Track:
        track = Track()
        for kind, phrase in said:
            track.pause(self._rng.uniform(0.8, 1.4) if self._style == "list" else self._rng.uniform(1.9, 2.3))
            track.add(phrase.samples(self._corpus), kind, phrase.text)
        track.pause(0.6)
        return track

    def _in_talk(self, sentences: list[Phrase], keywords: list[Phrase]) -> Track:
        track = Track()
        for sentence in sentences:
            track.pause(self._rng.uniform(0.1, 0.8))
            own = [keyword for keyword in keywords if keyword.utterance is sentence.utterance]
            track.said += [*(locate(sentence, "spotted", keyword, track.seconds) for keyword in own),
                           *(locate(sentence, "talk", sentence.part(word, word + 1), track.seconds)
                             for word in range(len(sentence.words)))]
            track.add(sentence.samples(self._corpus))
        return track

    def _hear(self, track: Track) -> Track:
        rng = self._rng
        track = Microphone.choose(rng).hear(track)
        return self._rooms.spoil(rng, track) if rng.random() < 0.45 else self._rooms.keep_clean(rng, track)


def find_weighty(phrase: Phrase) -> list[int]:
    spoken = phrase.utterance.words[phrase.first:phrase.end]
    return [place for place, phones in enumerate(spoken) if len(phones) >= LEAST_PHONES_OF_WEIGHTY]


def locate(sentence: Phrase, kind: str, part: Phrase, seconds: float) -> Said:
    """A part of a sentence that begins so many seconds into a track."""
    start, end = sentence.seconds_of(part.first)[0], sentence.seconds_of(part.end - 1)[1]
    return Said(kind, part.text, seconds + start, seconds + end)


def spell_out(entry: list[list[Typed]]) -> Iterator[list[Typed]]:
    """Each phrase of an entry that has a choice in one place at most."""
    for option in range(max(map(len, entry))):
        yield [words[min(option, len(words) - 1)] for words in entry]


def to_choice(place: list[Typed]) -> str:
    choice = " | ".join(word.name for word in place if word != NOTHING)
    return f"[{choice}]" if NOTHING in place else f"({choice})"
