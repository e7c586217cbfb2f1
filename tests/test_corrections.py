"""Correcting the words of a transmission."""

import json
import shutil

import pytest
from support import ROOT, ROSTER, WORDING, Drill, run

from parvoice import ParvoiceError, replay
from parvoice._afteraction.settled import settled_transmissions
from parvoice._console.desk import Desk
from parvoice._incident.state.incident import Refused
from parvoice._incident.stored.actions import CorrectWords, StartPar, Undo
from parvoice._log.database import Database
from parvoice._log.incident_log import IncidentLog
from parvoice._log.verify import verify


def corrected(summary):
    return [line["corrected_text"] for line in summary["transmissions"]]


def test_it_confirms_nobody_and_can_be_undone():
    drill = Drill()
    announcement = drill.announce()
    heard = drill.means(text="engine five bar four")
    drill.do("correct_words", target=heard, text="Engine 5, PAR 3")
    second = drill.do("correct_words", target=heard, text="Engine 5, PAR 4")
    drill.reply("E12", spoken=announcement + 4)
    line = drill.board["transcript"][-1]
    assert (line["text"], line["corrected_text"]) == ("engine five bar four", "Engine 5, PAR 4")
    assert (drill.status("E5"), drill.sounding()) == ("waiting", [])
    drill.do("end_incident")
    drill.do("undo", target=second)
    assert corrected(drill.summary)[-1] == "Engine 5, PAR 3"


@pytest.mark.parametrize("target", [1, 2, 99, -1, 10**30])
def test_only_of_a_transmission(tmp_path, target):
    with Database(tmp_path / "log.db", write=True) as store:
        drill = Drill(store=store)
        drill.do("start_par")
        with pytest.raises(Refused, match="no such transmission"):
            drill.do("correct_words", target=target, text="x")


def test_of_an_earlier_incident_while_another_runs(tmp_path):
    with Database(tmp_path / "log.db", write=True) as store:
        first = Drill(store=store)
        heard = first.means(text="engine five bar four")
        first.incident_log.finish(100)
        second = Drill(store=store)
        second.do("start_par")
        mistake = second.do("correct_words", target=heard, text="Engine 9")
        second.do("undo", target=mistake)
        for target in (heard, mistake):
            with pytest.raises(Refused):
                second.do("undo", target=target)
        second.do("undo", target=second.do("confirm", unit="E5"))
        second.do("correct_words", target=heard, text="Engine 5, PAR 4")
        second.incident_log.save()

        again = IncidentLog(store)
        assert (again.resume()[0], again.number, len(again.incident.pars)) == (35, 2, 1)
        assert max(event.logged_s for event in store.events(1)) == 100
        assert [(t.incident, t.corrected_text) for t in settled_transmissions(store)] == [(1, "Engine 5, PAR 4")]
    assert verify(tmp_path / "log.db")[0] == 10


def test_what_people_settled_comes_with_each_transmission(tmp_path):
    with Database(tmp_path / "log.db", write=True) as store:
        drill = Drill(store=store)
        drill.announce()
        drill.do("accept", target=drill.reply("E5", sure=False))
        drill.do("accept", target=drill.reply("E5", sure=False), unit="E12", count=3)
        drill.do("dismiss", target=drill.reply("L3", sure=False))
        drill.incident_log.save()
        found = [(t.review, t.accepted and (t.accepted.unit, t.accepted.count)) for t in settled_transmissions(store)]
    assert found == [(None, None), ("accepted", ("E5", 4)), ("corrected", ("E12", 3)), ("dismissed", None)]


class TestInAReplay:
    @pytest.fixture
    def db(self, tmp_path):
        return shutil.copy(ROOT / "tests/stored/format-1.db", tmp_path / "log.db")

    def test_it_is_written_to_the_database_and_shown_in_the_reports(self, db):
        before = replay(db)
        with Database(db) as store:
            desk = Desk(store.events(), store, WORDING)
            desk.act(Undo(target=desk.act(CorrectWords(target=3, text="wrong"), "A")[0]), "A")
            desk.act(CorrectWords(target=2, text="Engine 12, PAR <3>"), "A")
            assert desk.board_at(5)["transcript"][0]["corrected_text"] == "Engine 12, PAR <3>"
            assert desk.search("par <3>")[0]["seq"] == 2
            with pytest.raises(ParvoiceError, match="this is a replay"):
                desk.act(StartPar(), "A")
        after = replay(db)
        assert corrected(after)[:2] == ["Engine 12, PAR <3>", None]
        assert after | {"transmissions": []} == before | {"transmissions": []}
        for name in ("r.html", "r.json"):
            assert run("report", db, "--out", db.with_name(name)).returncode == 0
        page = db.with_name("r.html").read_text()
        assert "Engine 12, PAR 3<br><b>Corrected:</b> Engine 12, PAR &lt;3&gt;" in page
        assert (
            json.loads(db.with_name("r.json").read_text())["corrections"][-1]["replaces"] == "engine twelve par three"
        )

    def test_it_does_not_move_the_clock_of_an_incident_that_is_resumed(self, db):
        with Database(db) as store:
            before = IncidentLog(store).resume()
            Desk(store.events(), store, WORDING).act(CorrectWords(target=2, text="x"), "A")
            assert IncidentLog(store).resume() == before

    def test_not_while_another_parvoice_is_writing(self, db):
        with (
            Database(db, write=True),
            Database(db) as store,
            pytest.raises(ParvoiceError, match=r"already writing.*console"),
        ):
            Desk(store.events(), store, WORDING).act(CorrectWords(target=2, text="x"), "A")

    @pytest.mark.parametrize("stored", [True, False])
    def test_a_transcript_needs_a_database_to_keep_it(self, serve, stored):
        flags = ["--db", "new.db"] if stored else []
        console = serve("replay", ROOT / "fixtures/demo.txt", "--roster", ROSTER, "--console", "--port", 0, *flags)
        answer = console.http.post("/api/actions", json={"type": "correct_words", "target": 2, "text": "x"})
        assert (answer.status_code, "--db" in answer.text) == ((200, False) if stored else (409, True))
        assert corrected(console.summary())[0] == ("x" if stored else None)
