"""Tables and a cactus plot from the runs of `compare`."""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from matplotlib.figure import Figure

from .measure import hardware, median, table

TOOLS = {"prove": "countcert prove", "verify": "countcert-verify", "approxmc": "ApproxMC", "ganak": "Ganak"}


@dataclass
class Record:
    file: str
    family: str
    kind: str | None  # None: no verified certificate
    kilobytes: float
    seconds: dict[str, float]  # of the tools that finished
    megabytes: dict[str, float]

    @property
    def faster_peer(self) -> float:
        return min(self.seconds.get(peer, float("inf")) for peer in ("approxmc", "ganak"))


def times(records: list[Record], tool: str) -> list[float]:
    return [record.seconds[tool] for record in records if tool in record.seconds]


def report(records: list[Record], limit: float, growth: bool) -> str:
    parts = [
        f"{len(records)} files, {limit:g} s a process. {hardware()}.\n",
        by_family(records),
        by_tool(records),
    ]
    parts += [ratios(records, limit), by_file(records) if growth else losses(records)]
    return "\n".join(parts)


def by_family(records: list[Record]) -> str:
    def row(name: str, group: list[Record]) -> list[object]:
        certified = [record for record in group if record.kind]
        certain = sum(record.kind != "sampled" for record in certified)
        solved = [len(times(group, peer)) for peer in ("approxmc", "ganak")]
        medians = [median(times(group, tool)) for tool in TOOLS]
        return [
            name,
            len(group),
            len(certified),
            certain,
            *solved,
            *medians,
            median((r.kilobytes for r in certified), 0),
        ]

    families = groupby(sorted(records, key=lambda record: record.family), lambda record: record.family)
    header = ["Family", "Files", "Certified", "Certain", "ApproxMC", "Ganak"]
    header += ["Prove s", "Verify s", "ApproxMC s", "Ganak s", "Certificate kB"]
    return table(header, [*(row(name, list(group)) for name, group in families), row("**all**", records)])


def by_tool(records: list[Record]) -> str:
    sizes = {tool: [r.megabytes[tool] for r in records if tool in r.megabytes] for tool in TOOLS}
    rows = [[TOOLS[tool], median(used, 0), f"{max(used, default=0):.0f}"] for tool, used in sizes.items()]
    return table(["Memory", "Median MB", "Most MB"], rows)


def ratios(records: list[Record], limit: float) -> str:
    certified = [record for record in records if record.kind]
    both = [r.seconds["prove"] / r.seconds["approxmc"] for r in certified if "approxmc" in r.seconds]
    hard = [r.seconds["verify"] / r.faster_peer for r in certified if 1 < r.faster_peer <= limit]
    own = [r.seconds["verify"] / r.seconds["prove"] for r in certified]
    rows = [
        ["Prove / ApproxMC", len(both), median(both), f"{max(both, default=0):.2f}"],
        [
            "Verify / the faster peer, where that takes over 1 s",
            len(hard),
            median(hard),
            f"{max(hard, default=0):.2f}",
        ],
        ["Verify / prove", len(own), median(own), f"{max(own, default=0):.2f}"],
    ]
    kinds = ", ".join(
        f"{number} `{kind}`" for kind, number in Counter(r.kind for r in certified).most_common()
    )
    largest = max((record.kilobytes for record in certified), default=0)
    return (
        table(["Ratio of times", "Files", "Median", "Most"], rows)
        + f"\nKinds: {kinds}. The largest certificate has {largest:.0f} kB.\n"
    )


def by_file(records: list[Record]) -> str:
    rows = [
        [
            r.file,
            r.kind or "-",
            *(f"{r.seconds[tool]:.2f}" if tool in r.seconds else "-" for tool in TOOLS),
            f"{r.kilobytes:.0f}",
        ]
        for r in records
    ]
    return table(["File", "Kind", "Prove s", "Verify s", "ApproxMC s", "Ganak s", "Certificate kB"], rows)


def losses(records: list[Record]) -> str:
    """The files that we leave open, and the five on which proving is furthest behind the faster peer."""
    behind = sorted((r for r in records if r.kind), key=lambda r: r.faster_peer / r.seconds["prove"])
    return by_file([r for r in records if not r.kind] + behind[:5])


def cactus(records: list[Record], limit: float, path: Path) -> None:
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for (tool, label), style in zip(TOOLS.items(), ("-", "-", "--", ":"), strict=True):
        solved = sorted(times(records, tool))
        axes.plot(range(1, len(solved) + 1), solved, style, linewidth=2, label=f"{label} ({len(solved)})")
    axes.set(xlabel=f"files finished, of {len(records)}", ylabel="seconds for one file", yscale="log")
    axes.set(xlim=(0, len(records)), ylim=(None, limit * 1.2))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3, which="both")
    axes.legend()
    figure.savefig(path, dpi=110)
