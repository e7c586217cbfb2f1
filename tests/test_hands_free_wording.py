"""What the hands-free PAR says and when, and how it knows its own voice. No sound card is needed for these."""

from itertools import pairwise

import numpy as np
import pytest
from on_air import OnAir
from support import WORDING, clip, meaning, read

from parvoice._audio.transmission import Transmission
from parvoice._live.sound.echoes import Echoes
from parvoice._live.sound.holding import must_hold
from parvoice._views.wording import Wording


def test_each_read_back_and_the_next_call_are_one_keying():
    air = OnAir()
    assert air.open() == "Engine 5?"
    assert air.keying(7) == ""
    air.reply("E5", floor=2)
    assert air.keying() == "Copy Engine 5 with 4. Engine 12?"
    air.reply("E12")
    assert air.keying() == "Copy Engine 12 with 3. Ladder 3?"
    air.means("par_report", unit="L3")
    assert air.keying() == "Copy Ladder 3."
    assert air.keying(2) == ""  # it may yet correct that
    assert air.keying(3) == "Command, par complete."
    assert air.keying(60) == ""


def test_the_place_is_read_back_where_the_policy_asks_for_it():
    air = OnAir("readback-20")
    air.open()
    air.reply("E5", floor=2, side="C")
    assert air.keying().startswith("Copy Engine 5, 4 members, floor 2, Charlie side. Engine 12")


def test_a_unit_that_has_answered_is_not_called_and_nobody_is_talked_over():
    air = OnAir()
    air.open()
    air.reply("E12")
    assert air.keying() == ""  # Engine 5 still has time
    air.reply("E5")
    assert air.keying() == "Copy Engine 5 with 4. Copy Engine 12 with 3. Ladder 3?"


class TestAUnitThatDoesNotCount:
    def rest_answer(self, air):
        """Gives what follows the last read-back."""
        air.reply("E12")
        assert air.keying() == "Copy Engine 12 with 3. Ladder 3?"
        air.reply("L3")
        return air.keying().removeprefix("Copy Ladder 3 with 4. ")

    def test_a_silent_one_is_called_again_before_command_is_told(self):
        air = OnAir()
        air.open()
        assert air.keying(8) == "Engine 5, second call, give me your par."
        assert air.keying(8) == "Engine 12, give me your par."
        assert self.rest_answer(air) == "Accountability to Engine 5, last call, give me your par."
        assert air.keying(8) == "Command from Accountability, no answer from Engine 5."
        assert (air.keying(7), air.alerts("no_reply")) == ("", ["E5"])
        assert air.keying(8) == "Command from Accountability, the par is still open for Engine 5."
        air.by_ear("Engine 5, par 4", 0.9)  # after all
        assert air.keying(1) == "Engine 5, call sign and count?"
        air.by_ear("Engine 5, par 4")
        assert [air.keying(), air.keying(3)] == ["Copy Engine 5 with 4.", "Command, par complete."]

    def test_silence_does_not_wait_for_the_end_of_a_long_board(self):
        air = OnAir()
        air.open()
        air.keying(8), air.keying(8)
        air.reply("E12", at=70)
        assert air.keying() == "Copy Engine 12 with 3. Accountability to Engine 5, last call, give me your par."

    @pytest.mark.parametrize(
        ("answer", "told"),
        [
            (("Engine 5, par 4", 0.3), "Engine 5 answered, and I could not copy."),
            (("the home", 0.1, "E5"), "Engine 5 answered, and I could not copy."),
            (("Engine 5, I believe we have par 4", 1), "Engine 5 answered, and did not confirm its crew."),
            (("Par 4", 1), "check on Engine 5. I heard an answer, and could not tell whose."),
        ],
    )
    def test_command_is_told_just_what_was_heard(self, answer, told):
        air, asked = OnAir(units=("E5",)), []
        air.open()
        while not asked or asked[-1].startswith("Engine 5"):
            air.by_ear(*answer)
            asked.append(air.keying(1))
        assert (len(asked), asked[-1]) == (6, f"Command from Accountability, {told}")
        assert all(one != other for one, other in pairwise(asked))

    def test_with_nobody_heard_at_all_the_fault_may_be_its_own(self):
        air = OnAir(units=("E5", "E12"))
        air.open()
        told = next(said for said in (air.keying(8) for _ in range(6)) if "no answer" in said)
        assert told.endswith("no answer from Engine 5. I have heard nobody, so the fault may be mine.")

    def test_a_count_that_is_a_units_number_is_not_its_answer(self):
        air = OnAir(units=("SQ4",))
        air.open()
        for _ in range(6):
            air.means("par_report", unit="SQ4", text="we have four", named_by="words", sure=False)
            said = air.keying(1)
        assert said.endswith("check on Squad 4. I heard an answer, and could not tell whose.")

    @pytest.mark.parametrize(
        ("text", "told"),
        [
            ("Ladder 3, par 4", "no answer from Engine 5."),
            ("Engine 5, par 4", "check on Engine 5. I heard an answer, and could not tell whose."),
        ],
    )
    def test_another_crews_radio_is_not_its_answer(self, text, told):
        air = OnAir(units=("E5",))
        air.open()
        for _ in range(3):
            air.by_ear(text, radio="L3")
            said = air.keying(8)
        assert said.endswith(f"Command from Accountability, {told}")
        assert air.status("E5") != "accounted"

    def test_the_same_short_count_twice_is_passed_on_at_once(self):
        air = OnAir()
        air.open()
        air.by_ear("Engine 5, par 3", 0.7, "E5")
        assert air.keying(1) == "Engine 5, your count?"
        air.by_ear("Three", 0.7, "E5")
        assert air.keying(1) == "Command from Accountability, Engine 5 may be short. I heard 3 of 4."

    def test_one_that_says_stand_by_is_called_back(self):
        air = OnAir()
        air.open()
        air.means("standby", unit="E5")
        assert air.keying(1) == "Engine 5, I will call you back. Engine 12?"
        assert self.rest_answer(air) == "Copy Ladder 3 with 4."
        assert [air.keying(5), air.keying(15)] == ["", "Engine 5, give me your par."]

    def test_a_call_that_was_cut_off_is_made_again_and_counts_for_nothing(self):
        air = OnAir()
        air.open()
        for _ in range(4):
            assert air.keying(8) == "Engine 5, second call, give me your par."
            air.caller.was_cut_off()


