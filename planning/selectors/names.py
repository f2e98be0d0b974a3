"""Known names, looked up as people type them."""

from collections.abc import Collection, Iterable, Iterator

from planning.text import fold


class Names(Collection[str]):
    """What `planning.text.find` does, in constant time: a workbook looks up thousands of names."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._exact: dict[str, None] = {}
        self._folded: dict[str, str | None] = {}  # None where two names fold alike
        for name in names:
            self.add(name)

    @classmethod
    def of(cls, names: Iterable[str]) -> "Names":
        return names if isinstance(names, Names) else cls(names)

    def add(self, name: str) -> None:
        if name and name not in self._exact:
            self._exact[name] = None
            self._folded[fold(name)] = None if fold(name) in self._folded else name

    def find(self, text: str) -> str | None:
        return text if text in self._exact else self._folded.get(fold(text))

    def adopt(self, text: str) -> str:
        """The known spelling of the text. A new name becomes known as it is typed."""
        if known := self.find(text):
            return known
        self.add(text)
        return text

    def __contains__(self, name: object) -> bool:
        return name in self._exact

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact)

    def __len__(self) -> int:
        return len(self._exact)
