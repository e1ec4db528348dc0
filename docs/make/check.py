"""Fails if a table in the manual is stale, a snippet does not load, or a link leads nowhere."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from reference import Declaration, declarations, refreshed
from stage import ROOT, scratch_scene, staged

SNIPPET = re.compile(r"```jsonc?\n(.*?)```", re.DOTALL)
TYPE = re.compile(r'\s*\{\s*"type":\s*"(\w+)"')
LINK = re.compile(r"\]\((?!https?:)([^)#]+)[^)]*\)")


def faults(page: Path, veneer: Path, known: list[Declaration], scene: Path) -> Iterator[str]:
    text = page.read_text()
    if refreshed(text, known, veneer) != text:
        yield "its tables are stale; run ./dev docs"
    for link in LINK.findall(text):
        if not (page.parent / link).exists():
            yield f"the link to {link} leads nowhere"
    families = {d["name"]: d["family"] for d in reversed(known)}
    examples = {d["example"] + "\n": d["family"] for d in known}
    for snippet in SNIPPET.findall(text):
        typed = TYPE.match(snippet)
        family = examples.get(snippet, families[typed[1]]) if typed else None
        scene.write_text(staged(family, snippet) if family else snippet)
        result = subprocess.run([veneer, "check", scene], capture_output=True, text=True)
        if result.returncode != 0 or result.stderr:
            yield f"this snippet does not load cleanly:\n{snippet}{result.stderr}"


def main() -> None:
    veneer = Path(sys.argv[1])
    known = declarations(veneer)
    with scratch_scene() as scene:
        found = [f"{page.relative_to(ROOT)}: {fault}"
                 for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
                 for fault in faults(page, veneer, known, scene)]
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main()
