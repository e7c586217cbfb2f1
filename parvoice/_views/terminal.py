"""The traffic, the prompts and the board, for a terminal."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from parvoice._views.news import Item
from parvoice._views.summary import Json
from parvoice._views.wording import clock_text

_COLOURS = {
    "accounted": "green",
    "waiting": "",
    "unchecked": "dim",
    "not_asked": "dim",
    "unconfirmed": "yellow",
    "stale": "yellow",
    "over": "yellow",
    "check": "yellow",
}


def plain(text: object, style: str = "") -> Text:
    """What people said or typed is never markup, and never an escape sequence."""
    return Text("".join(c if c.isprintable() else " " for c in str(text)), style)


def item_line(item: Item) -> Text:
    line = plain(f"{clock_text(item.at_s):>7}  ", "dim")
    if item.type == "heard":
        meaning = " ".join(filter(None, [item.kind, item.unit]))
        if item.doubt:
            meaning += f"; UNSURE: {item.doubt}"
        return Text.assemble(
            line, plain(item.text or "(not understood)"), plain(f"  [{meaning}]", "yellow" if item.doubt else "dim")
        )
    mark, style = ("!!", "bold red") if item.urgent else (">>", "bold cyan")
    say = f'  Say: "{item.say}"' if item.say else ""
    return Text.assemble(line, plain(f"{mark} {item.text}", style), plain(say))


def board_table(board: Json) -> Table:
    clock, par, now = board["clock"], board["par"], board["now"]
    parts = [f"Incident {clock_text(now)}" if board["ended_s"] is None else "No incident open"]
    if clock["state"] == "due":
        parts.append("PAR DUE")
    elif clock["deadline_s"] is not None and clock["state"] in ("running", "warning"):
        parts.append(f"next PAR in {clock_text(clock['deadline_s'] - now)}")
    if par:
        is_emergency = board["maydays"] or board["evacuation"]
        state = "answered" if par["state"] == "complete" and is_emergency else par["state"]
        parts.append(f"PAR {par['number']} {state}")
    notes = [f"{item['title']} {item['unit']} {item['place']}" for item in (*board["maydays"], *board["searches"])]
    notes += [alert["text"] for alert in board["alerts"] if alert["kind"] == "fault"][:3]
    notes += [offer["question"] for offer in board["offers"][:3]]
    table = Table(
        "Unit",
        "Status",
        "Count",
        "Place",
        "Air",
        "Confirmed",
        title=" | ".join(parts),
        caption=plain(" | ".join(notes), "bold red"),
        min_width=60,
    )
    for unit in board["units"]:
        if unit["shown"]:
            ago = "never" if unit["confirmed_s"] is None else f"{clock_text(now - unit['confirmed_s'])} ago"
            table.add_row(
                plain(unit["name"]),
                plain(unit["label"], _COLOURS.get(unit["status"], "bold red")),
                unit["tally"],
                plain(unit["place"]),
                unit["air"],
                ago,
            )
    return table


def live_boards(boards: list[Json]) -> RenderableType:
    """Several are each put under their titles."""
    if len(boards) == 1:
        return board_table(boards[0])
    titles = {entry["incident"]: entry["title"] for entry in boards[0]["live"]["incidents"]}
    return Group(*(Group(plain(titles[board["live"]["incident"]], "bold"), board_table(board)) for board in boards))
