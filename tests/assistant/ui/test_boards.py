"""The grid and the timeline by themselves: the clock on them, and what the mouse chooses."""

import json
from datetime import date, datetime
from pathlib import Path

import pytest
from playwright.sync_api import expect

from assistant.actions import fitted
from assistant.ui.views import board, grid, timeline
from planning.roster import frame as roster
from planning.timetable import frame as timetable
from tests.assistant.ui.planner import LAPTOP
from tests.assistant.ui.plans import ADA, BORIS, CARMEN, clinic, rota, ward

VIEWS = Path(board.__file__).parent
THEME = """body { --st-font: sans-serif; --st-text-color: #1b2733; --st-border-color: #d5dde3;
--st-primary-color: #0b6e8a; --st-background-color: #fff; --st-secondary-background-color: #f3f6f8; }"""


def begun(drawn):
    """For each row, the periods that are shown as begun."""
    past = {t for t, column in enumerate(drawn["columns"]) if column["begun"]}
    return [past | {t for t, marks in row["marks"].items() if "begun" in marks} for row in drawn["rows"]]


def test_a_shift_has_begun_once_its_start_is_past():
    problem, plan = ward()
    frame, evening = roster.frame_of(problem), datetime(2024, 1, 2, 20)
    drawn = grid.by_person(frame, plan, now=evening)
    assert begun(drawn) == [{0, 1}, {0}, {0}]
    assert [column["today"] for column in drawn["columns"]] == [False, True, False]
    assert {"Today", "Begun or over"} <= {item["label"] for item in drawn["legend"]}
    assert begun(grid.by_shift(frame, plan, now=evening)) == [{0, 1}, {0}]
    assert grid.by_person(frame, plan, now=datetime(2024, 1, 4, 1)) == grid.by_person(frame, plan)


def test_a_half_day_has_begun_for_everyone():
    drawn = grid.by_person(roster.frame_of(rota()), fitted(rota(), None), now=datetime(2024, 1, 2, 9))
    assert begun(drawn) == [{0, 1, 2}] * 3


@pytest.mark.parametrize(
    ("hour", "line", "started"), [(6, 480, []), (8, 480, []), (9, 540, ["A1"]), (23, 1080, ["A1", "A2"])]
)
def test_the_timeline_has_a_line_at_now(hour, line, started):
    problem, plan = clinic()
    now = datetime(2024, 1, 1, hour)
    drawn = timeline.drawn(timetable.frame_of(problem), plan, [ADA], problem.dates, now=now)
    assert [day.get("now") for day in drawn["days"]] == [line, None]
    assert [block["id"] for block in drawn["lanes"][0]["blocks"] if "begun" in block["marks"]] == started
    assert "Now" in [item["label"] for item in drawn["legend"]]


def draw(page, shape, data):
    """On an empty page. What the board sends is gathered in `sent`."""
    style, shared, own = (
        (VIEWS / name).read_text(encoding="utf-8") for name in ("board.css", "board.js", f"{shape}.js")
    )
    data = json.dumps(data | {"commands": [board.command("pin", "Pin")]})
    call = "draw({ parentElement: document.body, data: %s, setTriggerValue: (_, v) => sent.push(v) })"
    page.set_content(f"<!doctype html><style>{THEME}{style}</style>")
    own = own.replace("export default", "const draw =")
    page.add_script_tag(content=f"window.sent = []; {{ {shared}\n{own};\n{call % data} }}")


def test_the_mouse_chooses_what_it_crosses_and_a_slip_is_a_click(browser):
    page = browser.new_page(viewport=LAPTOP)
    problem = ward()[0].replace(end=date(2024, 4, 30))
    now = datetime(2024, 3, 4, 12)
    draw(page, "grid", grid.by_person(roster.frame_of(problem), fitted(problem, None), now=now))
    expect(page.locator("th.today")).to_be_in_viewport()

    def pinned():
        page.get_by_role("menuitem", name="Pin", exact=True).click()
        order = page.evaluate("sent.pop()")
        return order["people"], order["first"], order["last"]

    def day(period):
        return page.locator(f"th[data-first='{period}']")

    def name(person):
        return page.get_by_role("rowheader", name=person)

    def cell(row, period):
        return page.locator(f"tbody tr[data-row='{row}'] td[data-period='{period}']")

    everyone = [ADA, BORIS, CARMEN]
    for first, last, chosen in (
        (day(63), day(69), (everyone, 63, 69)),
        (day(69), cell(0, 63), (everyone, 63, 69)),
        (day(64), day(64), (everyone, 64, 64)),
        (name(CARMEN), name(BORIS), ([BORIS, CARMEN], 0, 120)),
        (cell(1, 66), cell(0, 64), ([ADA, BORIS], 64, 66)),
    ):
        first.drag_to(last)
        assert pinned() == chosen
    day(70).click(modifiers=["Shift"])
    assert pinned() == (everyone, 66, 70)

    problem, plan = clinic()
    problem = problem.replace(time_step=5)
    draw(page, "timeline", timeline.drawn(timetable.frame_of(problem), plan, [ADA], problem.dates))
    for pixels, commands in ((8, []), (60, ["shift"])):
        page.locator(".block[data-id='A1']").hover(position={"x": 10, "y": 10})
        box = page.locator(".block[data-id='A1']").bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + 11 + pixels, box["y"] + 12)
        page.mouse.up()
        assert [order["command"] for order in page.evaluate("sent")] == commands
        expect(page.get_by_role("menu")).to_have_count(0 if commands else 1)
        page.keyboard.press("Escape")
    page.close()
