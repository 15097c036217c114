"""A cursor that consumes the tokens of one line from left to right."""

from ...errors import ModelError, require
from .lines import Token

NEEDS_QUOTES = (
    ": a name needs double quotes unless it is one word that starts with a letter"
)


class Cursor:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0

    def peek(self) -> str | None:
        """Return the text of the next token, or None at the end of the line."""
        has_ended = self.position == len(self.tokens)
        return None if has_ended else self.tokens[self.position].text

    def is_at(self, *kinds: str) -> bool:
        return self.peek() is not None and self.tokens[self.position].kind in kinds

    def take(self) -> Token:
        if self.peek() is None:
            raise self.expected("more")
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, text: str) -> bool:
        """Consume the next token if it has this text, and return whether it did."""
        is_next = self.peek() == text
        if is_next:
            self.take()
        return is_next

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.expected(f"'{text}'")

    def expect_end(self, advice: str = "") -> None:
        if self.peek() is not None:
            raise self.expected("the end of the line", advice)

    def name(self) -> str:
        """Consume one name, and return it without any quotes."""
        if not self.is_at("word", "quoted"):
            raise self.expected("a name", NEEDS_QUOTES)
        token = self.take()
        require(token.text != '""', token.place, "a name is empty")
        return token.text.strip('"')

    def reference(self) -> list[str]:
        """Consume a dotted name such as `a.b.c`, and return its parts."""
        names = [self.name()]
        while self.accept("."):
            names.append(self.name())
        return names

    def expected(self, what: str, advice: str = "") -> ModelError:
        """Return the error which says that `what` was expected at the cursor."""
        if self.peek() is None:
            return ModelError(
                self.tokens[-1].place, f"expected {what}, but the line ends"
            )
        token = self.tokens[self.position]
        return ModelError(token.place, f"expected {what}, found '{token.text}'{advice}")
