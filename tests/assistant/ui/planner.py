"""A planner at the keyboard. Every step waits for what the page shows."""

import re

from playwright.sync_api import expect

from planning.language import _, speaking

PATIENCE = 120_000  # milliseconds; only a failing test waits this long
LAPTOP = {"width": 1366, "height": 768}
expect.set_options(timeout=PATIENCE)


class Planner:
    def __init__(self, page, address, language="en"):
        self.page, self.address, self.language = page, address, language
        page.set_default_timeout(PATIENCE)

    def say(self, message):
        with speaking(self.language):
            return _(message)

    def open(self, plan="", **place):
        query = "&".join(f"{key}={value}" for key, value in ({"plan": plan} | place).items() if value)
        self.page.goto(f"{self.address}/?{query}")
        self.page.locator(".st-key-top, h1, .wp-notice").first.wait_for()
        return self.settle()

    def settle(self):
        """Until the page has been drawn to its end, so that no click lands on a part about to be replaced."""
        expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        expect(self.page.get_by_test_id("stSkeleton")).to_have_count(0)
        return self

    def sees(self, text, within="body"):
        expect(self.page.locator(within)).to_contain_text(text)
        self.settle()

    def button(self, label):
        return self.page.get_by_role(
            "button", name=re.compile(rf"(^|\s){re.escape(self.say(label))}(\s\w+_\w+)?$")
        ).last

    def press(self, label):
        self.settle().button(label).click()

    def keyed(self, key):
        return self.page.locator(f".st-key-{key} button:visible").first

    def step(self, name):
        number = ("inputs", "priorities", "plan", "download").index(name)
        self.settle().page.locator("[class*='st-key-step-'][data-testid='stElementContainer'] button").nth(
            number
        ).click()
        self.page.locator(f".st-key-step-{name}").wait_for(state="attached")
        self.settle()

    def turn_to(self, label):
        """One of the views of the plan, or one of the input tables."""
        self.settle().page.get_by_test_id("stButtonGroup").get_by_text(
            re.compile(rf"^{re.escape(self.say(label))}( \(\d+\))?$")
        ).click()

    def choose(self, label, option):
        box = self.settle().page.get_by_role("combobox", name=self.say(label)).last
        box.click()
        if box.is_editable():
            box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()

    def upload(self, *paths):
        self.settle().page.locator("input[type=file]").first.set_input_files(paths)

    def download(self, button, folder):
        self.settle()
        with self.page.expect_download() as download:
            button.click()
        path = folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def saved(self, text):
        """Until the bar says that this was the last change."""
        self.sees(text, ".st-key-heading")

    def allow(self, time):
        self.step("priorities")
        self.choose("Time allowed", time)

    def use(self, method):
        self.step("priorities")
        self.page.get_by_text("Advanced options").click()
        self.page.get_by_test_id("stRadio").get_by_text(method, exact=True).click()

    def solve_at_length(self):
        """Start a solve that goes on until it is stopped: no proof of a large plan comes that soon."""
        self.allow("30 min")
        self.use("exact")
        self.settle().keyed("solve").click()
        self.sees("of at most 1800 s")

    def solve(self):
        self.settle().keyed("solve").click()
        self.solved()

    def solved(self, label="Solved"):
        self.saved(self.say(label))
        expect(self.keyed("solve")).to_be_enabled()

    def cell(self, person, period):
        row = self.page.locator("tbody tr", has=self.page.get_by_role("rowheader", name=person, exact=True))
        return row.locator(f"td[data-period='{period}']")

    def booking(self, activity):
        return self.page.locator(f".block[data-id='{activity}']").first

    def menu(self, target, label):
        self.settle()
        target.click()
        self.page.get_by_role("menuitem", name=self.say(label), exact=True).click()

    def chat(self, text):
        box = self.settle().page.get_by_test_id("stChatInputTextArea")
        box.fill(text)
        box.press("Enter")
        expect(self.page.locator(".wp-said").last).to_have_text(text)
        self.settle()