class TestWhenItWaits:
    HOLD = "Command from Accountability, the par is on hold."

    def test_a_concern_about_one_crew_is_passed_on_and_the_rest_are_called(self):
        air = OnAir()
        air.open()
        air.reply("E5")
        air.keying()
        air.means("concern", unit="E5", sure=False)
        assert air.keying() == "Command from Accountability, check on Engine 5. I may have heard trouble."
        for unit in ("E12", "L3"):
            air.reply(unit)
            air.keying(8)
        assert air.keying(3).endswith("I have called every unit, but someone may be in trouble.")

    @pytest.mark.parametrize(("topic", "quiet_s"), [("danger", 8), ("distress", 30)])
    def test_it_says_so_once_when_the_air_is_free_and_again_when_it_resumes(self, topic, quiet_s):
        air = OnAir()
        air.open()
        air.reply("E5")
        air.means(topic, unit="L3")
        assert [air.keying(quiet_s - 1), air.keying(quiet_s), air.keying(60)] == ["", self.HOLD, ""]
        air.see_all()
        assert air.keying(8) == "Accountability to all units, resuming the par. Engine 12?"

    @pytest.mark.parametrize("topic", ["mayday", "channel_held"])
    def test_but_never_over_a_mayday_or_emergency_traffic(self, topic):
        air = OnAir()
        air.open()
        air.means(topic, unit="L3")
        assert air.keying(120) == ""

    @pytest.mark.parametrize(
        ("act", "said"), [("suspend_par", "on hold."), ("close_par", "stopped the par unfinished.")]
    )
    def test_and_when_a_person_stops_it(self, act, said):
        air = OnAir()
        air.open()
        air.do(act)
        assert (air.keying(8).endswith(said), air.keying(60)) == (True, "")

    def test_a_par_that_is_whole_when_it_is_resumed_is_still_closed(self):
        air = OnAir(units=("E5",))
        air.open()
        air.do("suspend_par")
        assert air.keying(8) == self.HOLD
        air.reply("E5")
        air.do("resume_par")
        assert [air.keying(3), air.keying(3)] == ["Copy Engine 5 with 4.", "Command, par complete."]

    def test_a_bare_negative_is_not_passed_on_as_a_missing_member(self):
        air = OnAir()
        air.open()
        air.by_ear("Negative", radio="E5")
        assert air.keying() == "Command from Accountability, check on Engine 5. I may have heard a negative."


