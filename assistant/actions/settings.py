"""Changing settings and priorities."""

from typing import Any, Literal

from pydantic import NonNegativeFloat, field_serializer
from pydantic_core import to_jsonable_python

from assistant.actions.base import Action, Asked, State, known, roster_only
from assistant.actions.sentences import TABLES
from planning import wording
from planning.faults import InputError
from planning.language import _
from planning.objectives import Growth, Priority, Rank, label
from planning.problem import Plan, Problem
from planning.relevance import idle
from planning.roster.model import RosterProblem
from templates.layout import HISTORY


class ChangeSettings(Action):
    """Set fields of the problem that are not tables: name, end, weekend, preset, history and so on."""

    action: Literal["change settings"] = "change settings"
    values: dict[str, Any]

    @field_serializer("values", when_used="json")
    def _as_text(self, values: dict[str, Any]) -> Any:
        def plain(value: Any) -> Any:
            if isinstance(value, tuple):
                return [*map(plain, value)]
            return value.text() if hasattr(value, "text") else to_jsonable_python(value)

        return {name: plain(value) for name, value in values.items()}

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        settings = set(type(problem).model_fields) - {
            "kind",
            "anchor",
            "published",
            "published_at",
            "cancelled",
            *TABLES.values(),
        }
        return problem.replace(**{known(name, settings): value for name, value in self.values.items()}), plan

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(tables={"history": None} if "history" in self.values else {})

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        if list(self.values) == ["name"]:
            return _("Rename the plan to '{name}'").format(name=self.values["name"])
        return (
            _("Edit {sheet}").format(sheet=HISTORY())
            if "history" in self.values
            else _("Change the settings")
        )


def _objective(problem: Problem, text: str) -> str:
    names = {label(o.name): o.name for o in problem.objectives} | {o.name: o.name for o in problem.objectives}
    return names[known(text, names)]


def _prioritised(problem: Problem, changes: dict[str, dict[str, Any]]) -> Problem:
    """Every objective gets its rank written down, so that moving one never moves another by default."""
    rows = {row.objective: row for row in problem.priorities}
    following = {d.name for d in problem.defaults} if isinstance(problem, RosterProblem) else set()
    for objective in problem.objectives:
        if objective.name in following and objective.name not in changes:
            continue  # it follows the others, as Safe rest does Contract hours
        row = rows.get(objective.name, Priority(objective=objective.name))
        rows[objective.name] = row.replace(
            **{"priority": objective.priority} | changes.get(objective.name, {})
        )
    unasked = idle(problem) - {row.objective for row in problem.priorities}
    return problem.replace(priorities=tuple(row for name, row in rows.items() if name not in unasked))


class _Ranking(Action):
    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(tables={"priorities": None})


class SetPriority(_Ranking):
    """Give an objective a rank, make it Must, switch it Off, or weigh it. What is left empty stays."""

    action: Literal["set priority"] = "set priority"
    objective: str
    priority: Rank | None = None
    weight: NonNegativeFloat | None = None
    growth: Growth | None = None

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        given = self.model_dump(include={"priority", "weight", "growth"}, exclude_none=True)
        return _prioritised(problem, {_objective(problem, self.objective): given}), plan

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        parts = []
        if self.priority is not None:
            words = {"Must": _("must be met"), "Off": _("switched off")}
            parts.append(words.get(str(self.priority)) or _("priority {rank}").format(rank=self.priority))
        if self.weight is not None:
            parts.append(_("weight {weight}").format(weight=wording.number(self.weight)))
        if self.growth is not None:
            parts.append(
                _("large misses count more") if self.growth == "Squared" else _("all misses count alike")
            )
        name = label(_objective(problem, self.objective))
        return _("{objective}: {change}").format(objective=name, change=", ".join(parts))


class OrderObjectives(_Ranking):
    """Rank objectives, first to last; those of one tuple share a rank. Others that have a rank follow."""

    action: Literal["order objectives"] = "order objectives"
    ranks: tuple[tuple[str, ...], ...]

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        ranks = [[_objective(problem, name) for name in rank] for rank in self.ranks if rank]
        listed = {name for rank in ranks for name in rank}
        others: dict[Rank, list[str]] = {}
        for objective in problem.objectives:
            if objective.name not in listed and isinstance(objective.priority, int):
                others.setdefault(objective.priority, []).append(objective.name)
        order = enumerate([*ranks, *others.values()], 1)
        return _prioritised(problem, {name: {"priority": n} for n, rank in order for name in rank}), plan

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        ranks = (" = ".join(label(_objective(problem, name)) for name in rank) for rank in self.ranks if rank)
        return _("Order of priorities: {order}").format(order=" > ".join(ranks))


class CopyPreset(Action):
    """Turn the working-time preset into ordinary Rules rows, to edit."""

    action: Literal["copy preset"] = "copy preset"

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        from planning.roster.presets import preset_rules

        problem = roster_only(problem)
        if problem.preset is None:
            raise InputError.saying(_("no working-time preset is chosen. Choose one in the settings."))
        present = {rule.content() for rule in problem.rules}
        rules = [rule.replace(origin=None) for rule in preset_rules(problem) if rule.content() not in present]
        return problem.replace(preset=None, rules=(*problem.rules, *rules)), plan

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Copy the working-time preset into Rules")
