"""Writes a grammar of the shared data as a yacc file."""

from typing import Any


def as_yacc(grammar: Any) -> str:
    lines = [f"%token {name}" for name in grammar["terminals"] if name != "error"]
    lines += [f"%{level['assoc']} {' '.join(level['terminals'])}" for level in grammar["precedence"]]
    lines += [f"%start {grammar['start']}", "%%"]
    for rule in grammar["rules"]:
        precedence = f" %prec {rule['prec']}" if rule.get("prec") else ""
        lines.append(f"{rule['lhs']}: {' '.join(rule['rhs']) or '%empty'}{precedence};")
    return "\n".join(lines) + "\n"
