"""Reading the input, and writing the outputs without ever touching the input."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import exporters
import importers
from assistant.cli.terminal import say, warn
from exporters.files import check_writable, write_whole
from planning.faults import InputError
from planning.language import Language, _, speaking
from planning.problem import Plan, Problem
from planning.result import Result

RESULT_SUFFIXES = tuple(suffix for suffix in exporters.SUFFIXES if suffix != ".json")


@contextmanager
def opened(files: Sequence[Path], language: Language | None) -> Iterator[tuple[Problem, Plan | None]]:
    """The problem and its plan. The block speaks the language asked for, or else the workbook's."""
    loaded = importers.read(files[0] if len(files) == 1 else list(files))
    problem = loaded.problem
    if language not in (None, problem.language):
        problem = problem.replace(language=language)
    with speaking(problem.language):
        warn(*(_("Note: {remark}").format(remark=remark) for remark in loaded.remarks))
        yield problem, loaded.plan


def _same(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)  # sees through links, and through case where the system ignores it
    except OSError:
        return one.resolve() == other.resolve()


def refuse_overwriting(files: Sequence[Path], outputs: Sequence[Path | None]) -> None:
    wanted = [output for output in outputs if output]
    inputs = [each for file in files for each in (file.glob("*.[cCtT][sS][vV]") if file.is_dir() else [file])]
    for place, output in enumerate(wanted):
        if any(_same(output, file) for file in inputs):
            text = _("'{path}' is the input, which is never overwritten. Choose another name.")
            raise InputError.saying(text.format(path=output))
        if any(_same(output, other) for other in wanted[:place]):
            raise InputError.saying(
                _("'{path}' is named twice. Give each output its own name.").format(path=output)
            )


def reserve(
    files: Sequence[Path],
    output: Path | None,
    json: Path | None = None,
    suffixes: Sequence[str] = RESULT_SUFFIXES,
) -> None:
    """Find out before the work, not after it, that an output cannot be written."""
    refuse_overwriting(files, [output, json])
    if output and output.suffix.lower() not in suffixes and not output.is_dir():
        text = _("the name of the file to write must end in one of: {suffixes}.")
        raise InputError.saying(text.format(suffixes=", ".join(suffixes)))
    for path in filter(None, (output, json)):
        check_writable(path)


def unused(stem: str) -> Path:
    """A workbook's name in the current folder, for when none was given. It replaces no file."""
    path, number = Path(f"{stem}.xlsx"), 1
    while path.exists():
        number += 1
        path = Path(f"{stem} ({number}).xlsx")
    return path


def write(path: Path, data: bytes) -> None:
    write_whole(path, data)
    say(_("Wrote {path}").format(path=path))


def write_result(result: Result, output: Path | None, json: Path | None) -> None:
    """If the workbook was opened in Excel during the solve, the plan goes beside it instead of being lost."""
    from exporters.json_files import result_json

    if output:
        data = exporters.render(output.suffix, result.problem, result)
        try:
            write(output, data)
        except InputError:
            if output.suffix.lower() == ".xlsx" and output.is_file():
                write(unused(str(output.with_suffix(""))), data)
            raise
    if json:
        write(json, result_json(result).encode())
