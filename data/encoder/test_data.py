"""Checks how speech is found, labelled and served, on small corpora that the tests write."""

import tempfile
import unittest
from pathlib import Path
from unittest import mock

import numpy as np
import torch
from scipy.io import wavfile
from scipy.signal import lfilter
from torch.utils.data import TensorDataset

import audio
import bands
import batches
import corpus
import published
import scenes
import sounds
import triphones
from bands import FFT_SIZE, FRAME, PRE_EMPHASIS, RATE
from corpus import SILENCE, Corpus, Utterance
from designs import DESIGNS, SHIPPED
from dictionary import Dictionary
from labelling import Labeller
from network import Encoder
from triphones import SILENT, UNLABELLED


class FolderTestCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, text: str = "") -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path


class CorpusTests(FolderTestCase):
    def test_each_layout_is_read_without_missing_files_or_command_words(self) -> None:
        self.assertEqual([], published.find_recordings(self.folder))
        self.write("LibriSpeech/dev-clean/84/12/84-12.trans.txt", "84-12-0 GO HOME\n84-12-1 LOST\n84-12-2 STOP\n")
        self.write("LibriSpeech/dev-clean/84/12/84-12-0.flac")
        self.write("LibriSpeech/dev-clean/84/12/84-12-2.flac")
        self.write("cmu_us_slt_arctic/etc/txt.done.data", '( arctic_a0001 "One, two." )\n')
        self.write("cmu_us_slt_arctic/wav/arctic_a0001.wav")
        self.write("dataset-voice-kathleen/data/a_1.txt", "Three.\n")
        self.write("dataset-voice-kathleen/data/a_1.wav")
        self.write("dataset-voice-kerstin/metadata.csv", "de-4|Vier.\n")
        self.write("dataset-voice-kerstin/verified/de-4.flac")
        rows = 'client_id\tpath\tsentence\n0123456789\ta.mp3\t"Five\n0123456789\tb.mp3\tYes.\n'
        self.write("cv-corpus-18.0/en/validated.tsv", rows)
        self.write("cv-corpus-18.0/en/clips/a.mp3")
        self.write("cv-corpus-18.0/en/clips/b.mp3")

        found = [(each.path.name, *each[1:]) for each in published.find_recordings(self.folder)]
        self.assertEqual([
            ("84-12-0.flac", "librispeech", "84", "en", "go home"),
            ("arctic_a0001.wav", "arctic", "cmu_us_slt_arctic", "en", "One, two."),
            ("a_1.wav", "arctic", "kathleen", "en", "Three."),
            ("de-4.flac", "rhasspy-de", "kerstin", "de", "Vier."),
            ("a.mp3", "en", "01234567", "en", '"Five'),
        ], found)

    def test_files_that_are_decoded_together_keep_their_samples_and_order(self) -> None:
        written = [np.arange(index, 100 * index, dtype=np.int16) for index in range(1, 4)]
        paths = [self.folder / f"{index}.wav" for index in range(len(written))]
        for path, samples in zip(paths, written):
            wavfile.write(path, RATE, samples)
        with mock.patch.object(audio, "FILES_AT_ONCE", 2):
            decoded = [samples.tolist() for samples in audio.decode_each(paths)]
        self.assertEqual([samples.tolist() for samples in written], decoded)

    def test_optional_speech_adds_no_phones(self) -> None:
        def repeated(*phones: str) -> Utterance:
            return Utterance("source", "speaker", [phones] * corpus.LEAST_OCCURRENCES, is_held_out=False)

        required = [repeated("t", "a")]
        kept = corpus.without_rare_phones([*required, repeated("tʰ"), repeated("q")], counted=required)
        self.assertEqual([repeated("t", "a"), repeated("t")], kept)


