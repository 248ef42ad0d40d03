"""From a file's rows to its header, and to a source that says all that the headings and cells imply."""

from collections.abc import Iterable, Mapping

from epireport.model.measures import RATIOS
from epireport.read.cells import Cells, Grid
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.header import FIGURES_LACKING, Header, likeliest_header, matched
from epireport.read.header_review import review
from epireport.read.headings import LABELLED, role_of
from epireport.read.labels import joined_indicator, measure_of
from epireport.read.meaning.body import Body, unread_columns
from epireport.read.meaning.by_cells import roles_by_cells
from epireport.read.meaning.candidates import Candidate, Figures, meanings_of
from epireport.read.meaning.figures import Setting, figure_keys
from epireport.read.meaning.lacking import answers_for_values, question_or_error, sole_date_column
from epireport.read.meaning.scales import scale_keys
from epireport.read.numerals import is_number
from epireport.read.preset_advice import ask_for_preset
from epireport.read.questions import Answer, Keys, merged_keys
from epireport.read.source import COUNTS, Source

MOST_INDICATORS = 2000


def understood(grids: Iterable[Grid], source: Source, faults: FaultReporter) -> tuple[Header, Source]:
    """Return the header, and the source with the keys that were inferred. Ask for what cannot be."""
    header = likeliest_header(grids, source, faults)
    body = Body(header, source)
    if heading := sole_date_column(header, body, source):
        faults.infer(f"{quoted(heading)} gives the date", columns={"date": heading})
        return understood([header.grid], source.with_keys({"columns": {"date": heading}}), faults)
    mendable = all(what == FIGURES_LACKING or what.startswith("single column") for what, _ in header.lacks)
    if not source.preset and mendable:
        if header.lacks:
            ask_for_preset(header.names, f"has no {header.lacks[0][0]}.", [header.row + 1], source, faults)
        else:
            review(header, source, faults)
        for step in (_by_cells, _by_texts, _of_scales):
            if keys := step(header, body, source, faults):
                source = source.with_keys(keys)
                header = matched(Header(header.grid, header.row, header.layout), source)
    elif source.export and not header.lacks and "indicator" in header.roles:
        source = source.with_keys(_by_texts(header, body, source, faults))
    if header.lacks:
        raise question_or_error(header, body, source, faults)
    return header, source


def _by_cells(header: Header, body: Body, source: Source, faults: FaultReporter) -> Keys:
    found = roles_by_cells(header, body, source, faults)
    return {"columns": found} if found else {}


def _by_texts(header: Header, body: Body, source: Source, faults: FaultReporter) -> Keys:
    """Find the figures, unless the source says which they are."""
    declared = [role.removeprefix("total_") for role, names in source.columns.items() if names and role in COUNTS]
    if source.labels or source.indicators or source.values or set(declared) - {"tests", "visits"}:
        return {}
    if "indicator" in header.roles:
        return _by_indicators(header, body, source, faults)
    if header.across or "value" in header.roles:
        return {}
    usual = {found[0] for role, found in header.roles.items() if role in COUNTS and role not in source.columns}
    others = [at for at in unread_columns(header, source) if any(map(is_number, body.first_texts(at) or ["0"]))]
    positions = {header.names[at]: at for at in sorted({*usual, *others})}
    meanings = meanings_of(list(positions), source)
    outranked = {text for text in meanings if role_of(text) and positions[text] not in usual}
    meanings = {
        text: meaning for text, meaning in meanings.items() if text not in outranked or meaning.disease or meaning.rest
    }
    said = {
        text: one for text, one in meanings.items() if one.measure or one.disease or one.age or one.sex or not one.rest
    }
    said |= {text: one for text, one in meanings.items() if source.disease and one.rest.lower() == source.disease}
    if all(positions[text] in usual and not meaning.disease for text, meaning in said.items()):
        return {}
    cells = body.columns(positions[text] for text in said)
    candidates = [
        Candidate(text, meaning, Figures(cells[positions[text]], source), positions[text] in usual)
        for text, meaning in said.items()
    ]
    return figure_keys(candidates, Setting(source, faults, header.roles))


def _by_indicators(header: Header, body: Body, source: Source, faults: FaultReporter) -> Keys:
    figures = _indicators(header, body, source)
    candidates = [
        Candidate(text, meaning, figures[text], bool((role := role_of(text)) and role[0] in COUNTS))
        for text, meaning in meanings_of(list(figures), source).items()
    ]
    if candidates and all(one.usual and not one.meaning.disease for one in candidates):
        return {}
    keys = figure_keys(candidates, Setting(source, faults, header.roles, by_indicator=True))
    filled = {text: found for text, found in figures.items() if found.count}
    if keys or any(one.usual for one in candidates) or not filled:
        return keys
    answers = [
        Answer({"labels": {text: {"measure": role}}}, words)
        for text, found in filled.items()
        for role, words in list(answers_for_values(found, source).items())[: None if len(filled) < 4 else 1]
    ]
    heading = header.names[header.roles["indicator"][0]]
    raise faults.ask(f"names no known measure under {quoted(heading)}: {listed(list(map(quoted, filled)))}.", answers)


def _indicators(header: Header, body: Body, source: Source) -> Mapping[str, Figures]:
    """Return the figures of each text of the indicator column."""
    named = [header.roles["indicator"][0], *header.addends.get("indicator", ())]
    held = header.across or header.roles["value"][:1]
    columns = body.columns([*named, *held])
    texts = joined_indicator([columns[at] for at in named])
    return {
        text: Figures(Cells.joined([columns[at][texts.codes == code] for at in held]), source)
        for code, text in enumerate(texts.texts[:MOST_INDICATORS])
        if text
    }


def _of_scales(header: Header, body: Body, source: Source, faults: FaultReporter) -> Keys:
    """Find the unit and the scale of each percentage, rate and concentration that is read."""
    keys: Keys = {}
    for measure in RATIOS:
        labelled = [text for text, label in source.labels.items() if measure_of(label, source) == measure]
        roles = [role for role in (measure, *(LABELLED + text for text in labelled)) if role in header.roles]
        columns = body.columns(header.roles[role][0] for role in roles)
        figures = {header.names[at]: Figures(cells, source) for at, cells in columns.items()}
        if labelled and "indicator" in header.roles:
            figures |= {text: found for text, found in _indicators(header, body, source).items() if text in labelled}
        if figures and (found := scale_keys(measure, next(iter(figures)), list(figures.values()), source, faults)):
            keys = merged_keys(keys, found)
    return keys
