"""Warnings about input that is valid but probably not what was meant."""

from reportgen.model.message import Message
from reportgen.model.project import Project
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.suspicions.idle import idle_input
from reportgen.reading.suspicions.modelling import doubtful_modelling
from reportgen.reading.suspicions.sizes import odd_sizes


def suspicions(file: ProjectFile, project: Project) -> tuple[Message, ...]:
    messages = (*odd_sizes(project), *idle_input(file, project), *doubtful_modelling(file, project))
    return tuple({str(message): message for message in messages}.values())
