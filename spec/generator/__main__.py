"""`python -m spec.generator` rewrites spec/vectors."""

import shutil
from pathlib import Path

from . import generate

files = generate()
folder = Path(__file__).parents[1] / "vectors"
shutil.rmtree(folder, ignore_errors=True)
folder.mkdir()
for name, content in files.items():
    (folder / name).write_bytes(content)
