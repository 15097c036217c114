"""Tables and a cactus plot from the runs of `compare`."""

from dataclasses import dataclass
from math import isinf, log10
from pathlib import Path

from matplotlib.figure import Figure

from .measure import hardware, median, table

FACTORS = {"16": "16", "1.8": "1.8", "exact": "1"}
WEIGHTED_FACTORS = {"weighted-1.8": "1.8", "weighted": "1"}
TOOLS = {  # each one's name, and its guarantee
    "16": ("countcert", "Factor 16; certificate; certain or nearly so"),
    "1.8": ("countcert --factor 1.8", "Factor 1.8; certificate; certain or nearly so"),
    "approxmc": ("ApproxMC", "Factor 1.8; no certificate; error 0.2"),
    "exact": ("countcert --factor 1", "Exact; certificate"),
    "ganak": ("Ganak", "Exact; no certificate"),
    "weighted-1.8": ("countcert --factor 1.8, weighted", "Factor 1.8; certificate; certain or nearly so"),
    "weighted": ("countcert, weighted", "Exact fraction; certificate"),
    "weighted-ganak": ("Ganak, weighted", "Floating point; no certificate"),
}
PEERS = {"approxmc": "1.8", "ganak": "exact", "weighted-ganak": "weighted"}  # and ours of that accuracy


@dataclass
class Result:
    seconds: float
    megabytes: float  # of the largest process
    verify: float | None = None
    kind: str | None = None
    trusted: bool = False  # the verifier believed a solver
    kilobytes: float = 0
    log10: tuple[float, float] | None = None  # of the bounds, or of a peer's count; None if not verified
    orders: float | None = None  # between the verified bounds of a run that fell short


@dataclass
class Record:
    file: str
    weighted: bool
    results: dict[str, Result]

    def finished(self, tool: str) -> bool:
        return tool in self.results and self.results[tool].log10 is not None

    def cell(self, tool: str) -> str:
        result = self.results.get(tool)
        if not result or result.orders is not None:
            return "-"
        checking = " + -" if result.verify is None else f" + {result.verify:.1f}"
        return f"{result.seconds:.1f}" + ("" if tool in PEERS else checking)


def finished(records: list[Record], tool: str) -> list[Result]:
    return [record.results[tool] for record in records if record.finished(tool)]


def given_to(records: list[Record], tool: str) -> list[Record]:
    return [record for record in records if record.weighted == tool.startswith("weighted")]


def report(records: list[Record], limit: float, growth: bool) -> str:
    parts = [f"{len(records)} files, {limit:g} s a process. {hardware()}.\n"]
    parts += (
        [by_file(records)]
        if growth
        else [by_tool(records), head_to_head(records), losses(records), widths(records)]
    )
    wrong = ", ".join(disagreements(records)) or "none"
    return "\n".join([*parts, f"Peers' counts that do not fit our verified bounds: {wrong}.\n"])


def by_tool(records: list[Record]) -> str:
    rows = []
    for tool, (name, guarantee) in TOOLS.items():
        if files := len(given_to(records, tool)):
            done = finished(records, tool)
            own = [
                median(result.verify for result in done if result.verify is not None),
                sum(result.kind in ("sampled", "points") for result in done),
                sum(result.trusted for result in done),
            ]
            figures = [median(result.seconds for result in done), *(["", "", ""] if tool in PEERS else own)]
            memory = max((result.megabytes for result in done), default=0)
            rows.append([name, guarantee, f"{len(done)} of {files}", *figures, f"{memory:.0f}"])
    header = [
        "Tool",
        "Guarantee",
        "Finished",
        "Count s",
        "Verify s",
        "Not certain",
        "Solver trusted",
        "Most MB",
    ]
    return table(header, rows)


def head_to_head(records: list[Record]) -> str:
    rows = []
    for peer, ours in PEERS.items():
        if given_to(records, peer):
            both = [
                (r.results[ours], r.results[peer]) for r in records if r.finished(ours) and r.finished(peer)
            ]
            only = [len(finished(records, tool)) - len(both) for tool in (ours, peer)]
            proving = median(we.seconds / they.seconds for we, they in both)
            checking = median((we.verify or 0) / they.seconds for we, they in both)
            rows.append([TOOLS[peer][0], len(both), *only, proving, checking])
    return table(["Peer", "Both", "Only we", "Only the peer", "Prove / peer", "Verify / peer"], rows)


def losses(records: list[Record]) -> str:
    rows = []
    for peer, ours in PEERS.items():
        lost = [record for record in records if record.finished(peer) and not record.finished(ours)]
        rows += [[TOOLS[peer][0], ", ".join(f"`{r.file}` ({r.cell(peer)})" for r in lost)]] if lost else []
    return table(["Peer", "Files that only it finishes, with its seconds"], rows)


def widths(records: list[Record]) -> str:
    """Of the files that are open at the loosest factor."""
    rows = []
    for record in records:
        result = record.results.get("weighted-1.8" if record.weighted else "16")
        if result and result.orders is not None:
            rows.append(
                [f"`{record.file}`", "no lower bound" if isinf(result.orders) else f"{result.orders:.1f}"]
            )
    return table(["Open file", "Orders of magnitude between its bounds"], rows)


def by_file(records: list[Record]) -> str:
    tools = [tool for tool in TOOLS if given_to(records, tool)]
    rows = [[record.file, *map(record.cell, tools)] for record in records]
    return table(["File", *(TOOLS[tool][0] for tool in tools)], rows)


def disagreements(records: list[Record]) -> list[str]:
    """Beyond the peer's own tolerance."""
    found = []
    for record in records:
        bounds = [
            result.log10 for tool, result in record.results.items() if tool not in PEERS and result.log10
        ]
        for peer in filter(record.finished, PEERS):
            size, _ = record.results[peer].log10 or (0, 0)
            slack = log10(1.8) if peer == "approxmc" else 1e-6
            if not all(lower - slack <= size <= upper + slack for lower, upper in bounds):
                found.append(f"{TOOLS[peer][0]} on `{record.file}`")
    return found


def cactus(records: list[Record], limit: float, path: Path) -> None:
    pairs = [(peer, ours) for peer, ours in PEERS.items() if given_to(records, peer)]
    figure = Figure(figsize=(3.6 * len(pairs), 3.8), layout="constrained")
    for axes, (peer, ours) in zip(figure.subplots(1, len(pairs), squeeze=False)[0], pairs, strict=True):
        done, files = finished(records, ours), len(given_to(records, peer))
        for label, style, times in (
            ("countcert prove", "-", [result.seconds for result in done]),
            ("countcert-verify", ":", [result.verify or 0 for result in done]),
            (TOOLS[peer][0], "--", [result.seconds for result in finished(records, peer)]),
        ):
            axes.plot(range(1, len(times) + 1), sorted(times), style, linewidth=2, label=label)
        axes.set(
            title=TOOLS[ours][1].partition(";")[0], xlabel=f"files finished, of {files}", xlim=(0, files)
        )
        axes.set(ylabel="seconds for one file", yscale="log", ylim=(0.02, limit * 1.2))
        axes.yaxis.set_major_formatter("{x:g}")
        axes.grid(alpha=0.3)
        axes.legend(loc="lower right")
    figure.savefig(path, dpi=100)
