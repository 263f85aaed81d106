"""Reads the public names of lrk's headers, with their declarations and doc comments, by libclang."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from clang import cindex  # type: ignore[import]

Cursor = Any
Kind = cindex.CursorKind
CLASSES = (Kind.CLASS_DECL, Kind.STRUCT_DECL, Kind.CLASS_TEMPLATE)
FUNCTIONS = (Kind.FUNCTION_DECL, Kind.FUNCTION_TEMPLATE, Kind.CXX_METHOD, Kind.CONSTRUCTOR,
             Kind.CONVERSION_FUNCTION)
ALIASES = (Kind.TYPE_ALIAS_DECL, Kind.TYPE_ALIAS_TEMPLATE_DECL, Kind.VAR_DECL)
NOT_MEMBERS = (Kind.CXX_ACCESS_SPEC_DECL, Kind.CXX_BASE_SPECIFIER, Kind.TEMPLATE_TYPE_PARAMETER,
               Kind.TEMPLATE_NON_TYPE_PARAMETER, Kind.DESTRUCTOR, Kind.STATIC_ASSERT, Kind.USING_DECLARATION)


@dataclass
class Declared:
    """One declaration, as a reader should see it."""

    name: str
    code: str
    comment: str
    place: str
    is_function: bool = False
    is_constructor: bool = False
    members: list["Declared"] = field(default_factory=list)
    hidden_bases: list[str] = field(default_factory=list)


def source_of(cursor: Cursor) -> str:
    extent = cursor.extent
    return Path(extent.start.file.name).read_bytes()[extent.start.offset:extent.end.offset].decode()


def comment_of(cursor: Cursor) -> str:
    lines = (cursor.raw_comment or "").splitlines()
    return "\n".join(re.sub(r"^\s*///<? ?", "", line) for line in lines)


def outside_brackets(code: str) -> Iterator[int]:
    """The indices of the characters that lie in no parentheses and in no template's arguments."""
    parentheses = angles = 0
    for index, letter in enumerate(code):
        if parentheses == 0 and angles == 0:
            yield index
        parentheses += (letter == "(") - (letter == ")")
        if parentheses == 0 and not re.search(r"operator[<=>]*$", code[:index]):
            angles += (letter == "<") - (letter == ">" and code[index - 1] != "-")


def head_of(code: str, stops: str) -> str:
    """The code before its body, its initialisers or its bases."""
    for index in outside_brackets(code):
        if code[index] in stops and "::" not in code[index - 1:index + 2]:
            return code[:index].rstrip()
    return code


def without_detail(code: str) -> str:
    """Puts `/*…*/` in place of each name of `lrk::detail`, with its template arguments."""
    while found := re.search(r"(typename )?(lrk::)?detail::", code):
        rest = code[found.end():]
        end = next((at for at in outside_brackets(rest) if not re.match(r"[\w:<]", rest[at])), len(rest))
        code = code[:found.start()] + "/*…*/" + rest[end:]
    return code


def tidied(code: str) -> str:
    code = re.sub(r"//.*|LRK_DETAIL_[A-Z_]+\b|\binline |\bfriend |\[\[\w+\]\]", "", code)
    code = re.sub(r"\s+", " ", code).strip().replace("( ", "(")
    code = re.sub(r"detail::stored<T>|\bstored(?=[* ])", "T", code)  # It differs only for `void`.
    code = without_detail(code.replace("const detail::any_text&", "Text"))
    return re.sub(r"(, )?(/\*…\*/|[rR]efusal(<\w+>)?) = \{\}(?=\))", "", code)


def code_of(cursor: Cursor) -> str:
    code = re.sub(r"//.*", "", source_of(cursor))
    code = re.sub(r"requires requires[^{]*\{.*?; \}", "requires detail::condition", code)
    if cursor.kind in FUNCTIONS:
        return tidied(head_of(code, "{:"))
    if cursor.kind in CLASSES or cursor.kind == Kind.ENUM_DECL:
        return re.sub(r" : (public )?(/\*…\*/|grammar<.*)$", "", tidied(head_of(code, "{")))
    value = tidied(code)
    if cursor.kind == Kind.CONCEPT_DECL:
        return head_of(value, "=") + " = /*…*/"
    head = head_of(value, "={")
    if "/*…*/" not in value and "[" not in value[len(head):]:
        return value
    return head + " = /*…*/" if "using " in head else head


