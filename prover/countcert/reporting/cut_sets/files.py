"""A checked list of cut sets as JSON and as CSV. `places.MARKS` knows these files by their first bytes."""

import json

from ...display.numbers import Ratio, for_programs
from ...display.words import as_cell
from ..analysis import Attachment
from ..request import CUT_SETS_CSV, CUT_SETS_FILE, Json
from ..spreadsheet import Cells, as_csv
from .findings import CheckedList, CutSets
from .listing import exact_text

SHORTER_FILE = "shorter_list_file"  # A list that falls short never goes where the user expects the full one.
CERTIFICATE = "cut_sets_certificate"
CERTIFICATE_ENDING = ".cut-sets-cert.json"  # A script may count on `*.cert.json` to match just one file.


def as_json(checked: CheckedList) -> Json:
    """Return a list of minimal cut sets and its limits as JSON, by section 10.1 of the translation's spec."""
    order, cut_off = checked.limits
    document: Json = {"max_order": order, "cut_off": None if cut_off is None else exact_text(cut_off)}
    if checked.what_if:
        document["what_if"] = {name: exact_text(chance) for name, chance in checked.what_if.items()}
    return document | {"sets": [list(cut_set.events) for cut_set in checked.sets]}


def list_file(checked: CheckedList) -> bytes:
    """Return a list of minimal cut sets as the bytes of a JSON file.

    Each set has a line of its own, so that two lists can be compared.
    """
    members = as_json(checked)
    del members["sets"]
    lines = ",\n".join(json.dumps(cut_set.events, ensure_ascii=False) for cut_set in checked.sets)
    return f'{json.dumps(members).removesuffix("}")}, "sets": [\n{lines}\n]}}\n'.encode()


def spreadsheet(checked: CheckedList, top: Ratio | None) -> list[Cells]:
    """Return CSV rows: the headings, and then each cut set's order, probability, share and events.

    The share is of `top`, the top event's probability. If that is None, the shares are left empty.
    """
    longest = max((len(cut_set.events) for cut_set in checked.sets), default=1)
    rows: list[Cells] = [["order", "probability", "share", *(f"event {n + 1}" for n in range(longest))]]
    for cut_set in checked.sets:
        probability = for_programs(Ratio.of(cut_set.probability).rounded())
        share = None if top is None else for_programs(cut_set.share_of(top).rounded())
        padding = [None] * (longest - len(cut_set.events))
        rows.append([len(cut_set.events), probability, share, *map(as_cell, cut_set.events), *padding])
    return rows


def attachments_for(found: CutSets, top: Ratio | None) -> list[Attachment]:
    """Return the files that a report writes for its cut sets: their list, its certificate, and a CSV table.

    There are none without a checked list, and no CSV table if the list is shorter than was asked for.
    """
    checked = found.checked
    if checked is None:
        return []
    key = CUT_SETS_FILE if found.as_asked else SHORTER_FILE
    files = [
        Attachment(key, "Cut sets", list_file(checked), ".cut-sets.json"),
        Attachment(CERTIFICATE, "Their certificate", checked.zero.evidence.content, CERTIFICATE_ENDING),
    ]
    if found.as_asked:
        files.append(Attachment(CUT_SETS_CSV, "Cut sets as CSV", as_csv(spreadsheet(checked, top))))
    return files
