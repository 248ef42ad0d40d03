"""Small tasks.json files in the shapes that hubs use, and a validator that shares no code with the writer."""

import csv
import io
import itertools
from collections import defaultdict
from datetime import date, timedelta

LEVELS = [0.01, 0.025, *(step / 20 for step in range(1, 20)), 0.975, 0.99]


def weekly(first, number):
    return [str(date.fromisoformat(first) + timedelta(weeks=week)) for week in range(number)]


def optional(*values):
    return {"required": None, "optional": list(values) or None}


def required(*values):
    return {"required": list(values), "optional": None}


def quantiles(levels=LEVELS, **value):
    value = {"type": "double", "minimum": 0} | value
    return {"quantile": {"output_type_id": {"required": levels}, "is_required": True, "value": value}}


def task(ids, target, name, units="count", output=None, ahead=True):
    about = {"target_id": target, "target_name": name, "target_units": units, "target_keys": {"target": target}}
    return {
        "task_ids": {"target": optional(target), **ids},
        "output_type": output or quantiles(),
        "target_metadata": [about | {"is_step_ahead": ahead} | ({"time_unit": "week"} if ahead else {})],
    }


def hub(column, due, *tasks):
    due = {"relative_to": column, "start": -6, "end": due}
    return {
        "rounds": [{"round_id_from_variable": True, "round_id": column, "model_tasks": tasks, "submissions_due": due}]
    }


def american(short="flu", name="influenza", output=None, **changed):
    """Saturday rounds and FIPS codes, with the target for admissions among others that look like it."""
    ids = {
        "reference_date": optional(*weekly("2021-10-09", 8)),
        "horizon": optional(-1, 0, 1, 2, 3),
        "location": optional("US", "01", "06", "72"),
        "target_end_date": optional(*weekly("2021-10-02", 14)),
    } | changed
    seasonal = ids | {"horizon": optional(), "target_end_date": optional()}
    classes = {"pmf": {"output_type_id": required("decrease", "increase"), "value": {"type": "double"}}}
    return hub(
        "reference_date",
        -3,
        task(ids, f"wk {short} hosp rate change", f"{name} hospitalization trend", "rate per 100,000", classes),
        task(seasonal, f"peak inc {short} hosp", f"highest {name} hospitalizations", ahead=False),
        task(ids, f"wk inc {short} hosp", f"incident {name} hospitalizations", output=output),
        task(ids, f"wk inc {short} prop ed visits", f"share of visits for {name}", "proportion", quantiles(maximum=1)),
    )


def european(*targets):
    """Wednesday rounds, weeks that end on Sundays, and ISO codes."""
    ids = {
        "origin_date": optional(*weekly("2021-10-13", 8)),
        "target_end_date": optional(*weekly("2021-10-03", 14)),
        "horizon": optional(-1, 0, 1, 2, 3, 4),
        "location": optional("DE", "GR", "GB-ENG", "MT"),
    }
    rate = "cases per 100,000 population"
    targets = targets or [
        ("ILI incidence", "Influenza like illness in a week", rate),
        ("ARI incidence", "Acute Respiratory Infection in a week", rate),
    ]
    return hub("origin_date", 0, *(task(ids | {"target": required(target[0])}, *target) for target in targets))


def accepted(config, text, days_to_horizon_0=0):
    """The rows of a submission, after asserting each rule that the hubverse's documentation gives for one."""
    [entry] = config["rounds"]
    rows = list(csv.DictReader(io.StringIO(text)))
    ids = sorted({name for part in entry["model_tasks"] for name in part["task_ids"]})
    assert rows
    assert sorted(rows[0]) == sorted([*ids, "output_type", "output_type_id", "value"])
    [part] = [part for part in entry["model_tasks"] if rows[0]["target"] in _texts(part["task_ids"]["target"])]
    groups = defaultdict(list)
    for row in rows:
        assert all(row[name] in (_texts(part["task_ids"].get(name, {})) or ["NA"]) for name in ids), row
        rules = part["output_type"][row["output_type"]]["value"]
        number = int(row["value"]) if rules["type"] == "integer" else float(row["value"])
        assert rules.get("minimum", number) <= number <= rules.get("maximum", number)
        if {"horizon", "target_end_date", entry["round_id"]} <= set(row):
            days = date.fromisoformat(row["target_end_date"]) - date.fromisoformat(row[entry["round_id"]])
            assert days.days == days_to_horizon_0 + 7 * int(row["horizon"])
        if row["output_type"] == "quantile":
            groups[tuple(row[name] for name in ids)].append((float(row["output_type_id"]), number))
    for pairs in groups.values():
        levels, values = zip(*sorted(pairs), strict=True)
        assert list(levels) == part["output_type"]["quantile"]["output_type_id"]["required"]
        assert list(values) == sorted(values)
    free = [name for name in ids if name != "target_end_date"]
    present = {tuple(row[name] for name in free) for row in rows}
    for cells in present:
        needs = [
            part["task_ids"].get(name, {}).get("required") or [cell] for name, cell in zip(free, cells, strict=True)
        ]
        assert {tuple(map(str, needed)) for needed in itertools.product(*needs)} <= present
    return rows


def _texts(values):
    return [str(value) for value in (*(values.get("required") or ()), *(values.get("optional") or ()))]
