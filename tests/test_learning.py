"""`parvoice clips` and `parvoice adapt`, with the real recogniser and real fine-tuning."""

import csv
import json
import shutil
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import soundfile
import torch
from hearings import PLAIN, hearing
from support import CLIPS, ROOT, ROSTER, clip, meaning, refusal, run, run_json

from parvoice import ParvoiceError, ParvoiceWarning
from parvoice._adapt import speech
from parvoice._adapt.as_spoken import as_spoken
from parvoice._adapt.confidence import temper
from parvoice._adapt.lessons import Lesson, lessons_from
from parvoice._adapt.model_folder import AdaptPlan, adapt
from parvoice._adapt.restore import restore
from parvoice._adapt.trial import Trial, recalibrate
from parvoice._adapt.trial import refusal as why_refused
from parvoice._cli.options import progress
from parvoice._evaluation import labels
from parvoice._evaluation.labels import Checked, Clip
from parvoice._evaluation.scores import marks
from parvoice._evaluation.word_errors import word_errors
from parvoice._recognition.decoding.calibration import load_calibration
from parvoice._recognition.decoding.ctc_scores import ALPHABET, CtcScores, spell
from parvoice._recognition.decoding.network import SHIPPED, Network, prepared

RATE_OF_A_NEW_VOICE = 27000  # higher and quicker than any that the model has met
OUR_WORDS = "spellings:\n  zulu: engine\n"
SAID = dict(line.split(": ") for line in (CLIPS / "clips.txt").read_text().splitlines()[1:])


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def labelled(folder, names, copies=1, rate=16000):
    folder.mkdir()
    with (folder / "labels.jsonl").open("w") as file:
        for name in names:
            for copy in range(copies):
                soundfile.write(folder / f"{name}-{copy}.flac", clip(name), rate + 40 * copy)  # no two are the same
                print(json.dumps({"clip": f"{name}-{copy}.flac", "text": SAID[name]}), file=file)
    shutil.copy(ROSTER, folder / "roster.csv")
    return folder


def test_clips_carry_what_people_accepted_corrected_and_typed(listen, tmp_path, roster):
    console = listen()
    console.act("start_par")
    for count, name in enumerate(["e5_hedged", "made_it", "l3", "e12", "car_four"], 1):
        console.upload(name)
        heard = console.heard(count)
    hedged, typed, undone, _, formula = (line["seq"] for line in heard)
    console.act("accept", target=hedged, unit="E5", count=3)
    console.act("correct_words", target=typed, text="Ladder 3, we made it to the 2nd floor, Señor")
    console.act("undo", target=undone)
    console.act("correct_words", target=formula, text="=1+1")

    done = run("clips", tmp_path / "log.db", "--out", tmp_path / "out")  # while it is still listening
    assert "Wrote 5 clips" in done.stdout
    table = rows(tmp_path / "out/labels.csv")
    assert [row["checked"] for row in table] == ["meaning", "words", "meaning", "no", "words"]
    assert [row["text"] for row in table[3:]] == ["Engine 12, PAR 3", "'=1+1"]
    corrected, retyped, refused, *_ = labels.load(tmp_path / "out", labels.roster_for(tmp_path / "out", None))
    assert (corrected.kind, corrected.unit, corrected.count) == ("par_report", "E5", 3)
    assert (retyped.text[-5:], refused.kind) == ("Señor", "other")
    assert soundfile.info(corrected.path).duration == pytest.approx(len(clip("e5_hedged")) / 16000, abs=0.5)

    before = (tmp_path / "out/labels.csv").read_bytes()
    assert "already exists" in refusal("clips", tmp_path / "log.db", "--out", tmp_path / "out")
    assert (tmp_path / "out/labels.csv").read_bytes() == before


def test_words_corrected_in_the_replay_of_a_format_1_database_reach_its_clips(serve, tmp_path):
    database = shutil.copy(ROOT / "tests/stored/format-1.db", tmp_path / "log.db")
    serve("replay", database, "--console", "--port", 0).act("correct_words", target=2, text="Engine 12, PAR 2")
    run("clips", database, "--out", tmp_path / "out")  # while the replay is still open
    (only,) = labels.load(tmp_path / "out", labels.roster_for(tmp_path / "out", None))
    assert (only.checked, only.text, only.unit, only.count) == (Checked.WORDS, "Engine 12, PAR 2", "E12", 2)