class LabelTests(FolderTestCase):
    def test_the_dictionary_is_read_as_the_sdk_reads_it(self) -> None:
        entries = "up AH P\nsofa S OW F AH\nlove L AH V\nabove AH B AH V\nread R EH D\nread(2) R IY D\nit's IH T S\n"
        dictionary = Dictionary(self.write("words.dict", entries))
        found = [[" ".join(way) for way in ways] for ways in dictionary.pronounce("Up, sofa love-above read it’s 3")]
        expected = [["ʌ p"], ["s o ʊ f ə"], ["l ʌ v"], ["ə b ə v"], ["ɹ ɛ d", "ɹ i d"], ["ɪ t s"], ["θ ɹ i"]]
        self.assertEqual(expected, found)

    def test_each_word_gets_the_pronunciation_that_was_said(self) -> None:
        phones = " abcdef"
        spoken = mock.Mock(Corpus, phones=phones, indices=lambda word: [phones.index(phone) for phone in word])
        torch.manual_seed(1)
        encoder = Encoder(DESIGNS[SHIPPED].layers, len(phones)).requires_grad_(False)
        classes = triphones.spell(np.array(spoken.indices(" acdefb "))).ravel().repeat(3)
        directions = encoder.prototypes(torch.from_numpy(classes)).numpy()

        ways = [[tuple(way) for way in own.split()] for own in ["ab ac", "de da", "fa f fb"]]
        utterance = Utterance("en", "speaker", [], is_held_out=False)
        chosen = Labeller(encoder, spoken).choose_pronunciations(utterance, ways, directions)
        self.assertEqual(["ac", "de", "fb"], ["".join(word) for word in chosen.words])

    def test_talk_is_silence_only_near_the_speech_in_front(self) -> None:
        front = np.full(100, SILENT)
        front[40:50] = 7
        behind = np.where(np.arange(100) < 90, 5, SILENT)
        unlabelled = np.flatnonzero(scenes.label_talk(front, behind, attention=20) == UNLABELLED)
        self.assertEqual([*range(40 - scenes.FOREWARNING), *range(70, 90)], unlabelled.tolist())
        unlabelled = np.flatnonzero(scenes.label_talk(front, behind, attention=0) == UNLABELLED)
        self.assertEqual([*range(40), *range(50, 90)], unlabelled.tolist())


class BatchTests(unittest.TestCase):
    def test_the_slowest_word_is_judged_by_its_phones_and_not_its_length(self) -> None:
        utterance = Utterance("en", "speaker", [tuple("abcdef"), tuple("ab"), tuple("a")], is_held_out=False)
        spans = np.array([[0, 42], [42, 62], [62, 92]])
        self.assertEqual(1, scenes.find_slowest(utterance, spans, np.array([0, 1, 0])))

    def test_spectra_are_those_of_scipys_filter_and_numpys_transform(self) -> None:
        samples = np.random.default_rng(1).normal(3, 1, 1000).astype(np.float32)
        frame = samples[77:77 + FRAME] - samples[77:77 + FRAME].mean()
        emphasised = lfilter([1, -PRE_EMPHASIS], 1, [frame[0], *frame])[1:]
        expected = np.abs(np.fft.rfft(emphasised * np.hamming(FRAME), FFT_SIZE)) ** 2
        np.testing.assert_allclose(expected, bands.spectra(samples, np.array([0, 77]))[1], atol=0.01)
        self.assertRaises(IndexError, bands.spectra, samples, np.array([601]))

    def test_a_sound_at_another_speed_is_interpolated(self) -> None:
        samples = np.random.default_rng(1).random(140, np.float32)
        expected = np.interp(1.37 * np.arange(100), np.arange(140), samples)
        np.testing.assert_allclose(expected, sounds.play_at(samples, 1.37, 100), atol=1e-6)

    def test_every_hearing_is_served_once_wherever_a_run_resumes(self) -> None:
        steps = 2 * batches.BATCHES_A_CYCLE
        numbered = TensorDataset(*torch.arange(steps).view(-1, batches.HEARINGS).T)

        def served(first: int, end: int) -> list[int]:
            return np.array(list(map(batches.serve(numbered), range(first, end)))).tolist()

        whole = served(0, steps)
        self.assertEqual(list(range(steps)), sorted(whole))
        self.assertEqual(whole, served(0, 130) + served(130, 230) + served(230, steps))

    def test_a_loop_has_silence_and_the_commonest_phones(self) -> None:
        phones = np.arange(1, 60)
        classes = triphones.spell(phones.repeat(phones)).ravel()
        self.assertEqual((SILENCE, *range(21, 60)), batches.find_loop(classes))