class TestTheTimer:
    def test_it_gives_the_notice_and_leaves_command_the_air_before_the_par(self):
        air = OnAir()
        air.do("tag_in", unit="E5")
        air.wait(600)
        assert (air.keying(1), air.caller.may_start_a_par(air.incident, air.now, 1)) == ("", False)
        assert air.keying(3) == "Command from Accountability, 10 minutes on the incident clock."
        air.by_ear("Command copies.")
        (notice,) = air.incident.timer.notices
        assert (notice.given_by, notice.acknowledged_by) == ("parvoice", "radio")
        assert [air.caller.may_start_a_par(air.incident, air.now, quiet_s) for quiet_s in (7, 8)] == [False, True]
        air.do("put_off_par")
        assert (air.keying(8), air.caller.may_start_a_par(air.incident, air.now, 8)) == ("", False)

    def test_not_while_someone_is_sought(self):
        air = OnAir("two-tag")
        air.means("missing", unit="E5")
        air.see_all()
        air.wait(600)
        assert air.keying(30) == ""


def test_it_calls_only_those_whom_the_policy_asks_and_says_so():
    air = OnAir()
    air.do("tag_in", unit="E12")
    for unit in ("E5", "L3"):
        air.do("set_duty", unit=unit, duty="staging")
    assert air.open() == "Engine 12?"
    air.reply("E12")
    assert [air.keying(), air.keying(3)] == [
        "Copy Engine 12 with 3.",
        "Command, par complete for the crews that I called.",
    ]


class TestItClaimsNoMoreThanItKnows:
    def test_of_units_that_it_did_not_call(self):
        air = OnAir(units=("E5", "E12"))
        air.do("tag_in", unit="E12")
        air.do("set_duty", unit="E5", duty="staging")
        air.open()
        air.means("concern", unit="E12", sure=False)
        air.keying()
        air.reply("E12")
        air.keying(8)
        assert air.keying(3).endswith("I have finished my calls, but someone may be in trouble.")

    def test_of_low_air_that_was_poorly_heard(self):
        air = OnAir()
        air.open()
        air.means("low_air", unit="E5", sure=False, doubts=("poor_audio",))
        assert air.keying().endswith("check on Engine 5. It may be low on air.")

    def test_of_an_empty_board(self):
        air = OnAir(units=())
        air.do("start_par")
        air.keying()
        assert air.keying(3) == "Command from Accountability, I have no units to call."


def test_a_close_or_a_notice_that_was_cut_off_is_said_again():
    air = OnAir(units=("E5",))
    air.open()
    air.reply("E5")
    air.keying()
    for at_s, words in ((60, "par complete"), (600, "10 minutes")):
        air.wait(at_s)
        assert words in air.keying(3)
        air.caller.was_cut_off()
        assert (words in air.keying(3), air.keying(8)) == (True, "")


def test_a_reply_that_is_taken_back_is_asked_for_afresh():
    air = OnAir()
    air.open()
    air.reply("E5")
    air.keying()
    air.means("retraction", unit="E5")
    assert air.keying() == ""  # Engine 12 has just been called
    air.reply("E12")
    assert air.keying() == "Copy Engine 12 with 3. Engine 5?"


@pytest.mark.parametrize(
    ("fields", "told"),
    [
        ({"count": 3}, "Copy Engine 5 with 3. Command from Accountability, Engine 5 is short. I count 3 of 4."),
        ({"count": 5}, "Copy Engine 5 with 5. Command from Accountability, Engine 5 has too many. I count 5 of 4."),
        ({"air_psi": 900}, "Copy Engine 5 with 4. Command from Accountability, Engine 5 is low on air."),
    ],
)
def test_command_is_told_at_once_and_is_left_the_air(fields, told):
    air = OnAir()
    air.open()
    air.reply("E5", **fields)
    assert air.keying() == told
    assert air.keying(7) == ""
    assert air.keying(8) == "Engine 12, give me your par."


def test_of_someone_missing_it_tells_command_once_and_then_waits_for_a_person():
    air = OnAir()
    air.open()
    air.means("missing", unit="E5")
    assert (must_hold(air.incident), must_hold(air.incident, may_tell_command=True)) == (True, False)
    assert air.keying() == "Command from Accountability, Engine 5 reports a member missing."
    air.means("missing", unit="E5")  # as its own echo might be read
    assert air.keying(29) == ""
    air.see_all()
    assert "Engine 12" in air.keying(30)


class TestGraverNews:
    def test_a_count_that_has_fallen_again(self):
        air = OnAir()
        air.open()
        air.reply("E5", 3)
        air.keying()
        air.reply("E5", 2)
        assert air.keying().endswith("Engine 5 is short. I count 2 of 4.")

    def test_a_guess_that_the_crew_bears_out(self):
        air = OnAir()
        air.open()
        air.by_ear("Negative", radio="E5")
        assert air.keying().endswith("I may have heard a negative.")
        air.means("missing", unit="E5")
        assert [air.keying(), air.keying(8)] == ["Command from Accountability, Engine 5 reports a member missing.", ""]

    def test_someone_who_may_be_missing_from_no_known_crew(self):
        air = OnAir()
        air.open()
        air.means("missing", call_sign="Rescue 3", sure=False)
        assert air.keying().endswith("I may have heard trouble, and could not tell whose.")


