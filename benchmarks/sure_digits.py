"""How many of the digits in real calls both ears are sure of, and how many of those are right.

    python -m benchmarks.sure_digits CALLS ROSTER

Real calls hold no PAR, so each number is weighed as a reply's count would be: against the other numbers that it could
be, under the shipped calibration, and at the level that good news needs. The words near it stand for the rest of a
plain reply, so only their misfit and the decoder's doubt of them count.
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from pathlib import Path

from parvoice import Grammar, load_roster
from parvoice._audio.files import read_clip
from parvoice._audio.transmission import Audio
from parvoice._evaluation import labels
from parvoice._evaluation.word_errors import tokens
from parvoice._grammar.text.words import VALUES
from parvoice._recognition.decoding.calibration import OfUnlisted
from parvoice._recognition.decoding.encoded_audio import EncodedAudio
from parvoice._recognition.decoding.evidence import Words
from parvoice._recognition.decoding.pauses import unpunctuated
from parvoice._recognition.decoding.pieces import START
from parvoice._recognition.ear import pieces_of
from parvoice._recognition.engines.speech_model import Moonshine, SpeechModel
from parvoice._recognition.engines.whisper import install
from parvoice._recognition.engines.whisper.network import WhisperNetwork
from parvoice._recognition.judging import levels
from parvoice._recognition.judging.chances import Chances, decoder_doubt, signs_in

_RIVALS = 5  # the letter head chooses them
_NEAR = 2  # words on each side


class Ears:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._network = grammar, WhisperNetwork(install.folder())
        self._small, self._large = Moonshine(grammar), SpeechModel(grammar, self._network, install.folder())

    def _decoders_scores(self, words: Words, sound: EncodedAudio) -> list[float]:
        """The log probability of each word, after those before it."""
        spelt = [self._network.pieces.of_word(word) for word in words]
        pieces = [piece for word in spelt for piece in word]
        scores, _ = self._network.decode([[START, *pieces]], [0], sound.heard)
        chosen = iter(scores[0, range(len(pieces)), pieces].tolist())
        return [sum(next(chosen) for _ in word) for word in spelt]

    def words(self, audio: Audio) -> Iterator[tuple[str, bool]]:
        """Each word that was heard, and whether it is a number that is sure."""
        own, sound = self._small.hear(audio), EncodedAudio(self._network, audio)
        heard = self._large.hear(audio, own.texts)
        words = tuple(unpunctuated(heard.text))
        spans, scores = sound.letters.align(words), self._decoders_scores(words, sound)
        for n, word in enumerate(words):
            if word not in VALUES:
                yield word, False
                continue
            others = [(*words[:n], *other, *words[n + 1 :]) for other in ([], *([v] for v in VALUES if v != word))]
            nearest = [others[at] for at in sound.letters.fit(others).argsort()[-_RIVALS:]]
            near = slice(max(0, n - _NEAR), n + _NEAR + 1)
            misfit = max(span.cost for span in spans[near])
            wordings = {" ".join(text): score for text, score in self._large.scored(sound, [words, *nearest]).items()}
            local = replace(heard, text=" ".join(words), wordings=wordings, misfit=misfit, last_misfit=spans[n].cost)
            signs = signs_in(local, self._small.check(audio, own, local), self._grammar)
            as_a_reply: dict[OfUnlisted, float] = {"no_meaning": False, "units_reply": True, "plain_reply": True}
            signs.unlisted.update(as_a_reply)
            signs.unlisted["check_differs"] = word not in unpunctuated(own.text)
            signs.unlisted["decoder_doubt"] = decoder_doubt(sum(scores[near]), len(scores[near]))
            chances = Chances(signs, self._large.calibration.fit)
            yield word, chances.that(lambda wording: wording is signs.wordings[0]) >= levels.GOOD_NEWS  # noqa: B023


def main(calls: Path, roster_file: Path) -> None:
    roster = load_roster(roster_file)
    ears, digits, sure, right = Ears(Grammar(roster)), 0, 0, 0
    for clip in labels.load(calls, roster):
        words = [word for piece in pieces_of(read_clip(clip.path)) for word in ears.words(piece)]
        written = [tokens(" ".join(word for word, _ in words[:end])) for end in range(len(words) + 1)]
        is_sure = [True] * len(written[-1])
        for (_, is_sure_word), before, after in zip(words, written, written[1:], strict=False):
            # A word makes the tokens that it adds, or else changes the last: "forty", and then "three".
            for at in range(min(len(before), len(after) - 1), min(len(after), len(is_sure))):
                is_sure[at] &= is_sure_word
        blocks = SequenceMatcher(None, written[-1], tokens(clip.text), autojunk=False).get_matching_blocks()
        matched = {start + n for start, _, size in blocks for n in range(size)}
        places = [at for at, token in enumerate(written[-1]) if token.isdigit()]
        digits += len(places)
        sure += sum(is_sure[at] for at in places)
        right += sum(is_sure[at] and at in matched for at in places)
    print(f"{digits} digits heard, {sure} sure, and {right} of those right")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
