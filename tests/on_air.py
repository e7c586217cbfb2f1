"""A drill whose PAR parvoice calls, with no sound."""

import functools
from dataclasses import replace

from support import WORDING, Drill, read, sample_roster

from parvoice._conversation.conversation import Conversation
from parvoice._grammar.context.speakers import with_radio
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.reading import Alternative
from parvoice._incident.stored.events import Heard, Spoke
from parvoice._live.sound.hands_free_par import HandsFreePar
from parvoice._live.sound.spoken_lines import text_of

RADIOS = {unit.id: unit.radios[0] for unit in sample_roster() if unit.radios}
conversation = functools.cache(Conversation)


class OnAir(Drill):
    def __init__(self, policy="dispatch-10", units=("E5", "E12", "L3")):
        super().__init__(policy, units)
        self.caller = HandsFreePar()

    def keying(self, quiet_s=0.5):
        """What it says after the channel has been clear for this long."""
        self.wait(self.now + quiet_s)
        return self.speak(self.caller.next_keying(self.incident, self.now, quiet_s))

    def speak(self, lines):
        texts = [text_of(line, self.incident, WORDING) for line in lines]
        if lines:
            self.caller.said(lines, self.incident, self.now)
        for line, text in zip(lines, texts, strict=True):
            spoke = Spoke(text=text, purpose=line.purpose, unit=line.unit, seconds=2)
            self.incident_log.record(spoke, self.now, "parvoice")
        return " ".join(texts)

    def open(self):
        """Gives the first call, which follows the announcement in one keying."""
        self.do("start_par")
        announcement, _, call = self.keying().partition(". ")
        assert "stand by" in announcement
        return call

    def by_ear(self, text, chance=1.0, radio=None, rivals=(), after_s=3, doubt=None, both_ears=True):
        """Through the conversation, as the ears would give it. `radio` is the unit whose radio ID it bears."""
        alternatives = tuple(Alternative(*each) for each in ((text, chance), *rivals))
        reading = replace(
            read(self.incident.roster, text),
            small_ear="" if both_ears else text,
            large_ear=text if both_ears else None,
            _alternatives=alternatives,
        )
        doubts = [Doubt(name) for name in (chance < 0.98 and "poor_audio", doubt) if name]
        reading = with_radio(doubted(reading, *doubts), RADIOS.get(radio), self.incident.roster)
        self.now += after_s
        self.incident_log.conversation = conversation()
        event = self.incident_log.hear(Heard(reading=reading, seconds=2, radio=RADIOS.get(radio)), self.now, self.now)
        self.incident_log.conversation = None
        return event