class TestANegativeAfterTheReadBackAndTheNextCall:
    def answered_by(self, text, **heard):
        air = OnAir()
        air.open()
        air.reply("E5")
        assert air.keying() == "Copy Engine 5 with 4. Engine 12?"
        air.hear(read(air.incident.roster, text), **heard)
        return air.status("E5"), air.status("E12")

    def test_with_no_call_sign_it_is_bad_news_of_both_crews(self):
        assert self.answered_by("Negative.") == ("unconfirmed", "missing")
        assert self.answered_by("Negative PAR.") == ("missing", "missing")

    def test_a_call_sign_or_the_first_crews_radio_settles_it(self):
        assert self.answered_by("Engine 12, negative.") == ("accounted", "missing")
        assert self.answered_by("Engine 5, negative.") == ("unconfirmed", "waiting")
        assert self.answered_by("Negative.", radio="5001") == ("unconfirmed", "waiting")

    def test_a_correction_answers_no_call(self):
        assert self.answered_by("Correction, three.") == ("unconfirmed", "waiting")

    def test_nor_does_one_that_follows_a_reply_out_of_turn(self):
        air = OnAir()
        air.open()
        air.reply("L3")
        air.say("Negative.")
        assert (air.status("E5"), air.status("L3")) == ("waiting", "unconfirmed")


class TestBetweenPars:
    SHORT = "Command from Accountability, Engine 5 is short. I count 3 of 4."

    @pytest.mark.parametrize("after_a_par", [False, True])
    def test_command_is_told_of_a_wrong_count_once(self, after_a_par):
        air = OnAir()
        if after_a_par:
            air.complete_par().wait(200)
        air.reply("E5", 3)
        assert air.keying() == self.SHORT
        air.reply("E5", 3)  # as its own echo might be read
        assert [air.keying(10) for _ in range(8)] == [""] * 8
        air.reply("E5", 3)
        assert air.keying() == self.SHORT

    def test_and_of_too_many(self):
        air = OnAir()
        air.reply("E5", 5)
        assert "Engine 5 has too many" in air.keying()

    def test_so_it_is_of_a_unit_that_a_divisions_par_does_not_ask(self):
        air = OnAir()
        air.do("assign", unit="E12", post="C")
        air.do("start_par", post="C")
        air.reply("E5", 3)
        assert air.keying() == self.SHORT

    @pytest.mark.parametrize("topic", ["missing", "low_air"])
    def test_it_does_not_repeat_what_a_crew_has_told_command_itself(self, topic):
        air = OnAir()
        air.means(topic, unit="E5")
        air.see_all()
        assert air.keying() == ""

    @pytest.mark.parametrize("topic", ["mayday", "missing", "channel_held"])
    def test_an_emergency_has_the_air(self, topic):
        air = OnAir()
        air.means(topic, unit="L3")
        air.reply("E5", 3)
        assert air.keying() == ""

    def test_nor_is_it_told_of_a_count_that_has_been_put_right(self):
        air = OnAir()
        air.reply("E5", 3)
        air.reply("E5")
        assert air.keying() == ""


def test_it_says_nothing_at_all_during_a_mayday():
    air = OnAir()
    air.open()
    air.reply("E5", 3)
    air.means("mayday", unit="L3")
    assert (air.keying(30), air.caller.may_start_a_par(air.incident, air.now, 30)) == ("", False)


def test_a_par_that_a_person_starts_during_a_mayday_is_called_and_not_closed_as_all_safe():
    air = OnAir(units=("E5",))
    air.means("mayday", unit="E5")
    air.open()
    air.reply("E5")
    air.keying()
    assert air.keying(3) == "Command from Accountability, I have called every unit, but a mayday is still active."
    air.wait(1000)
    assert (air.keying(3), air.caller.may_start_a_par(air.incident, air.now, 30)) == ("", False)


def test_news_that_was_read_after_the_par_was_started_still_stops_it():
    air = OnAir()
    air.do("start_par")
    air.means("distress", unit="E5", spoken=1)
    assert air.keying(30) == ""


