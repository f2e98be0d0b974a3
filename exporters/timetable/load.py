"""How busy each member of staff, room and piece of equipment is."""

from exporters import styles
from exporters.listing import Listing, Styled
from planning.language import _, current
from planning.timetable import tables
from planning.timetable.frame import Frame
from planning.timetable.model import Timetable
from templates import layout
from templates.context import Context
from templates.timetable_sheets import RESOURCES

_PERCENT = styles.FIGURE._replace(number="0%", bold=True)


def load_listing(frame: Frame, plan: Timetable) -> Listing:
    kind, context = RESOURCES.column("type"), Context(current())
    headers = [
        layout.GRID_NAME(),
        kind.name(),
        _("Activities"),
        _("Hours booked"),
        _("Hours available"),
        layout.LOAD(),
    ]
    rows = [
        [
            load.name,
            Styled(kind.type.write(load.type, context), styles.FIGURE),
            load.activities,
            round(load.booked, 2),
            round(load.available, 2),
            Styled(round(load.share, 4), _PERCENT),
        ]
        for load in tables.load(frame, plan)
    ]
    return Listing(headers, rows)
