"""The names by which entries refer to each other."""

from dataclasses import dataclass, field

from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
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
