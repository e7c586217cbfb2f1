"""A claim of PAR, with all that the checks on it need to know."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.tagged import Match, Tagged
from parvoice._grammar.parsing.clauses import OtherClause
from parvoice._grammar.parsing.values import Values
from parvoice._grammar.text.word_classes import WORDS


@dataclass(frozen=True, slots=True)
class CandidateReply:
    values: Values
    unit: str | None  # the one unit that it is about, if there is one
    other_clauses: list[OtherClause]

    @property
    def tagged(self) -> Tagged:
        return self.values.tagged

    @property
    def claims(self) -> list[Match]:
        return self.values.claims.par

    @property
    def count(self) -> int | None:
        return self.values.claims.count

    @property
    def crew(self) -> int | None:
        return self.values.crews.get(self.unit or "")

    @property
    def says_whose(self) -> bool:
        """Whether the words themselves say that it is the crew that is accounted for."""
        tagged = self.tagged
        if any("at_rig" in match.values for match in tagged.matches):  # it has counted the crew off
            return True
        for match in (*self.claims, *tagged.of("head_count", "whole_crew")):
            words = tagged.words(match.span)
            unit_is = words[0] in ("is", "are", "has") and tagged.word(match.start - 1) == "@unit"
            says_we = words[:2] == ["we", "are"] or words[-2:] == ["with", "me"]
            if unit_is or says_we or not WORDS.says_whose_par.isdisjoint(words):
                return True
        return False

    def is_beside_a_full_answer(self, at: int) -> bool:
        """Whether this is in another clause of an answer to a PAR that counts the whole crew.

        Example: "bored", in "Four, bored".
        """
        is_apart = all(self.tagged.clause(claim.start) != self.tagged.clause(at) for claim in self.claims)
        return self.values.is_answer and self.count is not None and self.count == self.crew and is_apart

    def is_in_opening(self, at: int) -> bool:
        """Whether this comes before both the call sign and the claim: "Sorry, I was on the saw, Engine 5 has PAR"."""
        units = self.values.address.units
        return bool(units) and at < min(units[0].at, self.claims[0].start)

    def is_about_work(self, at: int) -> bool:
        return any(at in clause.span and clause.is_about_work for clause in self.other_clauses)


Check = Callable[[CandidateReply], Iterator[Doubt]]  # it gives its reasons for doubt
