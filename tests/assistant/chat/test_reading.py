from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.chat.lexicon import vocabulary
from assistant.chat.reading import as_data, understand
from planning.roster.model import Person
from tests.assistant.chat.plans import TODAY, clinic, jan, ward


def read(sentence, problem=None, today=TODAY):
    return as_data(understand(sentence, problem or ward(), today=today))


def days(data):
    return [int(day[-2:]) for day in data["dates"]]


@pytest.mark.parametrize(
    ("said", "expected"),
    [
        ("today", [12]),
        ("tomorrow", [13]),
        ("this Friday", [15]),
        ("next Tuesday", [19]),
        ("next week", list(range(18, 25))),
        ("this weekend", [16, 17]),
        ("until the 14th", [12, 13, 14]),
        ("until the 15th, starting on the 14th", [14, 15]),
        ("till Friday the 15th from the 14th", [14, 15]),
        ("for the rest of the week", list(range(12, 18))),
    ],
)
def test_days_are_counted_from_today_while_the_plan_is_under_way(said, expected):
    assert days(read(f"Boris is sick {said}", today=jan(12))) == expected


@pytest.mark.parametrize(
    ("said", "expected"),
    [
        ("the second weekend of January", [9, 10]),
        ("the second weekend", [16, 17]),
        ("on the second Monday of January", [11]),
        ("the last three days of January", [29, 30, 31]),
        ("les 2 derniers jours du mois", [30, 31]),
        ("from the 11th, it lasts six days", list(range(11, 17))),
        ("on 28.01", [28]),
        ("on 12.01", [12]),
    ],
)
def test_days_counted_in_the_month_or_in_the_plan(said, expected):
    assert days(read(f"Boris is sick {said}")) == expected


def test_a_range_in_a_month_outside_the_plan_is_not_read_inside_it():
    assert "is not in this plan" in read("Boris is on leave 8 to 12 March")["question"]


def test_a_shift_goes_by_its_hours():
    data = read("Put Boris on the 7-3 on the 12th")
    assert (data["shifts"], days(data)) == (["D"], [12])


def test_a_day_of_the_month_that_comes_twice_is_asked_about():
    longer = ward().replace(end=date(2027, 2, 14))
    assert "Thu 7 Jan or Sun 7 Feb" in read("Boris is sick on the 7th", longer)["question"]
    assert read("Boris is sick on Sunday 7th", longer)["dates"] == ["2027-02-07"]
    assert read("Boris is sick 30 Jan to 1 Feb", longer)["dates"] == [
        "2027-01-30",
        "2027-01-31",
        "2027-02-01",
    ]


def test_a_weekday_that_contradicts_its_number_is_asked_about():
    assert "Wed 13 Jan or Tue 12 Jan" in read("Boris is sick on Tuesday 13")["question"]


def test_a_range_is_cut_at_the_end_of_the_plan():
    assert days(read("Boris is on leave from 29 Jan to 5 Feb")) == [29, 30, 31]


@pytest.mark.parametrize(
    ("sentence", "people"),
    [
        ("Mark Boris as sick on the 12th", ["Boris Nguyen"]),
        ("Mark is sick on the 12th", ["Mark Oduya"]),
        ("swap mark and june on the 12th", ["Mark Oduya", "June Park"]),
        ("Who will work with Boris on the 12th?", ["Boris Nguyen"]),
        ("Boris will be away on the 12th", ["Boris Nguyen"]),
        ("On the 12th June is sick", ["June Park"]),
        ("Léa B. is sick on the 12th", ["Léa Blanc"]),
    ],
)
def test_names_that_are_also_words(sentence, people):
    problem = ward().replace(staff=(*ward().staff, Person(name="Mark Oduya")))
    assert read(sentence, problem)["people"] == people


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "Boris is sick on the 12th and Emma on the 14th",
            [("absence", "Boris", 12), ("absence", "Emma", 14)],
        ),
        ("Boris is sick on the 12th, who can cover?", [("absence", "Boris", 12), ("cover", "Boris", 12)]),
        ("Boris est absent le 5 et aimerait son 9", [("absence", "Boris", 5), ("wish", "Boris", 9)]),
        (
            "Put Emma on nights on the 6th. Boris is off on the 7th.",
            [("pin", "Emma", 6), ("absence", "Boris", 7)],
        ),
    ],
)
def test_several_requests_in_one_sentence(sentence, expected):
    data = read(sentence)
    found = [(each["intent"], each["people"][0].split()[0], *days(each)) for each in (data, *data["more"])]
    assert found == expected


@pytest.mark.parametrize(
    "sentence",
    [
        "Thank Boris for covering the night of the 12th",
        "Remind me to buy a card for Emma on the 12th",
        "Boris was brilliant on the night of the 9th",
        "Tell Boris that the meeting on the 12th has moved",
        "Pense à acheter des fleurs pour Emma le 12",
    ],
)
def test_small_talk_changes_nothing(sentence):
    assert read(sentence)["intent"] == "unclear"


@pytest.mark.parametrize(
    ("sentence", "intent"),
    [
        ("Put Emma on nights on the 12th, she is the only one who knows the pumps", "pin"),
        ("Boris is sick on the 12th, what a pain", "absence"),
        ("We need 1 on days on the 12th, census is low", "demand"),
    ],
)
def test_a_remark_does_not_steer_the_request_before_it(sentence, intent):
    data = read(sentence)
    assert (data["intent"], days(data), data.get("more")) == (intent, [12], None)


def test_an_everyday_word_is_no_misspelt_name():
    problem = ward().replace(staff=(*ward().staff, Person(name="Hugo Lind")))
    assert read("Boris has a huge exam on the 12th and is away", problem)["people"] == ["Boris Nguyen"]
    assert read("Hguo is sick on the 12th", problem)["people"] == ["Hugo Lind"]


def test_a_part_that_is_not_understood_is_listed():
    assert read("Boris is sick on the 12th and water the plants")["more"][0]["intent"] == "unclear"


@settings(max_examples=80)
@given(
    st.lists(
        st.sampled_from([*sorted(vocabulary("en") | vocabulary("fr")), *["Boris", "12", "A001", ","] * 400]),
        max_size=9,
    )
)
def test_any_run_of_known_words_gets_a_reading(words):
    for problem in (ward(), clinic()):
        assert read(" ".join(words), problem)["intent"]


@pytest.mark.parametrize("text", ["", "   ", "?!", "12" * 600, "\x00‮", "Boris is sick on 99/99"])
def test_odd_text_changes_nothing(text):
    assert not any(reading.actions for reading in understand(text, ward()))
