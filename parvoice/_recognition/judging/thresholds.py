"""The figures that the judge goes by. `benchmarks/calibrate.py` shows what each trades."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Thresholds:
    # How far behind good news each kind of rival must be on a clear channel, in nats.
    reply: float = 6.5  # a wording that is no reply
    near_unit: float = 6.5  # another unit of the roster, or the other of -teen and -ty
    stranger: float = 3.5  # a unit that is not on the roster
    count: float = 4.0  # another count
    odd_count: float = 10.0  # another count, if the one heard is over the crew, or two or more under
    garble: float = 3.0  # the same reply, but naming no unit, or with "part" for "PAR"
    # "Far four" for "PAR four". A radio hardly carries the difference, so "PAR" leads by the grammar's favour alone,
    # on any channel.
    rhyme: float = 9.5
    # The most that the grammar's favour may add to a lead over a rival that means something, in nats.
    favour_over_reply: float = 2.0  # another unit or count: the grammar knows nothing of which was said
    favour_over_other: float = 5.0  # a request, a read-back, a negative, a stranger, or a unit on the way
    # Doubt that follows the channel. Entropy is `Hearing.ctc_entropy`.
    clear_entropy: float = 0.4  # up to here, the margins are as above
    margin_per_entropy: float = 5.5  # nats more for each nat of entropy beyond that
    max_entropy: float = 0.9  # beyond this a whole word can go unheard, so no good news is sure
    # Other margins, in nats.
    other: float = 2.0  # to any rival of what cannot show anyone as safe
    detail: float = 2.0  # to the nearest wording with another floor, side or air
    name: float = 5.0  # to the nearest wording without a member's name
    bad_news: float = 3.0  # a negative this near behind is taken as said
    concern: float = 1.5  # any other bad news this near behind asks a person to listen
    offer: float = 5.0  # a reply this near behind is put to a person
    misfit: float = 18.0  # of any one word or gap in good news
    other_misfit: float = 36.0  # and in anything else
    # The mayday detector's chance.
    mayday_clear: float = 0.55  # for a sure mayday, and for one while the caller is still talking
    mayday_said: float = 0.02  # its backing for a "mayday" in the text
    mayday_unsaid: float = 0.38  # and for one that the text lacks
    mayday_alone: float = 0.45  # for one with no unit or trouble named
    # Beyond `max_entropy` the detector is seldom sure of anything, so less is asked of it.
    poor_mayday_unsaid: float = 0.3
    poor_mayday_alone: float = 0.37


CALIBRATED = Thresholds()
