"""The names by which entries refer to each other."""

from dataclasses import dataclass, field

from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.text import tidy
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import shown, suggestion


@dataclass
class Names:
    noun: str
    tables: dict[str, str] = field(default_factory=dict)  # the table in which each name is defined
    complete: bool = True  # not if an entry was refused, since its name is then unknown

    def check(self, name: str, path: KeyPath, problems: Problems) -> None:
        if self.complete and name not in self.tables:
            problems.add(path, f"there is no {self.noun} named {shown(name)}", suggestion(name, self.tables))

    def check_in(self, table: str, name: str, path: KeyPath, problems: Problems) -> None:
        """The name must be that of an entry in this one of the tables."""
        if self.tables.get(name, table) != table:
            text = f"wanted a name from [[{table}]], but {shown(name)} stands under [[{self.tables[name]}]]"
            problems.add(path, text, "Give a load that stands still as a case, and one that moves as traffic.")
        elif self.complete and name not in self.tables:
            known = [other for other, home in self.tables.items() if home == table]
            problems.add(path, f"there is nothing named {shown(name)} under [[{table}]]", suggestion(name, known))


def unique_names(file: ProjectFile, tables: tuple[str, ...], noun: str, problems: Problems) -> Names:
    names = Names(noun)
    for table in tables:
        entries = getattr(file, table)
        for index, entry in enumerate([None] if entries is None else entries):
            if entry is None:
                names.complete = False
            elif entry.name in names.tables:
                text = f"the name {shown(entry.name)} is used twice; each {noun} needs a unique name"
                problems.add((table, index, "name"), text)
            else:
                names.tables[entry.name] = table
    return names


def name_in_key(key: str) -> str:
    """A name that stands as a key, spelt as it would be as a value."""
    return " ".join(tidy(key).split())
