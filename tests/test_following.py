"""Following a conversation with the real readers: who speaks, a PAR as a dialogue, and where each crew goes."""

import functools
import shutil
from dataclasses import replace

import pytest
from support import Drill, policy_named, read, sample_roster

from parvoice import ParvoiceError, Unit
from parvoice._conversation import reader
from parvoice._conversation.conversation import Conversation
from parvoice._conversation.mentions import Cast, mentions_in
from parvoice._conversation.vocabulary import words_of
from parvoice._grammar.context.speakers import with_radio
from parvoice._grammar.doubt_registry import Doubt, doubted
from parvoice._grammar.meaning.rescue_talk import Cue, rescue_talk
from parvoice._incident.fold import fold
from parvoice._incident.stored.events import BODY, Heard, Opened, Spoke
from parvoice._views.summary import summary

RADIOS = {unit.id: unit.radios[0] for unit in sample_roster()}
conversation = functools.cache(Conversation)


class Fire(Drill):
    """Battalion 6 has command. A line that starts with a unit's id and a colon carries that unit's radio ID."""

    def __init__(self, *lines, units=("E5", "E52", "L3", "R2"), **settings):
        super().__init__()
        policy = policy_named("dispatch-10").model_copy(update=settings)
        self.incident_log.open(Opened(roster=sample_roster(), policy=policy, units=units))
        self.incident_log.conversation = conversation()
        self.talk("Battalion 6 is on scene, I'll have Mill Street Command.")
        self.talk(*lines)

    def talk(self, *lines, seconds=0, change=lambda reading: reading, **where):
        for line in lines:
            sender, _, text = line.rpartition(": ")
            radio, self.now = RADIOS.get(sender), self.now + 5
            reading = change(with_radio(read(sample_roster(), text), radio, sample_roster()))
            self.incident_log.hear(Heard(reading=reading, radio=radio, seconds=seconds), self.now, self.now, **where)
        return self

    def answer(self, unit):
        return summary(self.incident)["pars"][-1]["units"][unit]

    def crew(self, unit):
        return self.incident.crews[unit]

    @property
    def asked(self):
        return [
            (each.asks, each.traffic.reading.unit or each.traffic.reading.units) for each in self.incident.questions
        ]


OPENING = "All companies from Command, stand by for a PAR."


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("52's PAR", [("E52", "number", False)]),
        ("Command from engine fifty two", [("E52", "call_sign", False)]),
        ("The rescue's here", [("R2", "word", False)]),
        ("Truck's out", [("L3", "word", False)]),  # Tower 16 is not on scene
        ("The engine's out", [("E5", "word", True)]),
        ("Fire Attack to Command", [("E5", "role", False)]),
        ("Where's Dawson?", [("E5", "member", False)]),
        ("Engine 9 and Division 2 have 2200 pounds", []),
    ],
)
def test_the_words_that_may_name_a_unit(text, named):
    cast = Cast(sample_roster(), frozenset(["E5", "E52", "L3", "R2"]), {"Attack": "E5"})
    assert [(one.unit, one.by, one.fits_others) for one in mentions_in(words_of(text), cast)] == named


