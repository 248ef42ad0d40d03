"""What holds for every analysis, and for the notes of every stage."""

import ast
import inspect
import re
from importlib import import_module
from pathlib import Path
from string import Formatter

import pytest

import epireport
from epireport.analyses import registry
from epireport.analyses.exhibits import ColumnTable
from epireport.model.calendar import Cadence
from epireport.model.line_lists import DATES
from epireport.model.phrase import Phrase
from epireport.wording.notes import PHRASES

PACKAGE = Path(epireport.__file__).parent
TREES = {path.relative_to(PACKAGE): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}
MAY_HOLD_WORDS = {"Phrase", "PluralPhrase", "Field", "ReportError", "ValueError"}
"""These are messages for the catalogue, descriptions of config keys, and errors for the operator."""
SENTENCE = r"^[A-Zρ]\w* \w| \S+[.:;?]$|\w\. [A-Z]"
"""Names in lower case, such as those of the ensemble's signals, are keys that no reader sees."""


def callee(node):
    return getattr(node.func, "id", None) if isinstance(node, ast.Call) else None


def loose_sentences(node):
    """Texts that start or end like a sentence, outside docstrings and `MAY_HOLD_WORDS`."""
    if callee(node) in MAY_HOLD_WORDS or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and re.search(SENTENCE, node.value):
        yield node.value
    for child in ast.iter_child_nodes(node):
        yield from loose_sentences(child)


def test_a_sentence_is_found_wherever_it_hides():
    source = 'def f():\n "A docstring is fine."\n g(Phrase("So is this one."), f"{x} is not so.", "Nor this", "a key")'
    assert list(loose_sentences(ast.parse(source))) == [" is not so.", "Nor this"]


@pytest.mark.parametrize("package", ["quality", "forecast", "analyses"])
def test_computation_holds_no_sentence(package):
    trees = {path: tree for path, tree in TREES.items() if path.parts[0] == package}
    assert len(trees) > 5
    assert [(str(path), text) for path, tree in trees.items() for text in loose_sentences(tree)] == []


def codes_of(node, tree):
    """The codes that the first argument of a `Note` can stand for. A variable is one that its module has in a tuple."""
    if isinstance(node, ast.IfExp):
        return codes_of(node.body, tree) + codes_of(node.orelse, tree)
    if isinstance(node, ast.JoinedStr):
        fillings = "|".join([*Cadence, *DATES, "distorting", "slight"])
        pattern = "".join(part.value if isinstance(part, ast.Constant) else f"({fillings})" for part in node.values)
        return [code for code in PHRASES if re.fullmatch(pattern, code)] or [pattern]
    if isinstance(node, ast.Name) and node.id != "REMARK":
        firsts = [found.elts[0] for found in ast.walk(tree) if isinstance(found, ast.Tuple) and found.elts]
        return [
            code for first in firsts if isinstance(first, ast.Constant | ast.IfExp) for code in codes_of(first, tree)
        ]
    return [node.value] if isinstance(node, ast.Constant) else []  # a remark, or a note that is read back from a file


NOTES = [
    (code, {keyword.arg for keyword in node.keywords})
    for tree in TREES.values()
    for node in ast.walk(tree)
    if callee(node) == "Note"
    for code in codes_of(node.args[0], tree)
]


def fields(phrase):
    texts = [phrase.text] if isinstance(phrase, Phrase) else [phrase.singular, phrase.plural, "{count}"]
    return {name for text in texts for _, name, _, _ in Formatter().parse(text) if name}


def test_every_note_has_a_phrase_and_every_phrase_a_note():
    assert {code for code, _ in NOTES} == set(PHRASES)


def test_every_note_gives_the_values_of_its_phrase_and_no_others():
    assert [(code, given) for code, given in NOTES if given != fields(PHRASES[code])] == []


def test_the_columns_that_a_table_names_exist():
    tables = [table for _, table in registry.SECTION_TABLES.values() if isinstance(table, ColumnTable)]
    assert len(tables) >= 2
    assert {key for table in tables for key in table.columns} <= set(registry.COLUMNS)


def test_a_name_cannot_be_declared_twice():
    with pytest.raises(ValueError, match="'stale' is declared twice"):
        registry.without_clashes([*registry.NOTES.items(), ("stale", Phrase("Old."))])


def test_only_the_biocomsc_analyses_read_the_method():
    readers = {
        path.parts[:2]
        for path, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Compare)
        and any(getattr(side, "value", None) in ("2020", "2021") for side in node.comparators)
    }
    assert readers == {("analyses", "biocomsc")}


def imported(package):
    """Each name that a package imports from another, with its module."""
    trees = [tree for path, tree in TREES.items() if path.parts[0] == package]
    imports = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    assert imports
    return {(node.module, alias.name) for node in imports for alias in node.names}


@pytest.mark.parametrize("package", ["charts", "views", "site", "pdf"])
def test_what_draws_and_lays_out_imports_no_computation(package):
    """Only types, constants and the registry may come from `analyses`, and no curve may come from `quality`."""
    sources = ("epireport.analyses", "epireport.quality.counts")
    names = [(module, name) for module, name in imported(package) if module.startswith(sources)]
    found = {(module, name): getattr(import_module(module), name) for module, name in names}
    computing = {pair for pair, value in found.items() if inspect.isfunction(value) or inspect.ismodule(value)}
    assert computing <= {("epireport.analyses", "registry"), ("epireport.analyses.registry", "models")}


def test_the_report_names_no_papers_analysis():
    papers = [module for module, _ in imported("report") if re.search("biocomsc|ubrisk|camaguey|variants", module)]
    assert papers == []
