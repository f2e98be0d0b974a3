"""The arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from planning.language import N_


class Tongue(StrEnum):
    en = "en"
    fr = "fr"


Files = Annotated[
    list[Path],
    typer.Argument(metavar="FILE", readable=False, help=N_("A workbook, or the CSV files of its sheets.")),
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="OUT", readable=False, help=N_("The file to write."))
]
Json = Annotated[
    Path | None,
    typer.Option("--json", metavar="OUT.json", readable=False, help=N_("Write the result as JSON.")),
]
TimeLimit = Annotated[
    float, typer.Option(metavar="SECONDS", help=N_("The most time to take between reading and writing."))
]
Method = Annotated[
    str, typer.Option(metavar="NAME", help=N_("auto, exact, or one of the published methods."))
]
Seed = Annotated[int, typer.Option(metavar="N", help=N_("Another seed gives another search."))]
Workers = Annotated[
    int | None, typer.Option(min=1, metavar="N", help=N_("Cores to use. By default all, up to 8."))
]
Speak = Annotated[
    Tongue | None,
    typer.Option(
        "--language",
        case_sensitive=False,
        help=N_("The language of messages and files. By default the workbook's."),
    ),
]