class TestWhoSpeaks:
    @pytest.mark.parametrize(
        ("lines", "unit"),
        [
            (["Engine 52?", "52's PAR."], "E52"),
            (["Rescue 2?", "Rescue has PAR, five."], "R2"),
            (["Engine 52?", "E52: PAR, four."], "E52"),
            (["Engine 52?", "E52: Three inside and one at the pump, PAR."], "E52"),
        ],
    )
    def test_a_number_a_type_or_a_radio_settles_it(self, lines, unit):
        assert Fire(OPENING, *lines).answer(unit) == "accounted"

    def test_a_role_names_the_unit_that_was_given_it_last(self):
        fire = Fire("Rescue 2, you're my RIT.", "Engine 52, you take over as RIT.", OPENING, "RIT?", "RIT has PAR.")
        assert (fire.answer("E52"), fire.answer("R2")) == ("accounted", "no_reply")

    @pytest.mark.parametrize(("counts", "answer"), [(False, "unconfirmed"), (True, "accounted")])
    def test_its_turn_alone_only_offers_it_unless_the_policy_says_so(self, counts, answer):
        fire = Fire(OPENING, "Engine 5?", "5 has PAR.", "52.", "PAR, four.", turn_identifies_reply=counts)
        assert (fire.answer("E52"), fire.asked) == (answer, [] if counts else [("reply", "E52")])

    def test_parvoices_own_call_is_a_turn_too(self):
        fire = Fire(OPENING, turn_identifies_reply=True)
        fire.now += 5
        fire.incident_log.record(Spoke(text="Ladder 3, PAR?", purpose="call", unit="L3"), fire.now, "parvoice")
        assert fire.talk("PAR, all four.").answer("L3") == "accounted"

    @pytest.mark.parametrize("line", ["BC6: Engine 52, PAR 4.", "BC6: 52 has PAR.", "BC6: PAR, four.", "L3: 52's PAR."])
    def test_anothers_radio_confirms_nobody(self, line):
        fire = Fire(OPENING, "BC6: Engine 52?", line, turn_identifies_reply=True)
        assert "accounted" not in (fire.answer("E52"), fire.answer("L3"))

    def test_a_count_is_not_taken_for_another_units_number(self):
        assert Fire(OPENING, "BC6: Rescue 2?", "R2: Five, all accounted for.").answer("R2") == "accounted"

    def test_command_may_open_a_par_and_call_the_first_crew_in_one_breath(self):
        assert Fire("BC6: Roll call, right now. Engine 5.", "E5: PAR, four.").answer("E5") == "accounted"

    def test_command_is_no_unit_though_the_roster_lists_it_as_a_chiefs_name(self):
        roster = (*sample_roster(), Unit("BC9", ("Battalion 9", "Command", "Mill Street Command"), 1))
        reading = read(roster, "Mill Street Command from Engine 5, PAR 4.")
        assert (reading.unit, reading.sure) == ("E5", True)

    def test_a_number_that_fits_two_units_confirms_neither(self):
        fire = Fire(OPENING, "Engine has PAR.")
        assert "accounted" not in (fire.answer("E5"), fire.answer("E52"))

    def test_a_unit_on_another_incident_is_not_moved(self):
        fire = Fire().talk("12's on scene, going in.", "E12: We're inside.", elsewhere={"E12"})
        assert not fire.crew("E12").on_scene


class TestWhatWasSaid:
    @pytest.mark.parametrize(
        "reply",
        [
            "We're fine.",
            "PAR, three.",
            "I think we have PAR.",
            "Stand by, I'm counting.",
            "All four of us went through the floor.",
            "PAR except for one.",
            "We had PAR a minute ago.",
            "Do you want a PAR?",
            "Back out too.",
            "All four occupants are accounted for.",
        ],
    )
    def test_context_never_supplies_the_claim_or_the_count(self, reply):
        assert Fire(OPENING, "BC6: Engine 52?", f"E52: {reply}").answer("E52") != "accounted"

    def test_a_crew_that_command_can_see_is_offered(self):
        fire = Fire(OPENING, "BC6: And Rescue 2's right here in front of me, all five accounted for.")
        assert fire.answer("R2") == "unconfirmed"

    def test_the_ears_doubt_is_never_lifted(self):
        fire = Fire(OPENING, "BC6: Engine 52?")
        fire.talk("E52: PAR, four.", seconds=2, change=lambda reading: doubted(reading, Doubt("poor_audio")))
        assert fire.answer("E52") == "unconfirmed"

    @pytest.mark.parametrize(
        ("small", "answer"), [("four", "accounted"), ("more", "unconfirmed"), (None, "unconfirmed")]
    )
    def test_a_claim_that_only_context_finds_needs_both_ears(self, small, answer):
        fire = Fire(OPENING, "BC6: Engine 52?")
        fire.talk("E52: four", seconds=1, change=lambda reading: replace(reading, small_ear=small, large_ear="four"))
        assert fire.answer("E52") == answer

    def test_a_whole_par_completes_with_no_tap_and_replays_from_its_log(self):
        fire = Fire("BC6: Let's get a PAR. Engine 5?", "E5: PAR, four.", "BC6: Truck?", units=("E5", "L3"))
        fire.talk("L3: Truck's got all four.")
        assert summary(fire.incident)["pars"][-1]["outcome"] == "complete"
        stored = [
            replace(each, body=BODY.validate_json(each.body.model_dump_json())) for each in fire.incident_log.events
        ]
        assert summary(fold(stored)) == summary(fire.incident)