def test_a_database_with_no_audio_gives_no_folder(tmp_path):
    (tmp_path / "drill.txt").write_text("0:05 Engine 5, PAR 4.\n")
    run("replay", tmp_path / "drill.txt", "--roster", ROSTER, "--db", tmp_path / "log.db")
    assert "holds no audio" in refusal("clips", tmp_path / "log.db", "--out", tmp_path / "out")
    assert not [path for path in tmp_path.iterdir() if path.is_dir()]


@pytest.mark.parametrize(
    ("checked", "text", "expected"),
    [
        ("no", "engine 5 bar 4", Checked.NO),
        ("no", "Engine 5, PAR 4", Checked.WORDS),
        ("Yes", "Engine 5, bar 4", Checked.WORDS),
        ("meaning", "Engine five, bar four.", Checked.MEANING),
    ],
)
def test_retyping_a_line_checks_it(tmp_path, roster, checked, text, expected):
    (tmp_path / "a.flac").touch()
    (tmp_path / "labels.csv").write_text(f'clip,checked,text,heard\na.flac,{checked},"{text}","Engine 5, bar 4"\n')
    assert labels.load(tmp_path, roster)[0].checked is expected


def label(folder, roster, text, name="labels.csv", additions=()):
    (folder / "a.flac").touch()
    (folder / name).write_text(text)
    (only,) = labels.load(folder, roster, additions)
    return only


@pytest.mark.parametrize(
    ("row", "kind"),
    [
        ("meaning,other,,Engine 9 PAR 4", "par_report"),
        ("yes,other,dismissed,Engine 9 PAR 4", "par_report"),
        ("no,,,", "par_report"),
        ("yes,readback,,Engine 9 PAR 4", "readback"),  # someone typed this kind
    ],
)
def test_a_retyped_line_is_not_held_to_the_meaning_of_its_old_words(tmp_path, roster, row, kind):
    table = f"clip,text,checked,kind,review,heard\na.flac,Engine 5 PAR 4,{row}\ndeleted.flac,Yes,no,,,Yes\n"
    found = label(tmp_path, roster, table)
    assert (found.kind, found.checked) == (kind, Checked.WORDS)


@pytest.mark.parametrize("no", ['"no"', "false"])
def test_an_unchecked_json_label_stays_unchecked(tmp_path, roster, no):
    line = f'{{"clip": "a.flac", "text": "Engine 5, PAR 4", "checked": {no}}}'
    assert label(tmp_path, roster, line, "labels.jsonl").checked is Checked.NO


@pytest.mark.parametrize(
    ("text", "said", "checked"),
    [
        ("[mayday tone] Engine 5 copies", "Engine 5 copies", Checked.WORDS),
        ("[static]", "", Checked.WORDS),
        ("Engine 5 [Unintelligible] copies", "Engine 5 copies", Checked.MEANING),
        ("", "", Checked.MEANING),
    ],
)
def test_a_note_was_not_said_and_a_text_with_gaps_is_not_learnt(tmp_path, roster, text, said, checked):
    found = label(tmp_path, roster, f"clip,checked,text\na.flac,yes,{text}\n")
    assert (found.text, found.kind, found.checked) == (said, "other", checked)


@pytest.mark.parametrize("air", ["2000", "2,000", "2.000", "2 000", "2,000.00"])
def test_air_may_have_a_thousands_separator(tmp_path, roster, air):
    assert label(tmp_path, roster, f'clip,kind,unit,air psi\na.flac,par report,E5,"{air}"\n').air_psi == 2000


def test_corrections_saved_under_another_name_are_not_passed_over_in_silence(tmp_path, roster):
    (tmp_path / "labels.xlsx").touch()
    with pytest.warns(ParvoiceWarning, match="labels.xlsx is not read"):
        label(tmp_path, roster, "clip,text\na.flac,Yes\n")


