"""Run the tests in a Windows Python under Wine: `python3 -m tools.windows [PYTEST ARGUMENTS]`.

The first run builds that Python in build/windows, and each run installs this checkout into it. It needs Linux
on x86-64, Wine, binutils and micromamba.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
HOME = CHECKOUT / "build" / "windows"
DRIVE = HOME / "wine" / "drive_c"
VERSION = "3.11"
# Linux's pip fetches the wheels, and would leave out colorama, which only Windows needs.
TEST_LIBRARIES = ["colorama", "hypothesis", "psutil", "pytest", "pyyaml", "sympy"]
TESTS = ["-m", "not slow"]
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")} | {
    "WINEPREFIX": str(DRIVE.parent),
    "WINEDEBUG": "-all",
    # Wine is not to ask for Mono, Gecko or a debugger. numpy needs Microsoft's C runtime, and not Wine's.
    "WINEDLLOVERRIDES": "mscoree=;mshtml=;winedbg.exe=;ucrtbase=native,builtin",
    "WINEPATH": r"C:\environment\Scripts;C:\python\Library\bin",
    "LC_ALL": "C.UTF-8",  # File names pass through unchanged, and the code page is that of Western Europe.
}


def on_linux(*command: str | Path) -> None:
    """Run a program, and stop if it fails."""
    subprocess.run(command, cwd=HOME, check=True)


def on_windows(*command: str | Path) -> None:
    """Run a program under Wine, in the checkout, and stop if it fails.

    Its output comes through a pipe, since under Wine 8 Python does not start if a stream is an ordinary file.
    """
    with subprocess.Popen(
        ["wine", *command],
        cwd=CHECKOUT,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as program:
        for line in program.stdout or ():
            print(line.decode(errors="replace").rstrip(), flush=True)
    if program.returncode:
        sys.exit(program.returncode)


def supply_random_bytes() -> None:
    """Build a library that Wine 8 lacks, and that pydantic needs. Its one function passes the call on."""
    exports = HOME / "random.def"
    exports.write_text("LIBRARY bcryptprimitives\nEXPORTS ProcessPrng = advapi32.SystemFunction036\n")
    library = DRIVE / "windows" / "system32" / "bcryptprimitives.dll"
    on_linux("ld", "-mi386pep", "--shared", "--entry=0", exports, "-o", library)


def install_python() -> None:
    """Set up Wine with conda-forge's Python for Windows, and make a virtual environment."""
    shutil.rmtree(HOME, ignore_errors=True)
    HOME.mkdir(parents=True)
    on_windows("winecfg", "-v", "win10")
    supply_random_bytes()
    source = "--override-channels", "--channel=conda-forge", "--platform=win-64"
    places = f"--root-prefix={HOME / 'packages'}", f"--prefix={DRIVE / 'python'}"
    on_linux("micromamba", "create", "--yes", "--quiet", *source, *places, f"python={VERSION}")
    shutil.rmtree(DRIVE / "python" / "lib")  # micromamba puts pip there, and Wine would take that for `Lib`.
    on_windows(r"C:\python\python.exe", "-m", "venv", r"C:\environment")


def install_checkout() -> None:
    """Build this checkout's wheel, and install it with the libraries that it and the tests need."""
    wheels = DRIVE / "wheels"
    pip = sys.executable, "-m", "pip", "--quiet"
    for earlier in wheels.glob("countcert-*"):
        earlier.unlink()
    on_linux(*pip, "wheel", "--no-deps", f"--wheel-dir={wheels}", CHECKOUT)
    for_windows = "--platform=win_amd64", f"--python-version={VERSION}", "--only-binary=:all:"
    on_linux(*pip, "download", *for_windows, f"--dest={wheels}", *wheels.glob("countcert-*"), *TEST_LIBRARIES)
    install = (
        "python",
        "-m",
        "pip",
        "--isolated",
        "install",
        "--quiet",
        "--no-index",
        r"--find-links=C:\wheels",
    )
    on_windows(*install, "--force-reinstall", "--no-deps", "countcert")
    on_windows(*install, "countcert", *TEST_LIBRARIES)


def main() -> None:
    if missing := [program for program in ("wine", "ld", "micromamba") if not shutil.which(program)]:
        sys.exit(f"install these first: {', '.join(missing)}")
    if not (DRIVE / "environment").exists():
        install_python()
    install_checkout()
    # The tests read their own files as UTF-8. The commands that they run do not inherit that setting.
    on_windows("python", "-X", "utf8", "-m", "pytest", *(sys.argv[1:] or TESTS))


if __name__ == "__main__":
    main()
