"""Writes the manual's list of commands and options from what `--help` prints."""

import re
import subprocess
from pathlib import Path

OVERVIEW = re.compile(r"\nCommands:\n(.+?)\n\n", re.DOTALL)
HELP = re.compile(r"veneer (?P<name>\w+): (?P<summary>.+)\n\n"
                  r"Usage: (?P<usage>.+)\n\n"
                  r"(?P<rows>(?:.+\n)+)\n"
                  r"Examples?:\n(?P<examples>(?:  \S.*\n)+)")
ROW = re.compile(r"  (\S+(?: \S+)*)  +(\S.*)")
CONTINUATION = re.compile(r"   +(\S.*)")
OPTION_NAME = re.compile(r"(?<![\w-])--[a-z][a-z-]*")


def parts(pattern: re.Pattern[str], text: str) -> re.Match[str]:
    match = pattern.fullmatch(text)
    if match is None:
        raise ValueError(f"cannot understand this help:\n{text}")
    return match


def rows(columns: str) -> list[tuple[str, str]]:
    """Terms and their explanations, whose wrapped lines are joined again."""
    found: list[tuple[str, str]] = []
    for line in columns.splitlines():
        if found and (more := CONTINUATION.fullmatch(line)):
            term, start = found.pop()
            found.append((term, f"{start} {more[1]}"))
        else:
            row = parts(ROW, line)
            found.append((row[1], row[2]))
    return found


def markdown(text: str) -> str:
    return OPTION_NAME.sub(r"`\g<0>`", re.sub(r"[\\|*_<`]", r"\\\g<0>", text))


def command_entry(help_text: str) -> str:
    command = parts(HELP, help_text)
    summary = markdown(command["summary"])
    table = [f"| `{term}` | {markdown(meaning)} |"
             for term, meaning in rows(command["rows"]) if term != "-h, --help"]
    examples = "\n".join(line.strip() for line in command["examples"].splitlines())
    blocks = [f"## {command['name']}", f"{summary[0].upper()}{summary[1:]}.",
              f"```text\n{command['usage']}\n```"]
    if table:
        blocks.append("\n".join(["| argument or option | meaning |", "|---|---|", *table]))
    return "\n\n".join([*blocks, f"```sh\n{examples}\n```"])


def commands_section(veneer: Path) -> str:
    def help_of(*command: str) -> str:
        return subprocess.check_output([veneer, *command, "--help"], text=True)

    overview = OVERVIEW.search(help_of())
    if overview is None:
        raise ValueError("veneer --help has no list of commands")
    names = [name for name, _ in rows(overview[1])]
    index = " · ".join(f"[{name}](#{name})" for name in names)
    return "\n\n".join([index, *(command_entry(help_of(name)) for name in names)])