def test_a_label_is_read_with_the_departments_own_words(tmp_path, roster):
    (tmp_path / "ours.yaml").write_text(OUR_WORDS)
    table = "clip,text\na.flac,Zulu 5 PAR 4\n"
    assert label(tmp_path, roster, table).unit is None
    assert label(tmp_path, roster, table, additions=[tmp_path / "ours.yaml"]).unit == "E5"


def test_to_confirm_a_reply_that_was_taken_back_is_false(tmp_path, roster):
    said = label(tmp_path, roster, 'clip,text\na.flac,"Engine 5, PAR 4, negative"\n')
    assert marks(said, meaning("par_report", unit="E5", count=4), {"E5": 4})["false_confirmations"]


def test_a_count_of_none_is_not_the_whole_crew():
    said = Clip(CLIPS, "all", "Engine 5, PAR 0", "par_report", "E5", 0, None, None, None)
    assert marks(said, meaning("par_report", unit="E5", count=4), {"E5": 4})["false_confirmations"]


@pytest.mark.parametrize(
    ("typed", "spoken"),
    [
        ("Engine 121", "engine one twenty one"),
        ("Engine 121", "engine one two one"),
        ("Medic 904, PAR 2", "medic nine oh four par two"),
        ("1,200 psi", "twelve hundred p s i"),
        ("RIT to the 2nd floor", "rit to the second floor"),
        ("Call EMS", "call e m s"),
    ],
)
def test_typed_words_are_learnt_as_they_were_spoken(typed, spoken):
    path = [code for letter in spell([spoken]) for code in (letter, 0)]
    letters = CtcScores(np.where(np.eye(len(ALPHABET))[path], 0, -20).astype(np.float32))
    assert " ".join(as_spoken(typed, letters)) == spoken


def test_word_errors_take_a_number_however_it_is_said():
    assert word_errors([("Unit 452, uh, on scene", "unit four fifty two on scene")]).word_errors == 0
    errors = word_errors([("Engine 15, PAR 4", "engine fifty par four"), ("Yes", "no " * 50)])
    assert (errors.words, errors.word_errors, errors.digits, errors.digit_errors) == (6, 3, 3, 2)


def test_the_shipped_model_goes_back_into_pytorch_as_it_runs():
    model, _ = restore(SHIPPED)
    with torch.no_grad():
        restored = model.letters(*model.encoder(torch.tensor(prepared(clip("l3")))[None]))[0].numpy()
    running = Network(SHIPPED).encode(clip("l3"))[0]
    assert (restored.argmax(axis=1) == running.frames.argmax(axis=1)).mean() > 0.95


def test_a_letter_head_that_is_too_sure_gets_its_doubt_back():
    lessons, (model, _) = lessons_from(speech._reference("guard")[:12]), restore(SHIPPED)
    shipped = model.letters.out.weight.detach().clone()
    for factor, least, most in ((1.5, 0.95, 1.25), (0.5, 0.5, 0.5)):  # one that is too unsure is left so
        model.letters.out.weight.data = shipped * factor
        temper(model, lessons)
        assert least - 1e-3 < model.letters.out.weight.norm() / shipped.norm() < most + 1e-3


def test_no_clip_is_both_learnt_and_held_back():
    def lesson(channel, n):
        said = Clip(Path(channel, f"{n}.wav"), channel, "Yes", "other", None, None, None, None, None)
        return Lesson(said, np.zeros(1), ("yes",) if n < 60 else None)

    shares = speech.share_out([lesson(channel, n) for n in range(66) for channel in ("clear", "noisy")])
    names = [{one.clip.path.name for one in part} for part in (shares.training, shares.calibration, shares.held_back)]
    assert [len(part) for part in names] == [45, 6 + 3, 9 + 3]
    assert len(set.union(*names)) == 66


