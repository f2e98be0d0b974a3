from datetime import date

import pytest

from planning.selectors import (
    Break,
    Days,
    Interval,
    Moment,
    NotationError,
    OpeningHours,
    Patterns,
    Per,
    Pick,
    Weekend,
)
from planning.selectors.clock import parse_minutes, parse_time
from planning.selectors.names import Names
from planning.selectors.notation import list_text, parse_list


@pytest.mark.parametrize(
    ("notation", "typed", "english"),
    [
        (Days, "all", ""),
        (Days, "lun - ven", "Mon-Fri"),
        (Days, "du lundi au vendredi", "Mon-Fri"),
        (Days, "Sat; SUNDAYS", "Sat, Sun"),
        (Days, "Mon/Wed/Fri", "Mon, Wed, Fri"),
        (Days, "Mon Wed Fri", "Mon, Wed, Fri"),
        (Days, "Mon or Tue", "Mon, Tue"),
        (Days, "Fri-Mon", "Fri-Mon"),
        (Days, "week-ends", "Weekend"),
        (Days, "WE", "Weekend"),
        (Days, "jours fériés - 3", "Holiday-3"),
        (Days, "veille de férié", "Holiday-1"),
        (Days, "Fri and Holiday", "Fri and Holiday"),
        (Days, "Mon-Fri sauf férié, Wed", "Mon-Fri, not Holiday, Wed"),
        (Days, "2027-01-04 - 2027-01-08", "2027-01-04 to 2027-01-08"),
        (Days, "mer après-midi, matin", "Wed PM, AM"),
        (Per, "", "Plan"),
        (Per, "par semaine", "Week"),
        (Per, "fortnight", "2 weeks"),
        (Per, "7 jours glissants", "Any 7 days"),
        (Per, "any week", "Any 7 days"),
        (Per, "any 21 days", "Any 3 weeks"),
        (Per, "Average week in any 4 weeks", "Average week in any 4 weeks"),
        (Per, "average week over 4 weeks", "Average week in any 4 weeks"),
        (Per, "1 month", "Month"),
        (Interval, "de 7h30 à 15h", "07:30-15:00"),
        (Interval, "10 pm – 6 am", "22:00-06:00"),
        (Interval, "1-5 pm", "13:00-17:00"),
        (Interval, "9-5 pm", "09:00-17:00"),
        (Moment, "2027-01-04T08:30", "2027-01-04 08:30"),
        (OpeningHours, "toujours", "Always"),
        (OpeningHours, "lun-ven 8h-12h, 14h-18h", "Mon-Fri 08:00-12:00, Mon-Fri 14:00-18:00"),
        (OpeningHours, "lun-ven 8h-12h et 14h-18h", "Mon-Fri 08:00-12:00, Mon-Fri 14:00-18:00"),
        (OpeningHours, "Mon, Thu 9-17", "Mon 09:00-17:00, Thu 09:00-17:00"),
        (OpeningHours, "Daily 8-20", "Mon-Sun 08:00-20:00"),
        (Break, "45 min entre 11h30 et 14h", "45 min within 11:30-14:00"),
        (Weekend, "ven 16h - dim", "Fri 16:00-Sun"),
        (Weekend, "du samedi au dimanche", "Sat-Sun"),
        (Pick, '"Alder, Ada", senior, not Boris, Zoé', '"Alder, Ada", senior, not Boris, Zoé'),
        (Patterns, "N>N > Off; not N → D|E", "N > N > Off; not N > D|E"),
    ],
)
def test_what_is_typed_reads_and_comes_back_in_both_languages(notation, typed, english):
    value = notation.parse(typed)
    assert value.text() == english
    assert notation.parse(english) == value
    known = ([],) if notation in (Pick, Patterns) else ()
    assert notation.parse(value.text("fr"), *known) == value


@pytest.mark.parametrize(
    ("notation", "typed", "cure"),
    [
        (Days, "Mon and Tue", "use commas"),
        (Days, "Someday", "Write All"),
        (Days, "2027-01-08 to 2027-01-04", "Swap"),
        (Per, "0 weeks", "Write Plan"),
        (Interval, "25:00-26:00", "07:30"),
        (OpeningHours, "Mon-Fri", "08:00-12:00"),
        (Break, "3 h within 12-13", "that fits"),
        (Weekend, "Mon-Sun", "Sat-Sun"),
        (Pick, '"Ada', "Close it"),
        (Patterns, "N >", "each side"),
        (Patterns, "N > > D", "each side"),
    ],
)
def test_what_cannot_be_read_says_how_to_write_it(notation, typed, cure):
    with pytest.raises(NotationError, match=cure):
        notation.parse(typed)


def test_times_and_lengths():
    typed = ("7", "7h30", "07:30", "0730", "7.30 pm", "12 am", "12 pm", "24:00", "minuit", "7 heures")
    assert [parse_time(text) for text in typed] == [420, 450, 450, 450, 1170, 0, 720, 1440, 1440, 420]
    lengths = ("45", "45 mn", "1h30", "1:30", "1,5 h", "2 jours", "1 week", "1 hour 30 min")
    assert [parse_minutes(text) for text in lengths] == [45, 45, 90, 90, 90, 2880, 10080, 90]


def test_a_known_name_needs_no_quotes_and_beats_a_keyword():
    known = ["Alder, Ada", "Repos", "Pas de Calais", "Zoé"]
    assert Pick.parse("alder,  ada", known) == Pick.of("Alder, Ada")
    assert Pick.parse("repos, pas de calais, sauf ZOE", known) == Pick(("Repos", "Pas de Calais"), ("Zoé",))
    assert Pick.of("Off").text("fr", known) == "Off"


def test_names_that_differ_only_in_case_are_never_guessed():
    names = Names(["n", "N", "Été"])
    assert [names.find(text) for text in ("n", "N", "ñ", "ETE")] == ["n", "N", None, "Été"]


def test_a_list_keeps_awkward_items():
    items = ("a, b", 'say "no"', "two\nlines", "not now", "x;y")
    assert parse_list(list_text(items)) == items


def test_a_weekend_that_opens_at_an_hour():
    weekend, friday = Weekend.parse("Fri 16:00-Sun"), date(2027, 1, 8)
    assert [weekend.includes(friday, minute) for minute in (900, 960)] == [False, True]
