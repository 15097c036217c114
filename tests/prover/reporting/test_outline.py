"""A graph as an outline."""

from countcert.reporting.outline import DEEPEST, Entry, Outliner


def outline_of(children, root):
    return Outliner(lambda key: Entry(str(key)), lambda key: children.get(key, [])).outline(root)


def walk(line, depth=0):
    yield line, depth
    for child in line.children:
        yield from walk(child, depth + 1)


def test_a_chain_of_10000_is_cut_into_shallow_parts_that_link_up():
    found = outline_of({gate: [gate + 1] for gate in range(10_000)}, 0)
    lines = [pair for part in [found.root, *found.continued] for pair in walk(part)]
    assert max(depth for _, depth in lines) == DEEPEST
    assert [line.entry.name for line, _ in lines if line.link is None] == list(map(str, range(10_001)))
    links = [(line.link, line.entry) for line, _ in lines if line.link is not None]
    assert links == [(part.anchor, part.entry) for part in found.continued]


def test_a_shared_gate_is_spelled_out_once():
    found = outline_of({gate: [gate + 1, gate + 1] for gate in range(100)}, 0)  # 2^100 paths
    first, second = found.root.children
    assert (found.size, second.is_repeat, second.link, second.children) == (201, True, first.anchor, [])


def test_only_the_levels_that_fit_are_unfolded():
    found = outline_of({"top": ["a"], "a": ["b"], "b": list(range(100))}, "top")
    assert [line.entry.name for line, _ in walk(found.root) if line.is_open] == ["top", "a"]
