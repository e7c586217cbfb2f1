"""Accuracy, CPU time and memory beside other recognisers: `python -m benchmarks.peers DATA CLIPS ROSTER [EVERY_NTH]`.

Each runs on one thread in a process of its own, and every text goes through the same grammar.
"""

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from parvoice import Grammar, Reading, load_roster
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import RATE, Audio
from parvoice._evaluation import labels, scores
from parvoice._recognition import vosk_models
from parvoice._recognition.ear import Engine, read_audio
from training.tokens import all_pieces

Hear = Callable[[Audio], Reading]
PROMPT = "Fireground radio. Command, Engine 5, Ladder 7, Rescue 1, Squad 3, PAR, Division Charlie, Alpha side, mayday."


def own(name: str, grammar: Grammar) -> Hear:
    recogniser = Engine(name).load(grammar)
    return lambda audio: read_audio(audio, recogniser, grammar)


def whisper(data: Path, grammar: Grammar) -> Hear:
    from faster_whisper import WhisperModel

    model = WhisperModel(str(data / "whisper"), compute_type="int8", cpu_threads=1, local_files_only=True)

    def hear(audio: Audio) -> Reading:
        found, _ = model.transcribe(
            audio, "en", beam_size=5, initial_prompt=PROMPT, temperature=0, without_timestamps=True, max_new_tokens=64
        )
        return grammar.read(" ".join(segment.text for segment in found))

    return hear


def stock_moonshine(data: Path, grammar: Grammar) -> Hear:
    import onnxruntime

    options, pieces = onnxruntime.SessionOptions(), all_pieces(data / "moonshine")
    options.intra_op_num_threads = 1
    encoder, decoder = (
        onnxruntime.InferenceSession(data / f"moonshine/{name}.ort", options)
        for name in ("encoder_model", "decoder_model_merged")
    )
    cached = [port.name for port in decoder.get_inputs() if port.name.startswith("past")]

    def hear(audio: Audio) -> Reading:
        (states,) = encoder.run(
            None, {"input_values": audio[None], "attention_mask": np.ones((1, len(audio)), np.int64)}
        )
        feed = {name: np.zeros((0, 8, 1, 36), np.float32) for name in cached}
        feed |= {"encoder_hidden_states": states, "encoder_attention_mask": np.ones((1, 1), np.int64)}
        said = [1]
        while said[-1] != 2 and len(said) < 6 + 7 * len(audio) / RATE:
            step = {"input_ids": np.array([said[-1:]]), "use_cache_branch": np.array([len(said) > 1])}
            logits, *present = decoder.run(None, feed | step)
            feed |= {
                name: value for name, value in zip(cached, present, strict=True) if len(said) == 1 or "decoder" in name
            }
            said.append(int(logits[0, -1].argmax()))
        return grammar.read("".join(pieces[piece] for piece in said if piece > 2))

    return hear


def measure(name: str, data: Path, folder: Path, roster_file: Path, every: int) -> None:
    roster = load_roster(roster_file)
    grammar, clips = Grammar(roster), labels.load(folder, roster)
    kept = set(sorted({clip.path.name for clip in clips})[::every])
    audio = {clip.path: read_clip(clip.path) for clip in clips if clip.path.name in kept}
    peers = {"whisper": whisper, "stock-moonshine": stock_moonshine}
    hear = peers[name](data, grammar) if name in peers else own(name, grammar)
    began = time.process_time()
    result = scores.evaluate([clip for clip in clips if clip.path in audio], lambda path: hear(audio[path]), roster)
    cpu = (time.process_time() - began) * RATE / sum(map(len, audio.values()))
    memory = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 - sum(a.nbytes for a in audio.values())) >> 20
    print(f"{name}: {cpu:.3f} CPU s per s of audio, {memory} MB")
    for group, tally in result["groups"].items():
        print(
            f"  {group}:",
            ", ".join(f"{key} {score['count']}/{score['of']}" for key, score in tally.items()),
            flush=True,
        )


if __name__ == "__main__":
    settings = (*map(Path, sys.argv[1:4]), int(sys.argv[4]) if sys.argv[4:] else 1)
    for peer in ("moonshine", "whisper", "stock-moonshine", *["vosk"] * vosk_models.english().is_dir()):
        process = multiprocessing.get_context("spawn").Process(target=measure, args=(peer, *settings))
        process.start()
        process.join()