@pytest.mark.parametrize(
    ("policy", "topic", "starts"),
    [("dispatch-10", "hazard_event", True), ("dispatch-10", "missing", True), ("passport-20", "missing", False)],
)
def test_it_opens_a_par_that_is_due_once_the_alarm_is_seen_unless_the_signal_must_come_first(policy, topic, starts):
    air = OnAir(policy)
    air.means(topic, unit="E5")
    assert not air.caller.may_start_a_par(air.incident, air.now, 5)
    air.see_all()
    assert air.caller.may_start_a_par(air.incident, air.now, 5) == starts


class TestByDivision:
    def division(self, policy):
        air = OnAir(policy, ("E5", "E12", "L3", "BC6"))
        air.means(
            "assignment", "supervise", unit="BC6", speaker="command", post="Division C", units=("E5", "E12", "L3")
        )
        return air

    def test_one_call_and_then_whoever_was_left_out(self):
        air = self.division("standard")
        assert air.open() == "Accountability to Division Charlie, give me a par, and name each of your companies."
        assert air.keying(7) == ""
        air.means("par_report", speaker="Division C", units=("E5", "L3"))
        assert air.keying() == "Copy Engine 5. Copy Ladder 3. Engine 12?"
        assert air.departures("board_order") == []

    def test_with_no_answer_each_is_called(self):
        air = self.division("dispatch-10")
        air.open()
        assert air.keying(8) == "Engine 5, give me your par."

    def test_not_where_the_policy_does_not_allow_it_nor_for_a_crew_in_doubt(self):
        assert "Engine 5" in self.division("passport-20").open()
        air = self.division("dispatch-10")
        air.reply("E5", 3)
        assert air.open() == "Engine 5?"


def test_a_departments_own_call_is_used_for_every_unit(tmp_path):
    (path := tmp_path / "words.yaml").write_text("air:\n  call: Control calling {unit}.\n")
    assert Wording(path).air("call_next", "Engine 5") == "Control calling Engine 5."
    path.write_text("air:\n  read_back: Received {unit}, {detail}.\n")
    assert Wording(path).air("read_back_count", "Engine 5", "4") == "Received Engine 5, 4 members."


class TestItsOwnVoice:
    """The recogniser is stood in for by a table from audio to reading, as these are about what follows it."""

    def read(self, said, heard, *, by_sound=False, own_reading=None):
        echoes, own = Echoes(), clip("announce")
        echoes.on_air(said, own, 100)
        audio = np.pad(own, 4000) if by_sound else clip("l3")
        readings = {len(audio): heard, len(own): own_reading or meaning()}
        return echoes.read(Transmission(audio, 115), lambda transmission: readings[len(transmission.audio)])

    @pytest.mark.parametrize(
        ("said", "text", "topics"),
        [
            ("Accountability to Engine 5, say again.", "accountability engine five we are trapped", ["distress"]),
            ("Engine 5 go ahead.", "engine five no ahead", []),
            ("Copy Engine 5, 4 members.", "copy engine five three members", ["readback"]),
            ("Copy Engine 5, 4 members.", "copy engine five four members down", ["concern"]),
            (WORDING.air("emergency_message"), "emergency traffic emergency traffic", ["channel_held"]),
        ],
    )
    def test_words_alone_never_drop_what_says_more_or_something_else(self, said, text, topics):
        heard = meaning(*topics, text=text)
        assert self.read(said, heard) == (heard, False)

    def test_its_very_words_are_its_own(self):
        heard = meaning("par_request", text="engine five give me your par")
        assert self.read(WORDING.air("call", "Engine 5"), heard) == (heard, True)

    def test_so_much_as_a_hint_of_trouble_over_its_voice_gets_through(self):
        heard = meaning("concern", text="engine five go something's wrong")
        assert self.read("Engine 5 go ahead.", heard, by_sound=True) == (heard, False)

    def test_bad_news_over_its_voice_gets_through_unless_its_own_sentence_reads_so(self):
        said, its_own = "Engine 5 reports a member missing.", meaning("missing")
        garbled = meaning("missing", text="engine nine reports a member missing")
        doubled = meaning("missing", "mayday", text="engine five mayday member missing")
        assert self.read(said, garbled, by_sound=True, own_reading=its_own)[1]
        assert not self.read(said, doubled, by_sound=True, own_reading=its_own)[1]


def test_a_par_of_one_division_is_never_called_a_par_of_everyone():
    air = OnAir()
    air.do("assign", unit="E12", post="C")
    air.do("start_par", post="C")
    assert air.keying() == "Accountability to all units in Division Charlie, stand by for par. Engine 12?"
    air.reply("E12")
    assert air.keying() == "Copy Engine 12 with 3."
    assert air.keying(3) == "Command from Accountability, I have heard from each unit in Division Charlie."
    assert air.keying(60) == ""
