"""The commands and their options. Each hands over to a module that is imported only when it runs."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from assistant.cli.flags import Files, Json, Method, Output, Seed, Speak, TimeLimit, Workers
from assistant.cli.language import asked_language
from planning.language import N_, Language, _

if TYPE_CHECKING:
    from solvers import Options

app = typer.Typer(
    help=N_(
        "Plan rosters, posts, tasks and appointments from Excel workbooks. With no command, open the app."
    ),
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def command() -> Any:
    """The whole command line, with its help in the current language."""
    group: Any = typer.main.get_command(app)
    for each in (group, *group.commands.values()):
        for part in (each, *each.params):
            if getattr(part, "help", None):
                part.help = _(part.help)
        each.short_help = each.help
    return group


def _options(time_limit: float, method: str, seed: int, workers: int | None) -> "Options":
    from planning.faults import InputError
    from solvers import Options

    if not 0 < time_limit < 1e7:
        raise InputError.saying(_("the time limit must be a number of seconds above 0, such as 30."))
    return Options(time_limit=time_limit, method=method.strip().lower(), seed=seed, workers=workers)


def _language(context: typer.Context) -> Language | None:
    """It may be given before the command's name or after it."""
    given = context.params.get("language") or context.find_root().params.get("language")
    return asked_language(["--language", str(given)] if given else [])


@app.callback(invoke_without_command=True)
def open_app(
    context: typer.Context,
    port: Annotated[
        int | None,
        typer.Option(min=1, max=65535, metavar="N", help=N_("By default the first free port from 8501.")),
    ] = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help=N_("The address to listen on. Sharing needs a sign-in."))
    ] = "127.0.0.1",
    no_browser: Annotated[bool, typer.Option("--no-browser", help=N_("Do not open a browser."))] = False,
    language: Speak = None,
    version: Annotated[bool, typer.Option("--version", help=N_("Show the version."))] = False,
) -> None:
    if version:
        from importlib import metadata

        typer.echo(f"wardplan {metadata.version('wardplan')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        from assistant.ui.launcher import launch

        raise typer.Exit(launch(host, port, not no_browser))


@app.command(help=N_("Write a template to fill in."))
def template(
    context: typer.Context,
    kind: Annotated[str, typer.Argument(metavar="KIND", help=N_("roster, posts, tasks or appointments."))],
    output: Output = None,
    language: Speak = None,
) -> None:
    from assistant.cli import starting

    starting.template(kind, output, _language(context) or "en")


@app.command(help=N_("List the examples, or write one."))
def example(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help=N_("The example to write."))] = None,
    output: Output = None,
    language: Speak = None,
) -> None:
    from assistant.cli import starting

    starting.example(name, output, _language(context) or "en")


@app.command(help=N_("Make a plan. Ctrl-C stops and keeps the best so far."))
def solve(
    context: typer.Context,
    files: Files,
    output: Output = None,
    since: Annotated[
        str | None,
        typer.Option(
            "--from", metavar="DATE", help=N_("Leave alone what began before this date or time, or now.")
        ),
    ] = None,
    json: Json = None,
    time_limit: TimeLimit = 30,
    method: Method = "auto",
    seed: Seed = 0,
    workers: Workers = None,
    language: Speak = None,
) -> None:
    from assistant.cli import solving

    options = _options(time_limit, method, seed, workers)
    raise typer.Exit(solving.solve(files, output, json, options, since, _language(context)))


@app.command(help=N_("Repair the plan in a workbook with as few changes as possible."))
def replan(
    context: typer.Context,
    files: Files,
    output: Output = None,
    since: Annotated[
        str | None,
        typer.Option(
            "--from", metavar="DATE", help=N_("Change nothing before this date or time. By default now.")
        ),
    ] = None,
    json: Json = None,
    time_limit: TimeLimit = 30,
    method: Method = "auto",
    seed: Seed = 0,
    workers: Workers = None,
    language: Speak = None,
) -> None:
    from assistant.cli import solving

    options = _options(time_limit, method, seed, workers)
    raise typer.Exit(solving.replan(files, output, json, options, since, _language(context)))


@app.command(help=N_("Check a workbook, and audit its plan if it has one."))
def check(context: typer.Context, files: Files, json: Json = None, language: Speak = None) -> None:
    from assistant.cli import checking

    raise typer.Exit(checking.check(files, json, _language(context)))


@app.command(help=N_("Convert to .xlsx, .csv, .ics, .zip (a calendar for each person) or .json."))
def convert(
    context: typer.Context,
    files: Files,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT", readable=False, help=N_("The file to write."))
    ],
    language: Speak = None,
) -> None:
    from assistant.cli import checking

    checking.convert(files, output, _language(context))


@app.command(help=N_("Mark the plan in a workbook as the one that people were given."))
def publish(context: typer.Context, files: Files, output: Output = None, language: Speak = None) -> None:
    from assistant.cli import checking

    checking.publish(files, output, _language(context))


@app.command("next", help=N_("Make the next period's workbook from a solved roster."))
def next_period(context: typer.Context, files: Files, output: Output = None, language: Speak = None) -> None:
    from assistant.cli import starting

    starting.following(files, output, _language(context))


@app.command(help=N_("Ask about a plan, or change it, in your own words."))
def ask(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False, help=N_("A workbook."))],
    text: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[TEXT]", help=N_("A sentence. Without it, one a line is read from standard input.")
        ),
    ] = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", help=N_("Make the changes without asking."))] = False,
    output: Output = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help=N_("Change nothing, and print what was understood as JSON."))
    ] = False,
    time_limit: TimeLimit = 30,
    method: Method = "auto",
    seed: Seed = 0,
    workers: Workers = None,
    language: Speak = None,
) -> None:
    from assistant.chat.command import run
    from assistant.cli.files import refuse_overwriting

    refuse_overwriting([file], [output])
    options = _options(time_limit, method, seed, workers)
    raise typer.Exit(run(file, " ".join(text) if text else None, yes, output, dry_run, options))


@app.command(help=N_("Solve many workbooks, and write an overview."))
def batch(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", readable=False, help=N_("The workbooks."))
    ],
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FOLDER", readable=False, help=N_("The folder to write in.")),
    ],
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help=N_("Run on the Dask cluster at this address."))
    ] = None,
    time_limit: TimeLimit = 30,
    method: Method = "auto",
    seed: Seed = 0,
    workers: Workers = None,
    language: Speak = None,
) -> None:
    from assistant.batch.command import run

    raise typer.Exit(run(files, output, _options(time_limit, method, seed, workers), scheduler))


@app.command(help=N_("Run several methods on one workbook and compare them."))
def compare(
    context: typer.Context,
    files: Files,
    method: Annotated[
        list[str] | None,
        typer.Option(
            "--method", "--methods", metavar="NAMES", help=N_("Methods, with commas. By default all.")
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", readable=False, help=N_("Write the best plan.")),
    ] = None,
    json: Json = None,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help=N_("The time for each method."))] = 10,
    seed: Seed = 0,
    workers: Workers = None,
    language: Speak = None,
) -> None:
    from assistant.cli import comparing

    methods = ",".join(method or ()).lower().replace(",", " ").split()
    options = _options(time_limit, "auto", seed, workers)
    raise typer.Exit(comparing.compare(files, methods, output, json, options, _language(context)))


@app.command(help=N_("Prepare the fast search now, once, instead of during the first solves."))
def prepare(language: Speak = None) -> None:
    import solvers

    typer.echo(_("Preparing the fast search. The first time, this takes a few minutes."))
    solvers.prepare(wait=True, every_method=True)
    typer.echo(_("Ready."))
