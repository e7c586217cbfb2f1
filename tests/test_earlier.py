"""Earlier incidents, through the console's routes."""

from support import WORDING, Drill

from parvoice._console.desk import Desk


def test_an_earlier_incident_is_listed_and_opens_beside_the_live_one(listen):
    station = listen("--standby")
    for name in ("14 Alder Street", "Mill Road"):
        station.http.post("/api/incidents", json={"name": name, "units": ["E5"]}).raise_for_status()
        if name != "Mill Road":
            station.act("start_par")
            station.act("end_incident")
    live, earlier = station.http.get("/console/incidents").json()
    assert (live["name"], earlier["name"]) == ("Mill Road", "14 Alder Street")

    def get(path, number=earlier["incident"]):
        return station.http.get(path, params={"incident": number})

    assert "live" not in get("/console/board").json()
    assert "live" in get("/console/board", live["incident"]).json()
    assert [mark["text"] for mark in get("/console/marks").json()] == ["PAR 1: incomplete"]
    assert len(get("/api/summary").json()["pars"]) == 1
    assert station.summary()["pars"] == []
    assert "14 Alder Street" in get("/report").text
    assert get("/console/board", 10**30).status_code == 404
    assert get("/console/board", 99).json() == {"error": "there is no incident 99"}


def test_the_board_shows_each_marked_thing_at_its_mark():
    drill = Drill("dispatch-10")
    drill.announce()
    drill.means("low_air", unit="E12", at=30, spoken=24)
    drill.means("concern", unit="L3", sure=False)
    drill.means("mayday", unit="E5", at=60, spoken=51)
    desk = Desk(drill.incident_log.events, None, WORDING)
    marks = desk.marks()
    assert [(mark["kind"], mark["at_s"]) for mark in marks] == [("par", 5), ("alarm", 30), ("mayday", 60)]
    assert desk.board_at(30)["alerts"][0]["text"] == marks[1]["text"] == "Low air. Engine 12"
    assert desk.board_at(60)["maydays"]
