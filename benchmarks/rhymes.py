"""How often a synthetic sentence that only sounds like a PAR is counted as one."""

import tempfile
from collections import Counter
from itertools import product
from pathlib import Path

import numpy as np
from support import CLIPS
from support.sounds import save

from voicepar.cli.options import department
from voicepar.drills.hearing import Hearing, Input
from voicepar.drills.synthesis.radio_sound import over_the_air
from voicepar.drills.synthesis.voices import Voices

RHYMES = """is parked | is parked out front | has parked | has paused | has passed | has power | is far | is hot
    | is dark | has the bar | has a car | has a pump | has a partner | , we are parked | , we are apart
    | , we have a part | , we have parts | , we have power | , we have tar | , we have part of two floors"""
RADIOS = {"Engine 4": "7101", "Engine 14": "7111", "Engine 5": "7131", "Truck 2": "7171", "Medic 9": "7191"}
CONDITIONS = ("clear", "noisy", "mask")

hearing, voices, chance = Hearing(*department(CLIPS / "roster.csv", None)), Voices(), np.random.default_rng(1)
counted, tried = Counter(), Counter()
with tempfile.TemporaryDirectory() as folder:
    for rhyme, speaker, condition in product(RHYMES.split("|"), range(6), CONDITIONS):
        unit, noise = chance.choice([*RADIOS]), chance.choice(["pump", "saw", "siren", "water"])
        said = f"{unit} {rhyme.strip()}.".replace(" ,", ",")
        sounds = {"clear": [], "noisy": [noise], "mask": ["mask", noise]}[condition]
        clip = save(Path(folder) / "clip.wav", over_the_air(voices.say(said, speaker), sounds, chance))
        found = hearing.hear(Input(file=clip, radio=RADIOS[unit])).findings
        tried[condition] += 1
        if any(meaning.kind == "par" and meaning.sure for meaning in found):
            counted[condition] += 1
            print(f"Counted, {condition}: {said}", flush=True)
print(*(f"{condition}: {counted[condition]} of {tried[condition]}" for condition in CONDITIONS), sep="\n")
