"""Quality against time: of the solve that is running, and of methods that were compared."""

from collections import defaultdict

import altair as alt
import streamlit as st

from assistant.compare import Comparison
from assistant.jobs import Job
from planning import wording
from planning.language import _
from planning.objectives import MUST, label, levels
from planning.problem import Plan, Problem, anchored
from planning.relevance import idle
from solvers.methods import called


def live(problem: Problem, plan: Plan | None, job: Job) -> None:
    """A line for each priority that has lost points, as a share of its worst, so that all fit one scale."""
    if job.task.kind == "replan" and plan:
        problem = anchored(problem, plan, None, "cover first")
    names = defaultdict(list)
    for name, level in levels(problem.objectives).items():
        if name not in idle(problem):
            names[level].append(_("Must rules") if name == MUST else label(name))
    points = [*job.curve, (max(job.seconds, job.curve[-1][0]), job.curve[-1][1])]
    rows = []
    for level, values in enumerate(zip(*(penalties for _at, penalties in points), strict=True)):
        if worst := max(values):
            title = f"{', '.join(names[level])}: {wording.number(values[-1])}"
            rows += [
                {"seconds": at, "share": value / worst, "priority": title}
                for (at, _all), value in zip(points, values, strict=True)
            ]
    legend = alt.Legend(title=None, labelLimit=260, symbolType="stroke")
    chart = alt.Chart(alt.Data(values=rows), height=125).mark_line(interpolate="step-after")
    st.altair_chart(
        chart.encode(
            x=alt.X("seconds:Q", title=None, axis=alt.Axis(labelExpr="datum.label + ' s'", tickCount=6)),
            y=alt.Y("share:Q", title=_("Points lost"), axis=alt.Axis(labels=False, tickCount=2)),
            color=alt.Color("priority:N", sort=None, legend=legend),
            strokeDash=alt.StrokeDash("priority:N", sort=None, legend=legend),
        ),
        alt=_("Points lost by the best plan so far, against time"),
    )


def compared(comparison: Comparison) -> None:
    rows = [
        {"seconds": point.seconds, "distance": point.vmoy, "method": called(entry.method)}
        for entry in comparison.entries
        for point in entry.curve
    ]
    chart = alt.Chart(alt.Data(values=rows), height=300).mark_line(interpolate="step-after", point=True)
    st.altair_chart(
        chart.encode(
            x=alt.X("seconds:Q", title=_("Seconds")),
            y=alt.Y("distance:Q", title=_("Distance from the ideal (Vmoy)"), scale=alt.Scale(type="symlog")),
            color=alt.Color("method:N", title=None),
            shape=alt.Shape("method:N", title=None),
            tooltip=[
                alt.Tooltip("method:N", title=_("Method")),
                alt.Tooltip("distance:Q", title="Vmoy", format=".2f"),
            ],
        ),
        alt=_("Quality against time, for each method"),
    )