def is_for_lrk_alone(member: Declared) -> bool:
    """Constructors from lrk's own types, friends in `lrk::detail`, and deleted functions."""
    takes_own_types = re.search(r"\(.*(/\*…\*/|const Model&|const Source&)", member.code) is not None
    return (member.is_constructor and takes_own_types) or "/*…*/(" in member.code or "= delete" in member.code


def declared(cursor: Cursor, prefix: str = "") -> Declared:
    place = f"{cursor.location.file.name}:{cursor.extent.start.line}"
    made = Declared(prefix + cursor.spelling, code_of(cursor), comment_of(cursor), place,
                    cursor.kind in FUNCTIONS)
    if cursor.kind not in CLASSES and cursor.kind != Kind.ENUM_DECL:
        return made
    own = [child.spelling for child in cursor.get_children()
           if child.kind in ALIASES and child.access_specifier != cindex.AccessSpecifier.PUBLIC]
    hidden = rf"(typename )?(?<![\w:])({'|'.join(own) or '$^'})\b(?!\()(<\w+>)?(::\w+)?"
    for child in cursor.get_children():
        if child.access_specifier not in (cindex.AccessSpecifier.PUBLIC, cindex.AccessSpecifier.INVALID):
            continue
        if child.kind == Kind.CXX_BASE_SPECIFIER and re.match(r"(public )?detail::", source_of(child)):
            made.hidden_bases.append(source_of(child))
        is_friend = child.kind == Kind.FRIEND_DECL
        if is_friend:
            child = next((each for each in child.get_children() if each.kind in FUNCTIONS), child)
        if child.kind.is_declaration() and child.kind not in (*NOT_MEMBERS, Kind.FRIEND_DECL):
            member = declared(child)
            member.code = re.sub(hidden, "/*…*/", member.code)
            if is_friend:
                member.code = "friend " + member.code
            member.is_constructor = member.name.partition("<")[0] == cursor.spelling
            if not is_for_lrk_alone(member):
                made.members.append(member)
    return made


def public_names(namespace: Cursor, prefix: str = "") -> Iterator[Declared]:
    for cursor in namespace.get_children():
        if cursor.kind == Kind.NAMESPACE:
            if cursor.spelling != "detail":
                yield from public_names(cursor, f"{prefix}{cursor.spelling}::")
        elif cursor.semantic_parent.spelling == namespace.spelling and not is_only_announced(cursor):
            yield declared(cursor, prefix)


def is_only_announced(cursor: Cursor) -> bool:
    return (cursor.kind in CLASSES and not cursor.is_definition()) or cursor.spelling.startswith("<deduction")


def read_headers(include: Path, headers: list[str], clang: str) -> dict[str, list[Declared]]:
    """By public header: the declarations that it is the first to bring. `clang` is its resource folder."""
    lines = "".join(f"#include <lrk/{header}>\n" for header in headers)
    unit = cindex.Index.create().parse("all.cpp", ["-std=c++20", f"-I{include}", "-resource-dir", clang],
                                       [("all.cpp", lines)])
    if errors := [str(each) for each in unit.diagnostics if each.severity >= cindex.Diagnostic.Error]:
        raise SystemExit("\n".join(errors))
    header_of: dict[str, str] = {}
    for inclusion in unit.get_includes():
        is_public = inclusion.depth == 1
        outer = headers[inclusion.location.line - 1] if is_public else header_of[inclusion.source.name]
        header_of.setdefault(inclusion.include.name, outer)
    found: dict[str, list[Declared]] = {header: [] for header in headers}
    for namespace in unit.cursor.get_children():
        if namespace.kind == Kind.NAMESPACE and namespace.spelling == "lrk":
            found[header_of[namespace.location.file.name]] += public_names(namespace)
    return found
