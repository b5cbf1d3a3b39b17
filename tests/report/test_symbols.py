"""Every symbol of every step is in the list of symbols, with one meaning and one unit."""

import pytest

from reportgen.analysis import analyse
from reportgen.model.message import Message
from reportgen.report.blocks import Step, Table
from reportgen.report.compose import compose
from reportgen.report.notation import symbol
from reportgen.report.symbols import registry, structure
from reportgen.report.symbols.registry import Symbol, look_up, notations_in
from tests.methods.samples import any_asking
from tests.reports import EXAMPLES, example

MOVEMENTS = {"mm", "in"}  # small ones are printed in these


def symbol_faults(page):
    """Symbols that the printed list lacks, and results whose unit is not the listed one."""
    blocks = [block for chapter in page.chapters for block in chapter.blocks]
    table = next(b for b in blocks if isinstance(b, Table) and b.columns[0].head == page.words("Symbol"))
    printed = {*table.columns[0].values, *table.columns[3].values}
    faults = set()
    for step in (block for block in blocks if isinstance(block, Step)):
        own = notations_in(step.working.symbol)
        for notation in (*own, *notations_in(step.working.formula)):
            entry = look_up(notation)
            if entry is None or symbol(entry.notation) not in printed:
                faults.add(f"{notation} is not listed")
        if len(own) == 1 and (entry := look_up(own[0])) and isinstance(entry.unit, tuple):
            small = entry.unit == (0, 1) and step.unit in MOVEMENTS
            if step.unit != page.unit(entry.unit) and not small and step.unit != "%":
                faults.add(f"{own[0]} is in {step.unit}")
    return faults


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples(name):
    assert symbol_faults(example(name).page) == set()


@pytest.mark.parametrize("seed", range(4))
def test_random_bridges_with_every_method(seed):
    assert symbol_faults(compose(analyse(any_asking(seed, decades=2))).page) == set()


def test_only_the_symbols_in_use_are_listed():
    listed = next(
        b
        for c in example("kulka-1940").page.chapters
        for b in c.blocks
        if getattr(b, "id", "") and "Symbols" in getattr(b, "caption", "")
    )
    printed = {*listed.columns[0].values, *listed.columns[3].values}
    assert symbol("λ") in printed and symbol("γ") not in printed and symbol("βl") not in printed


def test_a_subscript_that_counts_is_ignored_and_any_other_is_not():
    assert look_up("M_[3,L]") is look_up("M") is not look_up("M_[Rd]")
    assert look_up("A_[0]") is not look_up("A") and look_up("R_[0,3]") is not look_up("R_[0]")
    assert look_up("M_[unheard]") is None
    assert notations_in(symbol("Σγ_[1]·M^[(1)] + 𝔐^[M]_[2,0]·l_[3]^[2]")) == ("γ_[1]", "M", "𝔐^[M]_[2,0]", "l_[3]")


def test_a_second_meaning_is_refused(monkeypatch):
    monkeypatch.setattr(structure, "SYMBOLS", (*structure.SYMBOLS, Symbol("γ", Message("unit weight"), None)))
    with pytest.raises(ValueError, match="γ means both"):
        registry.registered.__wrapped__()
