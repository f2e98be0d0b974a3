"""Typing in one of Streamlit's tables, which are drawn on a canvas."""

from playwright.sync_api import expect

HEADER = 33  # pixels


class Table:
    def __init__(self, planner, number=0, row_height=32):
        self.planner, self.row_height = planner, row_height
        self.box = planner.page.get_by_test_id("stDataFrame").nth(number)

    def click(self, row, x=0):
        """At the left edge of a row: its tick box, or else its first cell."""
        self.planner.settle()
        self.box.locator("td").first.wait_for(state="attached")
        self.box.click(position={"x": x + 16, "y": HEADER + (row + 0.5) * self.row_height})

    def type(self, row, column, text):
        """Rows and columns count from 0, as shown. Enter follows only if the text ends with a new line."""
        keyboard, editor = self.planner.page.keyboard, self.planner.page.locator(".gdg-input")
        self.click(row, x=36)
        for step in range(column + 1):
            expect(self.box.locator(f"[aria-selected=true][id$='-{row}']")).to_have_count(1)
            chosen = self.box.locator("td[aria-selected=true]")
            if step < column:
                before = chosen.get_attribute("id")
                keyboard.press("ArrowRight")
                expect(chosen).not_to_have_id(before)
        keyboard.press("Enter")
        editor.fill(text.rstrip("\n"))
        if text.endswith("\n"):
            keyboard.press("Enter")
            expect(editor).to_have_count(0)

    def delete(self, row):
        self.click(row)
        self.box.get_by_role("button", name="Delete row(s)").click()

    def add(self, row):
        """`row` is the empty one at the foot."""
        self.click(row, x=36)
        self.box.locator(f"[id^='glide-cell-'][id$='-{row + 1}']").first.wait_for(state="attached")
