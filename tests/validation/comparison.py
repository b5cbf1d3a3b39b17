"""A reference result, with the project that must reproduce it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    title: str
    source: str
    project: str
    values: list  # quantity, path in the results, reference value, allowed difference


def project(lengths, supports, loads="", more="", EI=1000.0):
    spans = ", ".join(f"{{ length = {length} }}" for length in lengths)
    held = ", ".join(f'{{ type = "{kind}" }}' if "=" not in kind else f"{{ {kind} }}" for kind in supports)
    case = f'cases = [{{ name = "A", loads = [{loads}] }}]' if loads else ""
    return f"beam = {{ EI = {EI} }}\nspans = [{spans}]\nsupports = [{held}]\n{case}\n{more}"


def exact(quantity, path, value, share=1e-9):
    return quantity, path, value, share * abs(value)