class TestMoves:
    def test_each_of_several_orders_goes_to_its_own_unit(self):
        fire = Fire("Engine 5, feed the tower. Ladder 3 and Engine 52, go to rehab.")
        assert [unit for unit in ("E5", "E52", "L3") if fire.crew(unit).state == "rehab"] == ["E52", "L3"]

    def test_each_of_several_places_goes_to_its_own_unit(self):
        fire = Fire("BC6: Ladder 3, get the roof. Engine 5, back them up on four. 52, take a line to the rear.")
        assert [str(fire.crew(unit).facts.place) for unit in ("L3", "E5", "E52")] == ["roof", "floor 4", "side C"]

    def test_an_order_to_one_crew_does_not_move_the_one_that_spoke_last(self):
        fire = Fire("Engine 5 making entry, Charlie side.", "Command to Ladder 3, search the second floor.")
        assert [fire.crew(unit).facts.place.floor for unit in ("E5", "L3")] == [None, 2]

    def test_arriving_being_sent_going_in_and_coming_out(self):
        fire = Fire("12's pulling up now.")
        assert fire.crew("E12").on_scene
        assert fire.talk("12, take your line to the second floor.").crew("E12").facts.place.floor == 2
        assert fire.talk("12's inside.").crew("E12").may_be_inside
        assert not fire.talk("12 is out, we need bottles.").crew("E12").may_be_inside

    def test_command_passes(self):
        fire = Fire("Tower 16's on scene.", "Tower 16 is assuming command.")
        assert fire.incident.roles["command"] == "T16"

    @pytest.mark.parametrize(
        "line",
        [
            "E52: Fire's out.",
            "E52: We're coming out.",
            "E52: Two of us are out.",
            "E52: 52's out with two.",
            "E52: We're out except for my nozzleman.",
            "E52: We're out on the balcony.",
            "E52: We're out of air.",
            "E52: I'm outside.",
            "E52: We're not out yet.",
            "BC6: 52, are you out?",
            "L3: 52 is out.",
            "We're out.",
            "E52: Everybody's out and accounted for, the owner counted.",
            "E52: We got the victim out.",
            "BC6: When Engine 52 is relieved, they can go to rehab.",
            "BC6: Engine 52, take a case of water to rehab on your way down.",
            "L3: 52, go to rehab.",
        ],
    )
    def test_only_a_crews_plain_word_takes_it_out(self, line):
        assert Fire("E52: 52's inside, first floor.", line).crew("E52").may_be_inside

    def test_an_exit_that_another_reports_can_be_accepted(self):
        fire = Fire("52's inside.", "Ladder 3's inside.", "L3: Ladder 3 and Engine 52 are both out of the building.")
        assert fire.crew("E52").may_be_inside and ("words", "E52") in fire.asked
        while fire.asked:
            fire.do("accept", target=fire.incident.heard[-1].seq)
        assert not fire.crew("E52").may_be_inside

    def test_a_release_is_always_asked(self):
        fire = Fire("Engine 52 and Rescue 2, you can pick up and go home.")
        assert fire.asked == [("release", "E52"), ("release", "R2")]
        assert fire.crew("E52").on_scene


