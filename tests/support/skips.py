"""The two reasons to skip a test. CTest looks for "SKIPPED:". See docs/testing.md."""

import os
import sys


def report_missing(what: str, untested: str) -> None:
    """Skips for want of data or a test package, or under CI fails. The caller must then return."""
    message = f"{what} is missing. Not tested: {untested}."
    if os.environ.get("CI"):
        sys.exit(f"{message} That is a failure because CI is set; see docs/testing.md.")
    print(f"SKIPPED: {message} See docs/testing.md.")


def report_unable(why: str, untested: str) -> None:
    """Skips for what this machine cannot do, even under CI. The caller must then return."""
    print(f"SKIPPED: {why}. Not tested: {untested}.")
