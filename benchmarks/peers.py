"""Accuracy, CPU time and memory beside other recognisers, on simulated fireground traffic and on real calls.

Each runs on one thread in a process of its own, and every text goes through the same grammar and reader.
"""

import argparse
import multiprocessing
import resource
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from parvoice import Grammar, Reading, load_roster
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import RATE, Audio
from parvoice._evaluation import labels, scores
from parvoice._evaluation.labels import Clip
from parvoice._evaluation.word_errors import word_errors
from parvoice._grammar.lexicon import lexicon_of
from parvoice._grammar.topic import Kind
from parvoice._recognition.ear import Engine, joined, pieces_of
from parvoice._recognition.engines.speech_model import SpeechModel
from parvoice._recognition.engines.whisper.network import WhisperNetwork
from parvoice._recognition.small_ear import SmallEar
from training.tokens import all_pieces

Hear = Callable[[Audio], Reading]
PROMPT = "Fireground radio. Command, Engine 5, Ladder 7, Rescue 1, Squad 3, PAR, Division Charlie, Alpha side, mayday."
WHISPERS = ("faster-whisper-tiny", "faster-whisper-base", "faster-whisper-small")
PAR_TALK = (Kind.PAR_REPORT, Kind.PAR_NEGATIVE, Kind.PAR_REQUEST, Kind.READBACK)


def own(name: str, grammar: Grammar) -> Hear:
    """Both ears are in this one process, so that its CPU time is the whole."""
    small = SmallEar(Engine(name), lexicon_of(grammar).roster)
    folder = Engine(name).large_ear()
    large = SpeechModel(grammar, WhisperNetwork(folder), folder) if folder else None

    def hear_piece(audio: Audio) -> Reading:
        if not large:
            return small.read(audio)
        first = small.hear(audio)
        return small.judge_with_large_ear(audio, first, large.hear(audio, first.texts), large.calibration)

    def hear(audio: Audio) -> Reading:
        readings = [hear_piece(piece) for piece in pieces_of(audio)]
        return joined(readings) if len(readings) > 1 else readings[0]

    return hear


def whisper(folder: Path, grammar: Grammar, prompt: str | None) -> Hear:
    from faster_whisper import WhisperModel

    model = WhisperModel(str(folder), compute_type="int8", cpu_threads=1, local_files_only=True)

    def hear(audio: Audio) -> Reading:
        found, _ = model.transcribe(
            audio, "en", beam_size=5, initial_prompt=prompt, temperature=0, without_timestamps=True, max_new_tokens=128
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


def load(name: str, data: Path, grammar: Grammar, prompt: str | None) -> Hear:
    if name in WHISPERS:
        return whisper(data / name, grammar, prompt)
    return stock_moonshine(data, grammar) if name == "stock-moonshine" else own(name, grammar)


def hear_all(title: str, hear: Hear, clips: list[Clip]) -> dict[Path, Reading]:
    """Prints what it cost."""
    readings, cpu_s, audio_s = {}, 0.0, 0.0
    for clip in clips:
        audio, began = read_clip(clip.path), time.process_time()
        readings[clip.path] = hear(audio)
        cpu_s += time.process_time() - began
        audio_s += len(audio) / RATE
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    print(f"{title}: {cpu_s / audio_s:.3f} CPU s per s of audio, {memory} MB")
    return readings


def on_fireground(name: str, options: argparse.Namespace) -> None:
    roster = load_roster(options.roster)
    clips = labels.load(options.clips, roster)
    kept = set(sorted({clip.path.name for clip in clips})[:: options.every])
    clips = [clip for clip in clips if clip.path.name in kept]
    readings = hear_all(f"{name}, fireground", load(name, options.data, Grammar(roster), PROMPT), clips)
    for group, tally in scores.evaluate(clips, readings.__getitem__, roster)["groups"].items():
        print(f"  {group}:", ", ".join(f"{key} {score['count']}/{score['of']}" for key, score in tally.items()))


def on_real_calls(name: str, options: argparse.Namespace) -> None:
    """Whisper has no prompt here, as a fireground prompt would only mislead it."""
    roster = load_roster(options.roster)
    clips = labels.load(options.real, roster)
    readings = hear_all(f"{name}, real calls", load(name, options.data, Grammar(roster), None), clips)
    errors = word_errors((clip.text, readings[clip.path].text) for clip in clips)
    par_talk = sum(reading.kind in PAR_TALK for reading in readings.values())
    print(f"  word error {errors.word_rate:.1%}, digit error {errors.digit_rate:.1%}, read as PAR talk {par_talk}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that training/fetch.sh fills")
    parser.add_argument("clips", type=Path, help="labelled fireground clips")
    parser.add_argument("roster", type=Path)
    parser.add_argument("every", type=int, nargs="?", default=1, help="take one clip in so many")
    parser.add_argument("--real", type=Path, help="real calls, labelled with their words")
    names = ["whisper", "moonshine", "vosk", *WHISPERS, "stock-moonshine"]
    parser.add_argument("--with", dest="names", action="append", choices=names, help="a recogniser; may be repeated")
    options = parser.parse_args()
    for name in options.names or ["whisper", "moonshine", WHISPERS[-1]]:
        for measure in (on_fireground, on_real_calls) if options.real else (on_fireground,):
            process = multiprocessing.get_context("spawn").Process(target=measure, args=(name, options))
            process.start()
            process.join()


if __name__ == "__main__":
    main()
