"""The quick synthetic voices: Piper, Flite, Festival and eSpeak NG."""

import json
import random
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from scipy.signal import resample_poly

from training.corpus import Audio

TRAINING = ("piper:john", "piper:john", "piper:ljspeech", "flite:slt", "flite:awb", "flite:kal16", "espeak")
HELD_OUT = ("flite:rms", "festival:ked_diphone")


@cache
def _piper(folder: Path, name: str) -> Any:
    import onnxruntime
    from piper import PiperConfig, PiperVoice

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    model = folder / "piper" / f"en_US-{name}-medium.onnx"
    config = PiperConfig.from_dict(json.loads(model.with_suffix(".onnx.json").read_text()))
    return PiperVoice(session=onnxruntime.InferenceSession(model, options), config=config)


def say(voice: str, text: str, rng: random.Random, folder: Path) -> Audio:
    engine, _, name = voice.partition(":")
    stretch = rng.uniform(0.75, 1.1)
    if engine == "piper":
        from piper import SynthesisConfig

        chunks = _piper(folder, name).synthesize(
            text, SynthesisConfig(length_scale=stretch, noise_scale=rng.uniform(0.5, 0.9))
        )
        return resample_poly(np.concatenate([c.audio_float_array for c in chunks]), 320, 441).astype(np.float32)
    with tempfile.NamedTemporaryFile(suffix=".wav") as out:
        accent = rng.choice(["en-us", "en-us", "en-us-nyc", "en-gb", "en-gb-scotland", "en-029"])
        variant = rng.choice(["m1", "m2", "m3", "m4", "m7", "f1", "f2", "f4", "klatt", "klatt2", "klatt3"])
        commands = {
            "flite": f"flite -voice {name} --setf duration_stretch={stretch} "
            f"--setf int_f0_target_mean={rng.uniform(90, 210)} -o {out.name}",
            "espeak": f"espeak-ng -v {accent}+{variant} -s {int(165 / stretch)} -p {rng.randint(25, 80)} -w {out.name}",
            "festival": f"text2wave -eval (voice_{name}) -o {out.name}",
        }
        subprocess.run(commands[engine].split(), input=text, text=True, check=True, capture_output=True)
        audio, rate = soundfile.read(out.name)
    return resample_poly(audio, 16000, rate).astype(np.float32)