class TestBadNews:
    def test_a_mayday_that_command_declares_is_the_crews_and_dispatchs_repeat_is_no_second(self):
        fire = Fire(
            "BC6: I'm declaring a mayday for Ladder 3, second floor.", "Mayday for Ladder 3, second floor, at 03:16."
        )
        assert fire.alerts("mayday") == ["L3"]

    def test_the_last_crew_out_orders_no_evacuation(self):
        assert not Fire("E5: 5's out too, that's everybody out of the building.").alerts("evacuation")

    def test_a_rescuers_number_is_no_count_of_victims(self):
        assert Cue.ANOTHER not in rescue_talk("Command from Rescue 2, the firefighter is out of the building.").cues

    def test_a_faltering_count_is_put_to_a_person(self):
        fire = Fire(OPENING, "BC6: Engine 52?", "E52: 52's got, uh, three. Stand by.")
        assert "E52" in [unit for _, unit in fire.sounding()]

    def test_commands_answer_to_an_urgent_is_no_second_alarm(self):
        fire = Fire("L3: Ladder 3 to Command, urgent.", "BC6: Go with your urgent.")
        assert fire.alerts("emergency_traffic") == ["L3"]

    @pytest.mark.parametrize(
        ("lines", "kind"),
        [
            (["Command from Dispatch, I have an emergency button from Ladder 3."], "distress"),
            (["Command, Engine 5, we hear a PASS going off below us."], "distress"),
            (["BC6: Is everybody out?", "No, we've still got guys inside."], "missing"),
            (["Help me, I'm stuck, I can't get out."], "distress"),
        ],
    )
    def test_bad_news_with_no_formula_sounds(self, lines, kind):
        assert kind in [kind for kind, _ in Fire(*lines).sounding()]


def test_a_damaged_reader_is_a_clear_error(tmp_path):
    folder = shutil.copytree(reader.SHIPPED, tmp_path / "model")
    with (folder / "reader.weights").open("r+b") as weights:
        weights.write(b"damage")
    with pytest.raises(ParvoiceError, match=r"reader\.weights does not match its checksum"):
        reader.ConversationReader(folder)


def test_a_crew_that_asks_for_time_is_not_offered_as_a_reply():
    fire = Fire("All companies from Command, stand by for a PAR.", "Command to Engine 5, give me a PAR.")
    assert fire.talk("Engine 5, stand by for PAR.").answer("E5") == "no_reply"


@pytest.mark.parametrize(
    "read_back", ["Command copies Ladder 3, PAR 4.", "Received, Ladder 3, PAR 4.", "I have Ladder 3, PAR 4."]
)
def test_a_read_back_with_no_reply_before_it_accounts_for_nobody(read_back):
    fire = Fire("All companies from Command, stand by for a PAR.", "Command to Engine 5, give me a PAR.")
    assert fire.talk("Engine 5, stand by for PAR.", read_back).answer("L3") != "accounted"


@pytest.mark.parametrize("cry", ["Trapped.", "Help! Help!", "Pinned!"])
def test_a_lone_cry_is_distress(cry):
    assert "distress" in read(sample_roster(), cry).topics


def test_firefighter_down_tells_of_someone_new_unless_it_is_the_known_one():
    assert Cue.SOMEONE in rescue_talk("engine twelve firefighter down first floor").cues
    assert Cue.SOMEONE not in rescue_talk("we are bringing the firefighter down").cues


def test_numbers_that_are_heard_when_nobody_has_spoken_of_a_par_are_offered_as_no_reply():
    fires = [Fire(*before, "Engine 5?").talk("five three three", seconds=2) for before in ([], [OPENING])]
    assert [fire.incident.heard[-1].reading.kind for fire in fires] == ["other", "par_report"]


@pytest.mark.parametrize("opening", ["All companies from Command, sound off.", "All units, stand by for a tally."])
def test_a_departments_own_words_open_a_par(tmp_path, opening):
    own = tmp_path / "ours.yaml"
    own.write_text("words:\n  roll: tally\nrules:\n  par_announce:\n    say: sound off\n")
    fire = Fire()
    fire.incident_log.conversation = Conversation((own,))
    fire.talk(opening, change=lambda _: fire.incident_log.conversation.grammar(sample_roster()).read(opening))
    assert fire.incident.par
