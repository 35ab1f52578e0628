"""The parts of tuning that need no PyTorch."""

import json
from random import Random

import numpy as np
import pytest
from support.sounds import par

from voicepar.errors import InputError
from voicepar.speech.adapter import Adapter, Calibration
from voicepar.speech.transcript import Transcript, Word
from voicepar.tuning import vocoder
from voicepar.tuning.radio import CONDITIONS, Radio
from voicepar.tuning.recogniser import sentences
from voicepar.tuning.recogniser.calibrate import Trial, lowest_safe_bar
from voicepar.tuning.recogniser.corpus import Clip, kept


def test_every_slot_is_filled_and_a_voice_is_given_no_figures():
    random = Random(0)
    for sentence in (sentences.draw(random, held_out=True) for _ in range(1500)):
        assert not set("{}") & set(sentence.written)
        assert not any(map(str.isdigit, sentence.spoken))
        assert "PAR" not in sentence.spoken


def test_the_vocoder_keeps_a_voices_pitch_and_level():
    t = np.arange(vocoder.RATE) / vocoder.RATE
    voice = sum(np.sin(2 * np.pi * 130 * n * t) / n for n in range(1, 20)).astype(np.float32)
    vocoded = vocoder.vocoded(voice, 1.0, np.random.default_rng(0))
    assert np.abs(np.fft.rfft(vocoded)).argmax() == pytest.approx(130, abs=2)
    assert vocoded.std() == pytest.approx(voice.std(), rel=0.25)


@pytest.mark.parametrize("condition", CONDITIONS)
def test_a_radio_is_new_each_time_and_the_same_for_a_seed(condition):
    radio, again = (Radio([], np.random.default_rng(0)) for _ in range(2))
    first, second = (radio.send(par("Engine 4"), condition) for _ in range(2))
    assert np.array_equal(first, again.send(par("Engine 4"), condition))
    assert not np.array_equal(first, second)
    assert 0.3 < np.abs(first).max() < 1.2


def test_a_listing_goes_on_from_where_it_was_cut_off(tmp_path):
    listing, made = tmp_path / "clips.jsonl", []
    listing.write_text(json.dumps({"file": "0", "said": "kept"}) + '\n{"file": "1", "sa')
    clips = kept(listing, 3, lambda n: made.append(n) or Clip(str(n), "new"))
    assert ([clip.said for clip in clips], made) == (["kept", "new", "new"], [1, 2])
    assert kept(listing, 3, None) == clips


def test_an_adapter_is_read_back_as_it_was_saved(tmp_path):
    down, up = np.random.default_rng(0).standard_normal((2, 4, 16), np.float32)
    Adapter("base", {"layer": (down, up)}, Calibration(1.1, 0.9)).save(tmp_path / "a")
    loaded = Adapter.load(tmp_path / "a")
    assert (loaded.base, loaded.calibration, loaded.change("another")) == ("base", Calibration(1.1, 0.9), 0)
    assert np.allclose(loaded.change("layer"), up.T @ down, atol=0.1)
    (tmp_path / "a").write_bytes((tmp_path / "a").read_bytes()[:300])
    with pytest.raises(InputError, match="not a whole adapter"):
        Adapter.load(tmp_path / "a")


@pytest.mark.parametrize(("said", "kind"), [("Engine 4 is parked.", "twin"), ("Engine 4 is PAR with 2.", "par")])
def test_the_bar_is_set_above_a_word_or_a_count_that_was_misheard(said, kind):
    heard = Transcript((*Transcript.typed("Engine 4 is").words, Word("PAR.", 0.82)))
    assert lowest_safe_bar([Trial(Clip("", "Engine 4 is PAR.", "par"), heard)]) == 0.5
    assert lowest_safe_bar([Trial(Clip("", said, kind), heard)]) == 0.85


def test_a_question_mark_that_no_voice_sounds_does_not_set_the_bar():
    heard = Transcript((*Transcript.typed("Truck 9,").words, Word("PAR.", 0.99)))
    assert lowest_safe_bar([Trial(Clip("", "Truck 9, PAR?", "roll-call"), heard)]) == 0.5
