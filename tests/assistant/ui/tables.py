"""Typing in one of Streamlit's tables, which are drawn on a canvas."""

import re

from playwright.sync_api import expect

HEADER = 33  # pixels


class Table:
    def __init__(self, planner, number=0, row_height=32):
        self.planner, self.row_height = planner, row_height
        self.box = planner.page.get_by_test_id("stDataFrame").nth(number)

    def click(self, row, x=16):
        """By default at the left edge of a row, where its tick box is."""
        self.planner.settle()
        self.box.locator("th").first.wait_for(state="attached")
        self.box.click(position={"x": x, "y": HEADER + (row + 0.5) * self.row_height})

    def type(self, row, column, text):
        """Rows and columns count from 0, as shown. Enter follows only if the text ends with a new line."""
        chosen = self.box.locator("td[aria-selected=true]")
        self.click(row, x=52)
        expect(chosen).to_have_id(re.compile(rf"cell-[01]-{row}$"))  # 0 may be the tick boxes
        for _step in range(column):
            before = chosen.get_attribute("id")
            self.planner.page.keyboard.press("ArrowRight")
            expect(chosen).not_to_have_id(before)
        self.planner.page.keyboard.press("Enter")
        self._fill(text)

    def add(self, row, text):
        """A click in the empty row at the foot opens a cell of a new one."""
        self.click(row, x=150)
        self._fill(text)

    def delete(self, row):
        self.click(row)
        self.box.get_by_role("button", name="Delete row(s)").click()

    def _fill(self, text):
        editor = self.planner.page.locator(".gdg-input")
        editor.fill(text.rstrip("\n"))
        if text.endswith("\n"):
            editor.press("Enter")
            expect(editor).to_have_count(0)
