"""Trying each candidate for a shift or a booking, and listing them from the best."""

import time
from collections.abc import Iterable, Mapping, Sequence

from assistant.actions import AnyAction
from assistant.answers.answer import Answer, Option, Trials, ranked
from planning.language import _, ngettext

PATIENCE = 10  # seconds of auditing, after which the remaining people are counted and not tried


def tried(trials: Trials, candidates: Iterable[tuple[str, Sequence[AnyAction]]]) -> tuple[list[Option], int]:
    deadline, options, untried = time.monotonic() + PATIENCE, [], 0
    for name, actions in candidates:
        if time.monotonic() > deadline:
            untried += 1
        else:
            options.append(trials.option(name, actions, late=True))
    return ranked(options), untried


def obstacle(option: Option) -> str:
    """Why this is no cover: it breaks a Must rule, or leaves a shift open."""
    return next((f.text for f in option.effect.added if f.must or f.kind != "breach"), "")


def offer(
    what: str,
    options: list[Option],
    obstacles: dict[str, str],
    untried: int,
    remarks: Mapping[str, str] | None = None,
) -> Answer:
    able = [option for option in options if option.label not in obstacles]
    if able:
        text = ngettext("{count} person can cover {what}.", "{count} people can cover {what}.", len(able))
        lines = [text.format(count=len(able), what=what)]
        lines.append(
            _("First choice: {name} ({cost}).").format(name=able[0].label, cost=able[0].effect.cost())
        )
    else:
        lines = [
            _("Nobody can cover {what} without another change. A replan may find a way.").format(what=what)
        ]
    if untried:
        lines.append(_("This plan is large, so {count} others were not tried.").format(count=untried))
    said = remarks or {}
    rows = [(o.label, _("Yes"), ". ".join(filter(None, (said.get(o.label), o.effect.cost())))) for o in able]
    rows += [(name, _("No"), why) for name, why in obstacles.items()]
    columns = (_("Who"), _("Can cover"), _("Cost, or what stands in the way"))
    return Answer(text="\n".join(lines), columns=columns, rows=tuple(rows), options=tuple(able))
