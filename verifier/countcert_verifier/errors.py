"""The one way to fail, and the exit status of each error code (spec section 9)."""

BAD_INPUT = ("usage", "formula", "weights")
GAVE_UP = ("limit", "timeout", "aborted", "missing-solver")


class NotVerified(Exception):
    """The claim is not established. `code` is stable; `message` is one printable line for people."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        # A message may quote a file, and must not carry terminal escapes or a forged verdict.
        short = message if len(message) < 400 else f"{message[:400]}..."
        self.message = short.encode("unicode_escape").decode().replace("VERIFIED", "verified")
        self.exit_status = 2 if code in BAD_INPUT else 3 if code in GAVE_UP else 1

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


def require(condition: object, code: str, message: str) -> None:
    if not condition:
        raise NotVerified(code, message)
