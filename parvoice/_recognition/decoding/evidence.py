"""What speaks for one wording of a transmission, and how the three kinds of evidence are weighed."""

from dataclasses import dataclass

Words = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Evidence:
    """Log probabilities, in nats."""

    decoder: float
    letters: float  # against the best letter of every frame
    grammar: float  # under the soft grammar


Texts = dict[Words, Evidence]


@dataclass(frozen=True, slots=True)
class Weights:
    """Of each kind of evidence, against the decoder's 1."""

    letters: float
    grammar: float
    word: float  # a bonus for each word, as the rest only ever charge for one
    par: float = 0  # a charge for each "par", which the decoder met far more often in training than a radio says it

    def total(self, evidence: Evidence, words: Words) -> float:
        weighed = evidence.decoder + self.letters * evidence.letters + self.grammar * evidence.grammar
        return weighed + self.word * len(words) - self.par * words.count("par")

    def ranked(self, texts: Texts) -> list[Words]:
        return sorted(texts, key=lambda words: -self.total(texts[words], words))

    def margin(self, texts: Texts, leader: Words, other: Words) -> float:
        return self.total(texts[leader], leader) - self.total(texts[other], other)


# The transcript is led by the decoder, so that talk which is not the fireground's is written as it was said.
TRANSCRIPT = Weights(letters=0.1, grammar=0.1, word=0.8, par=2.0)
CHECKS_SAY = 0.3  # of the small ear's total in the transcript, against the large ear's 1
# The reply check is led by the grammar. Its weights best told the true wording from the rest in calibration.
REPLY = Weights(letters=0.2, grammar=1.1, word=4.0)
# For choosing which edits the decoder will score. The grammar must not rule out what sounds the same.
WITHOUT_DECODER = Weights(letters=0.5, grammar=0.4, word=1.0)
