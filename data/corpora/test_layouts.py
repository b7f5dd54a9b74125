"""Lays out small copies of the publishers' folders, whose audio is tones."""

import csv
import json
import tempfile
import unittest
from pathlib import Path

import numpy as np

import lay_out
from audio import decode
from bands import RATE

LOUDNESS = 8000
PITCH = 440


class LayoutTests(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.source = Path(folder.name, "source")
        self.target = Path(folder.name, "target")

    def write(self, name: str, text: str | None = None) -> None:
        """A file that is only copied holds its own name, so that a test can tell where it came from."""
        path = self.source / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(name if text is None else text, encoding="utf-8")

    def write_tone(self, name: str, seconds: float) -> None:
        times = np.arange(round(seconds * RATE)) / RATE
        lay_out.encode([(LOUDNESS * np.sin(2 * np.pi * PITCH * times)).astype(np.int16)], self.source / name)

    def read_index(self) -> list[list[str]]:
        with (self.target / "index.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.reader(file))

    def lay_out(self, name: str) -> list[list[str]]:
        lay_out.lay_out_corpus(name, self.source, self.target)
        return self.read_index()

    def test_digits_are_named_and_in_the_order_of_their_numbers(self) -> None:
        self.write("recordings/7_theo_10.wav")
        self.write("recordings/7_theo_9.wav")

        self.assertEqual(self.lay_out("digits"), [
            ["path", "word", "speaker"], ["theo/seven_9.wav", "seven", "theo"], ["theo/seven_10.wav", "seven", "theo"]])
        self.assertEqual((self.target / "theo/seven_9.wav").read_text(), "recordings/7_theo_9.wav")

    def test_commands_are_one_take_each_from_the_test_set(self) -> None:
        tested = ["go/aa_nohash_0.wav", "go/aa_nohash_1.wav", "cat/aa_nohash_0.wav"]
        for name in [*tested, "go/bb_nohash_0.wav"]:
            self.write(name)
        self.write("testing_list.txt", "\n".join(tested))

        self.assertEqual(self.lay_out("commands")[1:], [["aa/go_0.wav", "go", "aa"]])

    def test_mandarin_speakers_are_numbered(self) -> None:
        for student in ["101", "102", "103"]:
            self.write(f"speech_data/{student}/{student}-12-16.wav")

        self.assertEqual(self.lay_out("mandarin")[1:], [["s02/speech_0.wav", "speech", "s02"]])

    def test_a_wake_word_is_found_by_its_folder(self) -> None:
        self.write("wake-words/en/hey-chatterbox/a.wav")
        self.write("wake-words/en/other/b.wav")

        self.assertEqual(self.lay_out("wakewords")[1:], [["unknown/hey chatterbox_0.wav", "hey chatterbox", "unknown"]])

    def test_a_speaker_gives_their_first_string_of_digits(self) -> None:
        texts = {"an1": "ENTER ONE TWO", "cen3": "ONE THREE SEVEN", "cen4": "TWO TWO TWO"}
        for name in texts:
            self.write(f"wav/an4_clstk/fcaw/{name}-fcaw-b.wav")
        lines = [f"<s> {text} </s> ({name}-fcaw-b)" for name, text in texts.items()]
        self.write("etc/an4_train.transcription", "\n".join(lines))

        self.assertEqual(self.lay_out("digit-strings")[1:], [["cen3-fcaw-b.wav", "one three seven", "fcaw"]])

    def test_a_phone_starts_where_the_one_before_it_ends(self) -> None:
        self.write("wav/ru_0001.wav")
        self.write("lab/ru_0001.lab", "#\n0.25000 125 pau\n0.31200 125 k\n")

        self.assertEqual([row[1:] for row in self.lay_out("phones")[1:]], [
            ["pau", "nsh", "0.000", "0.250"], ["k", "nsh", "0.250", "0.312"]])

    def test_orders_are_joined_with_their_times_and_slots(self) -> None:
        self.write_tone("data/speech/clean/a.wav", seconds=0.5)
        self.write_tone("data/speech/clean/b.wav", seconds=0.25)
        labels = {"a.wav": {"slots": {"size": "small "}}, "b.wav": {"slots": {"coffeeDrink": "mocha"}}}
        self.write("data/label/label.json", json.dumps(labels))

        self.assertEqual(self.lay_out("orders")[1:], [
            ["speech.opus", "0.000", "0.500", "small", "", "", "", "", ""],
            ["speech.opus", "0.500", "0.750", "", "", "", "mocha", "", ""]])
        self.assertAlmostEqual(len(decode(self.target / "speech.opus")) / RATE, 0.75, places=2)

    def test_sentences_leave_out_the_words_that_are_evaluated(self) -> None:
        self.write_tone("cv-corpus-6/en/clips/a.wav", seconds=0.5)
        self.write_tone("cv-corpus-6/en/clips/b.wav", seconds=0.5)
        self.write("cv-corpus-6/en/validated.tsv", "client_id\tpath\tsentence\nann\ta.wav\tYes.\nbo\tb.wav\tOh, well\n")

        lay_out.lay_out_sentences(self.source, self.target)

        self.assertEqual(self.read_index()[1:], [["common-voice-en.opus", "0.000", "0.500", "bo", "en", "Oh, well"]])

    def test_sounds_are_joined_up_to_a_length(self) -> None:
        self.write_tone("a/one.wav", seconds=0.4)
        self.write_tone("b/two.flac", seconds=0.4)
        self.write("notes.txt")

        lay_out.join_sounds([self.source], self.target / "sounds.wav", minutes=0.01)

        self.assertEqual(len(decode(self.target / "sounds.wav")), 0.6 * RATE)

    def test_a_wrong_folder_is_named(self) -> None:
        with self.assertRaisesRegex(FileNotFoundError, "source holds none"):
            self.lay_out("digits")