def test_copies_and_clips_that_say_something_else_are_left_out(tmp_path, roster):
    folder = labelled(tmp_path / "clips", ["e5", "e12", "l3", "announce", "names"])
    *right, last = labels.load(folder, roster)
    copy = replace(right[0], path=shutil.copy(right[0].path, folder / "again.flac"))
    with pytest.warns(ParvoiceWarning) as caught:
        kept = lessons_from([*right, copy, replace(last, text="Shut down the blue line")])
    assert [lesson.clip for lesson in kept] == right
    assert ["again.flac" in str(caught[0].message), "names-0.flac" in str(caught[1].message)] == [True, True]
    shifted = [replace(one, text=other.text) for one, other in pairwise([*right, last])]
    with pytest.raises(ParvoiceError, match="sorted or shifted"):
        lessons_from(shifted)


def trial(grammar, *heard):
    """Of a stranger's reply, and then a mayday."""
    clips = [
        Clip(Path("9.wav"), "all", "Engine 9, PAR 4", "other", None, None, None, None, None),
        Clip(CLIPS, "all", "Mayday", "mayday", None, None, None, None, None),
    ]
    return Trial(grammar, clips, heard, PLAIN)


def test_recalibration_adds_the_caution_that_is_needed_and_never_takes_any_away(grammar):
    good = trial(grammar, hearing("engine nine par four"), hearing("mayday", mayday=0.9))
    bad = trial(grammar, hearing("engine five par four", ("engine nine par four", 4.5)), hearing("made a", mayday=0.88))
    assert "more false confirmations on these: 1, up from 0 (9.wav)" in why_refused(good, bad, "these")
    wider = recalibrate([good], [bad])
    assert (wider.extra_margin, wider.mayday_bias > 0) == (2, True)
    assert why_refused(good, bad.under(wider), "these") is None
    assert recalibrate([good], [good]) == good.calibration


def test_adapt_learns_a_new_voice_and_its_model_still_hears_a_mayday(tmp_path):
    folder = labelled(tmp_path / "clips", ["names", "e12"], copies=10, rate=RATE_OF_A_NEW_VOICE)
    (folder / "roster.csv").write_text("unit,names,crew\nE5,Engine 5,4\nE12,Engine 12,3\n")  # with no names to help it
    (result,) = run_json("adapt", folder, "--out", tmp_path / "model", "--passes", 14)
    held_back = result["speech"]["held_back"]
    assert (result["refusal"], result["reader"], result["speech"]["trained_clips"]) == (None, None, 15)
    assert held_back["after"]["word_errors"] < held_back["before"]["word_errors"]
    assert load_calibration(tmp_path / "model").extra_margin >= load_calibration(SHIPPED).extra_margin
    heard = run_json(
        "hear", CLIPS / "mayday.flac", CLIPS / "l3.flac", "--roster", ROSTER, "--model", tmp_path / "model"
    )
    assert [(reading["kind"], reading["unit"]) for reading in heard] == [("mayday", "L3"), ("par_report", "L3")]


def test_a_model_that_has_gone_deaf_is_refused_and_not_written(tmp_path, roster, monkeypatch):
    def ruin(model, *_):
        torch.nn.init.normal_(model.encoder.conv3.weight, std=0.01)

    monkeypatch.setattr(speech, "fine_tune", ruin)
    folder = labelled(tmp_path / "clips", ["e12"], copies=20)
    outcome = adapt(AdaptPlan(folder, roster, (), None, tmp_path / "model", 1), progress)
    assert "it hears fewer maydays" in outcome.refusal
    assert [path.name for path in tmp_path.iterdir()] == ["clips"]


def test_what_adapt_cannot_learn_from(tmp_path, roster):
    def problem(folder, start=None):
        with pytest.raises(ParvoiceError) as caught:
            adapt(AdaptPlan(folder, roster, (), start, tmp_path / "model", 1), progress)
        return str(caught.value)

    few = labelled(tmp_path / "few", ["e5", "e12"])
    assert "checked the words of 2 clips, and learning needs 20" in problem(few)
    assert "neither a labels.csv nor a sentences.csv" in problem(tmp_path)
    assert "not a Moonshine model" in problem(few, start=tmp_path)
    assert "no such folder" in refusal("adapt", tmp_path / "gone", "--out", tmp_path / "model")
