"""Small models for the tests of reports, and a way to read a page."""

import html
import re
import shutil
import sys
import tempfile
from html.parser import HTMLParser
from pathlib import Path
from xml.sax.saxutils import escape

from support import in_a_shell

HOSTILE = ["<img src=x onerror=alert(1)>", "</script><b>", "=1+1", "{{ 7*7 }}", "a\u202eb", "4,0 TB", "7"]
CAR = """features
  Car
    mandatory
      Engine
        alternative
          Petrol
          Electric
    optional
      "Tow bar"
        optional
          Socket
      Radio
        optional
          Aerial
      Roof
constraints
  Radio => Aerial
  Roof => Radio
  "Tow bar" => Petrol
  Electric
"""
NUMBERED = 'features\n  a\n    optional\n      b\n      "1"\n      "2,3"\nconstraints\n  "1" => "2,3"\n'


def fault_tree(gates, events, more=""):
    """`gates` has the XML of each gate's formula, and `events` each event's probability."""
    parts = [f'<define-gate name="{name}">{formula}</define-gate>' for name, formula in gates.items()]
    parts += [
        f'<define-basic-event name="{name}"><float value="{p}"/></define-basic-event>'
        for name, p in events.items()
    ]
    return f'<opsa-mef><define-fault-tree name="t">{"".join(parts)}{more}</define-fault-tree></opsa-mef>'


def gate(connective, *inputs):
    """An input is a name, or XML."""
    operands = [text if text.startswith("<") else f'<event name="{text}"/>' for text in inputs]
    return f"<{connective}>{''.join(operands)}</{connective}>"


def chain(depth):
    gates = {f"g{level}": gate("or", "a", f"g{level + 1}") for level in range(depth)}
    return fault_tree(gates | {f"g{depth}": gate("and", "b", "c")}, {"a": 0.5, "b": 0.5, "c": 0.5})


def binary_event_tree(depth):
    """Each system can fail, and each path has its own sequence, but for the one on which all systems work."""

    def branch(level, number):
        if level == depth:
            return f'<sequence name="S{number}"/>'
        fails = f'<basic-event name="e{level}"/>'
        ways = [("works", f"<not>{fails}</not>", 2 * number), ("fails", fails, 2 * number + 1)]
        paths = [
            f'<path state="{state}"><collect-formula>{formula}</collect-formula>'
            f"{branch(level + 1, inner)}</path>"
            for state, formula, inner in ways
            if inner or level + 1 < depth
        ]
        return f'<fork functional-event="system-{level}">{"".join(paths)}</fork>'

    parts = [f'<define-functional-event name="system-{level}"/>' for level in range(depth)]
    parts += [f'<define-sequence name="S{number}"/>' for number in range(1, 2**depth)]
    parts.append(f"<initial-state>{branch(0, 0)}</initial-state>")
    data = fault_tree({}, {f"e{level}": 0.1 for level in range(depth)})
    return data.replace(
        "<opsa-mef>", f'<opsa-mef><define-event-tree name="T">{"".join(parts)}</define-event-tree>'
    )


def hostile_features():
    """The first name is dead."""
    names = [escape(name, {'"': "&quot;"}) for name in HOSTILE]
    features = "".join(f'<feature name="{name}"/>' for name in names)
    tree = f'<and name="&lt;/title&gt;&lt;i&gt;">{features}</and>'
    rule = f"<rule><not><var>{names[0]}</var></not></rule>"
    return f"<featureModel><struct>{tree}</struct><constraints>{rule}</constraints></featureModel>"


def saved(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags = []
        self.pieces = []
        self.source = Path(path).read_text(encoding="utf-8")
        self.feed(self.source)
        self.text = " ".join("".join(self.pieces).split())

    @property
    def commands(self):
        """The commands that check the page, without the one that installs the verifier."""
        return self.commands_for("windows" if sys.platform == "win32" else "command")

    def commands_for(self, kind):
        blocks = re.findall(rf'<pre class="{kind}">(.*?)</pre>', self.source, re.DOTALL)
        return [html.unescape(re.sub("<.*?>", "", block)) for block in blocks if not block.startswith("pip ")]

    def run_commands(self, files):
        """Run them in a new folder that has only these files, and return what each one prints.

        `files` is a list of paths, or a dict from the name that the page gives a file to its path.
        """
        names = files if isinstance(files, dict) else {Path(path).name: path for path in files}
        with tempfile.TemporaryDirectory() as folder:
            for name, path in names.items():
                Path(folder, name).parent.mkdir(exist_ok=True)
                shutil.copy(path, Path(folder, name))
            return [in_a_shell(command, cwd=folder).stdout for command in self.commands]

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.pieces.append(data)
