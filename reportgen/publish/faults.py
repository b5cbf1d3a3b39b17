"""A fault in the program, worded like a refusal, so that it stops one project and not the build."""

import os
import traceback
from pathlib import Path

from reportgen.model.errors import Problem

DEBUG = "REPORTGEN_DEBUG"


def program_fault(subject: str, error: Exception) -> Problem:
    if os.environ.get(DEBUG):
        traceback.print_exception(error)
    if isinstance(error, MemoryError):
        return Problem(subject, "there is not enough memory for this project")
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return Problem(
        subject,
        f"reportgen failed at {Path(frame.filename).name}, line {frame.lineno}: {type(error).__name__}: {error}",
        fix=f"This is a fault in the program. Please report it, with the details that {DEBUG}=1 prints.",
    )
