"""Small changes to a certificate or a formula, which mostly leave it well-formed."""

import copy
import re
from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import Any

from .cases import Json
from .formulas import WEIGHTS, File, signed, some

FIXED = ("step", "family", "method")  # another value would break the schema
HINTS = ("to_projection", "from_projection")
UNSIGNED = (*HINTS, "support", "variables")
WORDS = (*UNSIGNED, "literals")  # the other packed lists have records
GRAPHS = ("nodes", "below", "above")
NUMBER = re.compile(r"-?[0-9]+")


def places(holder: Any, name: str) -> Iterator[tuple[Any, Any, str]]:
    """Each list, string and number inside: what holds it, its key there, and its member's name."""
    for key, value in holder.items() if isinstance(holder, dict) else enumerate(holder):
        member = key if isinstance(key, str) else name
        if not isinstance(value, dict) and member not in FIXED:
            yield holder, key, member
        if isinstance(value, dict | list):
            yield from places(value, member)


def mutate_certificate(random: Random, document: Json, declared: int) -> Json:
    parts = copy.deepcopy({key: document[key] for key in ("reduction", "witness") if key in document})
    found = [(holder, key, name) for holder, key, name in places(parts, "") if holder[key] != []]
    chances = [0.2 if name in HINTS else 4 if ";" in str(holder[key]) else 1 for holder, key, name in found]
    ((holder, key, name),) = random.choices(found, chances)
    value, step = holder[key], random.choice([-1, 1])
    if isinstance(value, list):
        holder[key] = rearranged(random, value) or (value if name == "coefficients" else [])
    elif isinstance(value, int):
        holder[key] = max(value + step, 1 if name == "copies" else 0)
    elif name in ("l", "u"):
        holder[key] = str(abs(int(value) + step))
    elif name in ("modulus", "coefficients"):
        number = int(value, 16)
        holder[key] = f"{number ^ 1 << random.randint(0, number.bit_length()):x}"
    elif not value and name not in WORDS:
        x = random.randint(1, declared)
        holder[key] = f"/{x}//;" if name in GRAPHS else f"{x};"
    else:
        holder[key] = mutate_packed(random, value, declared, has_signs=name not in UNSIGNED)
    return document | parts


def rearranged(random: Random, items: list[Any]) -> list[Any]:
    """With one item left out, repeated or moved."""
    result = list(items)
    item = result.pop(random.randrange(len(items)))
    for _ in range(random.choice([0, 1, 2])):
        result.insert(random.randint(0, len(result)), item)
    return result


def mutate_packed(random: Random, text: str, declared: int, has_signs: bool) -> str:
    if ";" in text and random.random() < 0.2:
        records = text.split(";")[:-1]
        if "|" not in text or random.random() < 0.5:
            records = rearranged(random, records)
        else:
            i = random.randrange(len(records))
            records[i] = "|".join(rearranged(random, records[i].split("|")))
        return "".join(record + ";" for record in records)

    new = random.randint(0 if "/" in text else 1, declared + 1)  # 0 is a node
    word = str(random.choice([new, -new]) if has_signs else new)
    change = random.choice(["negate", "replace", "delete", "insert", "repeat", "move"])
    if change != "insert" and (numbers := list(NUMBER.finditer(text))):
        old = random.choice(numbers)
        before, after = text[: old.start()], text[old.end() :]
        if change == "negate" and has_signs:
            return before + str(-int(old.group())) + after
        if change in ("negate", "replace"):
            return before + word + after
        if change == "delete":
            return before + after
        word, text = old.group(), before + after if change == "move" else text
    gaps = [gap.start() for gap in re.finditer(r"[ /|;]|(?<!;)$", text)]
    at = random.choice(gaps)
    return f"{text[:at]} {word}{text[at:]}"


def mutate_file(random: Random, file: File) -> File:
    """Another formula, for which the old witness may or may not do."""
    v = random.randint(1, file.declared)
    match random.choice(["fewer clauses", "more clauses", "projection", "weights"]):
        case "fewer clauses":
            return replace(file, clauses=random.sample(file.clauses, len(file.clauses))[1:])
        case "more clauses":
            clause = signed(random, some(random, range(1, file.declared + 1)) or [v])
            return replace(file, clauses=[*file.clauses, clause])
        case "projection":
            return replace(file, shown=sorted(set(file.projection) ^ {v}))
    weights = {v: random.choice([1, -1]) * random.choice(WEIGHTS), -v: random.choice(WEIGHTS)}
    return replace(file, weights=file.weights | weights)
