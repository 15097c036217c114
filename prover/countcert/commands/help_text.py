"""What `--help` prints."""

from textwrap import wrap

from .subcommands import HELP, PROGRAM, SUBCOMMANDS, Subcommand

WIDTH = 78


def help_lines(subcommand: Subcommand) -> list[str]:
    flags = {
        f"{', '.join(flag.names.split())} {flag.metavar or ''}".strip(): flag.help
        for flag in [*subcommand.flags, HELP]
    }
    commands = {name: listed.summary for name, listed in SUBCOMMANDS.items()}
    paragraphs = [
        [subcommand.usage],
        wrap(subcommand.summary, WIDTH),
        section("Commands", commands)
        if subcommand is PROGRAM
        else section("Arguments", subcommand.arguments),
        section("Options", flags),
        [f"Example: {subcommand.example}"],
        wrap(f"Exit status: {subcommand.statuses}", WIDTH),
    ]
    return "\n\n".join(map("\n".join, paragraphs)).splitlines()


def section(title: str, entries: dict[str, str]) -> list[str]:
    lines, room = [f"{title}:"], max(map(len, entries))
    for term, about in entries.items():
        start = f"  {term:{room}}  "
        lines += wrap(about, WIDTH, initial_indent=start, subsequent_indent=" " * len(start))
    return lines
