"""A claim of PAR, with all that the checks on it need to know."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from parvoice._grammar.matching.tagged import Match, Tagged
from parvoice._grammar.parsing.other_clauses import OtherClause
from parvoice._grammar.parsing.values import Values

SUBJECTS = ("we", "i", "my", "our", "all", "everyone")  # a claim that starts with one is a sentence of its own
# With none of these, "all accounted for" may be said of anyone.
_OF_A_CREW = frozenset(
    "par us my mine our crew company member members firefighters personnel hands roll @member @unit".split()
)


@dataclass(frozen=True, slots=True)
class CandidateReply:
    values: Values
    unit: str | None  # the one unit that it is about, if there is one
    other_clauses: list[OtherClause]
    is_vouched: bool  # the reader is plain that it is a good reply, with nothing amiss in the rest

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
        for match in (*self.claims, *tagged.of("head_count", "whole_crew")):
            words = tagged.words(match.span)
            unit_is = words[0] in ("is", "are", "has") and tagged.word(match.start - 1) == "@unit"
            if (
                unit_is
                or words[:2] == ["we", "are"]
                or words[-2:] == ["with", "me"]
                or not _OF_A_CREW.isdisjoint(words)
            ):
                return True
        return False

    @property
    def reader_waives_wording_checks(self) -> bool:
        """A claim for the whole crew, which the reader vouches for. Odd wording is then no reason to doubt it.

        A hedge, a question, or a word about people or numbers still is.
        """
        return self.is_vouched and self.crew is not None and self.count in (None, self.crew)

    def is_in_opening(self, at: int) -> bool:
        """Whether this comes before both the call sign and the claim: "Sorry, I was on the saw, Engine 5 has PAR"."""
        units = self.values.address.units
        return bool(units) and at < min(units[0].at, self.claims[0].start)

    def is_about_work(self, at: int) -> bool:
        return any(at in clause.span and clause.is_about_work for clause in self.other_clauses)

    def lead(self, claim: Match) -> range:
        """The words before the claim, back to a pause, a call sign or another claim."""
        ends = {party.at + 1 for party in self.values.address.parties} | {other.end for other in self.claims}
        start = claim.start
        while self.tagged.joined(start) and start not in ends:
            start -= 1
        return range(start, claim.start)


Check = Callable[[CandidateReply], Iterator[str]]  # it gives its reasons for doubt
