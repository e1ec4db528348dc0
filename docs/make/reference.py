"""Writes the manual's tables of keys and options from the program's own declarations."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

from options import commands_section
from stage import ROOT

Declaration = dict[str, Any]
SECTION = re.compile(r"(<!-- generated: (.*?) -->\n).*?(<!-- end -->)", re.DOTALL)
PLACEMENT = ("mapping", "uv_transform")
OF_EVERY_OBJECT = ("material", "transform", "mapping")


def declarations(veneer: Path) -> list[Declaration]:
    return list(json.loads(subprocess.check_output([veneer, "describe", "--json"])))


def picture_name(declaration: Declaration) -> str:
    return f"pictures/{declaration['family']}-{declaration['name']}.jpg"


def default_of(key: Declaration) -> str:
    if "default" not in key:
        return "required" if key["required"] else ""
    text = json.dumps(key["default"])
    return f"`{text}`" if len(text) < 50 else "as pictured"


def key_table(keys: list[Declaration]) -> str:
    rows = [(f"`{key['name']}`", key["takes"], default_of(key), key["help"]) for key in keys]
    lines = ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in rows]
    return "\n".join(["| key | takes | default | meaning |", "|---|---|---|---|", *lines])


def entry(declaration: Declaration, shared_keys: tuple[str, ...]) -> str:
    keys = [key for key in declaration["keys"] if key["name"] not in shared_keys]
    parts = [f"### {declaration['name']}", declaration["summary"]]
    if declaration["family"] != "block":
        parts.append(f"![{declaration['name']}]({picture_name(declaration)})")
    if declaration["formula"]:
        parts.append(f"```text\n{declaration['formula']}\n```")
    if keys:
        parts.append(key_table(keys))
    if declaration["family"] != "block":
        parts.append(f"```json\n{declaration['example']}\n```")
    return "\n\n".join(parts)


def keys_from_principled(declaration: Declaration, known: list[Declaration]) -> tuple[str, ...]:
    """Those that a type made from it leaves as they are, and so need no row."""
    if not declaration["summary"].startswith("`principled` as"):
        return ()
    theirs = next(d for d in known if d["name"] == "principled")["keys"]
    return tuple(key["name"] for key in declaration["keys"] if key in theirs)


def anchor(declaration: Declaration, known: list[Declaration]) -> str:
    """Mappings follow objects on their page, and a second heading of one name gets a number."""
    name = str(declaration["name"])
    is_second = declaration["family"] == "mapping" and any(
        (d["family"], d["name"]) == ("object", name) for d in known)
    return f"{name}-1" if is_second else name


def listing(name: str) -> str:
    """A scene without its `test` block, as it would be written in the project's top folder."""
    text = re.sub(r',\n  "test": .*', "", (ROOT / "scenes" / name).read_text())
    return "```json\n" + text.replace("../../", "") + "```"


def section(request: str, known: list[Declaration]) -> str:
    """`scene FILE` lists a scene, and `keys FAMILY NAME KEY...` is a bare table.

    `FAMILY NAME...` gives those types' entries, or the whole family's if it names none.
    """
    family, *names = request.split()
    if family == "scene":
        return listing(names[0])
    if family == "keys":
        keys = next(d for d in known if [d["family"], d["name"]] == names[:2])["keys"]
        return key_table([key for key in keys if key["name"] in (names[2:] or [key["name"]])])
    shared = {"texture": PLACEMENT, "object": OF_EVERY_OBJECT}.get(family, ())
    members = [d for d in known if d["family"] == family and d["name"] in (names or [d["name"]])]
    index = " · ".join(f"[{d['name']}](#{anchor(d, known)})" for d in members)
    entries = [entry(d, shared + keys_from_principled(d, known)) for d in members]
    return "\n\n".join([index] * (len(members) > 4) + entries)


def refreshed(page: str, known: list[Declaration], veneer: Path) -> str:
    def filled(match: re.Match[str]) -> str:
        body = commands_section(veneer) if match[2] == "commands" else section(match[2], known)
        return match[1] + body + "\n" + match[3]

    return SECTION.sub(filled, page)
