"""Random grammars in all of the notation, and what the manual says that their actions get."""

import random
from typing import NamedTuple, Optional


class Part(NamedTuple):
    """A literal, a token (X, Y) or a nonterminal has no parts. ' ' is a sequence, and '|' a choice."""

    kind: str
    parts: tuple["Part", ...] = ()

    def __str__(self) -> str:
        if not self.parts:
            return self.kind if self.kind.isupper() else f"'{self.kind}'"
        if self.kind in "?*+":
            return f"{self.parts[0]}{self.kind}"
        if self.kind in "~@":
            return f"({self.kind}{self.parts[0]})"
        return "(" + (" " if self.kind == " " else f" {self.kind} ").join(map(str, self.parts)) + ")"


class Derived(NamedTuple):
    value: Optional[str]
    begin: int
    end: int


class Grammar:
    """Every token is one letter, and is followed by a blank."""

    def __init__(self, seed: int) -> None:
        self.dice = random.Random(seed)
        self.names = "ABC"[:self.dice.randint(1, 3)]
        self.rules = [(name, self.sequence(self.names[index + 1:] if first else self.names), self.chance(0.6))
                      for index, name in enumerate(self.names)
                      for first in (True, False)[:self.dice.randint(1, 2)]]
        last = self.names[-1]
        is_flat = all(last not in str(Part(" ", side)) for name, side, _ in self.rules if name == last)
        self.inlined = last if last != "A" and is_flat and self.chance(0.3) else ""
        self.text = ""

    def chance(self, share: float) -> bool:
        return self.dice.random() < share

    def symbol(self, names: str) -> Part:
        return Part(self.dice.choice("abcXYXY" + names))

    def sequence(self, names: str) -> tuple[Part, ...]:
        parts = [self.part(names, 0) for _ in range(self.dice.randint(1, 3))]
        index = self.dice.randrange(len(parts))
        if not parts[index].parts and self.chance(0.6):
            parts.insert(index, Part(self.dice.choice("?*"), (Part(" ", (parts[index], self.symbol(""))),)))
        return tuple(parts)

    def part(self, names: str, depth: int) -> Part:
        made = self.symbol(names)
        if depth < 2 and self.chance(0.15):
            made = Part(" ", (self.part(names, depth + 1), self.part(names, depth + 1)))
        elif self.chance(0.1):
            made = Part("|", (Part(" ", (Part("a"), Part("X"))), Part("Y")))
        kind = self.dice.choice(["?", "?", "*", "+", "%", "%%", "~", "@"]) if self.chance(0.4) else ""
        return made if not kind else Part(kind, (made, self.symbol("")) if "%" in kind else (made,))

    def declarations(self) -> list[str]:
        return [f"{name} -> " + " ".join(map(str, side)) for name, side, _ in self.rules]

    def file(self) -> str:
        inlined = [f"%inline {name}" for name in self.inlined]
        return "\n".join(["%token X Y", *inlined, *self.declarations()])

    def type(self) -> str:
        parts = ['lrk::token<"X", "x">', 'lrk::token<"Y", "y">', 'lrk::skip<" ">']
        parts += [f'lrk::inlined<"{name}">' for name in self.inlined]
        parts += [f'lrk::type<"{name}", string>' for name in self.names]
        parts += [f'lrk::rule<"{text}", {"located" if self.rules[number][2] else "plain"}<{number}>{{}}>'
                  for number, text in enumerate(self.declarations())]
        return "lrk::grammar<" + ", ".join(parts) + ">"

    def sentence(self) -> tuple[str, str]:
        """A text, and the value of the derivation that made it."""
        self.text = ""
        value = self.derive(Part("A")).value or ""
        return self.text, value[1:-1]

    def has_value(self, part: Part) -> bool:
        if part.kind in "?@~" or not part.parts:
            return part.kind in "?@" or part.kind.isupper()
        return any(map(self.has_value, part.parts if part.kind in " |" else part.parts[:1]))

    def joined(self, value: Optional[str], symbols: list[Derived]) -> Derived:
        """What has no token lies where the token before it ends."""
        end = len(self.text.rstrip())
        return Derived(value, min((each.begin for each in symbols if each.begin != each.end), default=end), end)

    def derive(self, part: Part) -> Derived:
        kind, parts = part
        if kind in self.names:
            return self.derive_rule(kind)
        if not parts:
            self.text += kind.lower() + " "
            end = len(self.text) - 1
            return Derived(f'"{kind.lower()}"' if kind.isupper() else None, end - 1, end)
        if kind == "|":
            return self.derive(self.dice.choice(parts))
        if kind in "~@":
            _, begin, end = self.derive(parts[0])
            return Derived(f'"{self.text[begin:end]}"' if kind == "@" else None, begin, end)
        if kind == " ":
            symbols = [self.derive(each) for each in parts]
            values = [each.value for each in symbols if each.value]
            together = "".join(values)
            return self.joined(f"({together})" if len(values) > 1 else together or None, symbols)
        return self.derive_repeat(part)

    def derive_repeat(self, part: Part) -> Derived:
        kind, parts = part
        least = 0 if kind in "?*" else 1
        count = least if len(self.text) > 40 else self.dice.randint(least, 1 if kind == "?" else 2)
        symbols, values = [], ""
        for index in range(count):
            symbols.append(self.derive(parts[0]))
            values += symbols[-1].value or ""
            if len(parts) == 2 and (index + 1 < count or (kind == "%%" and self.chance(0.5))):
                symbols.append(self.derive(parts[1]))
        if self.has_value(parts[0]):
            return self.joined("?" + values if kind == "?" else f"[{values}]", symbols)
        return self.joined(("yes" if count else "no") if kind == "?" else None, symbols)

    def derive_rule(self, name: str) -> Derived:
        numbers = [number for number, rule in enumerate(self.rules) if rule[0] == name]
        number = numbers[0] if len(self.text) > 40 or self.chance(0.3) else self.dice.choice(numbers)
        _, side, located = self.rules[number]
        symbols = [self.derive(each) for each in side]
        whole = self.joined(None, symbols)
        places = "".join(f"@{each.begin}-{each.end}" for each in [*symbols, whole] if located)
        return whole._replace(value=f'"{number}' + "".join(each.value or "" for each in symbols) + places + '"')
