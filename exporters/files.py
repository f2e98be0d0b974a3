"""Naming files, and writing them whole or not at all."""

import errno
import os
import re
import shutil
import unicodedata
import uuid
from collections.abc import Iterable
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from planning.faults import InputError
from planning.language import _

_BANNED = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\u202a-\u202e\u2066-\u2069\ud800-\udfff]+')
_DEVICES = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.I)
_LONGEST_STEM = 120  # bytes; file systems stop at 255 for a name, and Windows at 260 for a path


def safe_name(text: str, otherwise: str = "plan") -> str:
    """A file's stem that every system accepts. Only what a file name cannot hold is changed."""
    stem = _BANNED.sub("_", unicodedata.normalize("NFC", text))
    stem = stem.encode()[:_LONGEST_STEM].decode(errors="ignore").strip(". ")
    return f"_{stem}" if _DEVICES.match(stem) else stem or otherwise


def distinct_names(texts: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """A safe stem for each text, numbered where two would be one file on Windows or macOS."""
    used = {name.casefold() for name in taken}
    names = []
    for text in texts:
        name = stem = safe_name(text)
        number = 1
        while name.casefold() in used:
            number += 1
            name = f"{stem} ({number})"
        used.add(name.casefold())
        names.append(name)
    return names


def zipped(files: dict[str, bytes]) -> bytes:
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace the file in one step. On failure the old file stays, and InputError says what to do."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    draft = target.parent / f".wardplan-{uuid.uuid4().hex[:12]}.tmp"
    try:
        if Path(path).exists() and not Path(path).is_file() and not Path(path).is_dir():
            Path(path).write_bytes(data)  # a pipe or a device, which must not be replaced
            return
        check_writable(path)
        with draft.open("xb") as file:
            if target.exists():
                with suppress(OSError):  # some network shares have no modes
                    shutil.copymode(target, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise InputError.saying(_explain(Path(path), error)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def check_writable(path: str | os.PathLike[str]) -> None:
    """Make the file's folder, and raise InputError if the file cannot be written. Ask before solving."""
    target = Path(path)
    try:
        if target.is_dir():
            raise IsADirectoryError
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.is_file():
            target.open("r+b").close()  # Windows refuses this while Excel has the file
        elif not target.exists() and not os.access(target.parent, os.W_OK):
            raise PermissionError
    except OSError as error:
        raise InputError.saying(_explain(target, error)) from error


def _explain(path: Path, error: OSError) -> str:
    if isinstance(error, IsADirectoryError):
        text = _("'{path}' is a folder. Give the name of a file.")
    elif isinstance(error, PermissionError) and os.path.isfile(path):  # noqa: PTH113 (it never raises)
        text = _(
            "'{path}' is open in Excel or another program, or is read-only. Close it, or use another name."
        )
    elif isinstance(error, PermissionError) or error.errno == errno.EROFS:
        text = _("you may not write in the folder of '{path}'. Choose another folder.")
    elif error.errno == errno.ENOSPC:
        text = _("the disk is full, so '{path}' was not written. Make room, or choose another disk.")
    else:
        text = _("'{path}' cannot be written ({cause}). Choose another name or folder.")
    return text.format(path=path, cause=error.strerror or error)
