"""Turn the outcomes of the claims notebook's tests into verdicts and a summary."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np
from IPython.display import Markdown, display
from numpy.typing import ArrayLike

VERDICTS = ("holds", "misprint", "needs a correction", "fails", "cannot be tested")


class Finding(NamedTuple):
    statement: str
    verdict: str
    note: str = ""
    choice: str = ""


class Verdicts:
    """Reserve a place for the summary, which `summarize` fills once the tests have run."""

    def __init__(self) -> None:
        # Keyed by statement, so that a cell that is run again is not counted twice.
        self._findings: dict[str, Finding] = {}
        self._headings: dict[str, str] = {}
        # The notebook's heading above the next tests; the summary links to it. Use only ASCII:
        # JupyterLab percent-encodes other letters in a link, and then cannot find the heading.
        self.heading = ""
        self._place = display(Markdown("*Run all cells to fill in the summary.*"), display_id=True)

    def judge(
        self,
        statement: str,
        as_printed: ArrayLike,
        *,
        misprint: tuple[str, ArrayLike] | None = None,
        correction: tuple[str, ArrayLike] | None = None,
        note: str = "",
        choice: str = "",
    ) -> None:
        """Record a statement of the paper, given whether each case passed.

        `misprint` and `correction` each give an amendment and its outcomes. They are used only if
        the printed statement fails. `choice` names what we had to supply for the test.
        """
        amendment = misprint or correction
        if _passed(statement, as_printed):
            verdict = "holds"
        elif amendment and _passed(statement, amendment[1]):
            verdict, note = "misprint" if misprint else "needs a correction", amendment[0]
        else:
            verdict, note = "fails", ""
        self._record(Finding(statement, verdict, note, choice))

    def cannot_test(self, statement: str, reason: str) -> None:
        """Record a statement of the paper that no computation of ours could contradict."""
        self._record(Finding(statement, "cannot be tested", reason))

    def remark(self, statement: str, outcomes: ArrayLike) -> None:
        """Record a statement of our own. It is not counted among the verdicts."""
        self._record(
            Finding(statement, "our remark" if _passed(statement, outcomes) else "not confirmed")
        )

    def summarize(self) -> None:
        """Print the counts, and put the table in its reserved place."""
        judged = [finding for finding in self._findings.values() if finding.verdict in VERDICTS]
        counts = Counter(finding.verdict for finding in judged)
        tally = (
            f"{len(judged)} statements: "
            + ", ".join(f"{counts[verdict]} × {verdict}" for verdict in VERDICTS)
            + f". A choice of ours enters {sum(bool(f.choice) for f in judged)} of them."
        )
        lines = [f"**{tally}**", "", "| The paper says | Verdict | Note | Our choice |"]
        lines.append("|:--|:--|:--|:--|")
        for finding in judged:
            statement, verdict, note, choice = map(_escaped, finding)
            shown = verdict if verdict == "holds" else f"**{verdict}**"
            shown = self._linked(shown, finding)
            lines.append(f"| {statement} | {shown} | {note} | {choice} |")
        lines += ["", "**Our own remarks**, which are tested too, but are not verdicts:", ""]
        for finding in self._findings.values():
            if finding.verdict not in VERDICTS:
                label = "evidence" if finding.verdict == "our remark" else f"**{finding.verdict}**"
                lines.append(f"- {_escaped(finding.statement)} ({self._linked(label, finding)}).")
        print(tally)
        if self._place:  # outside a notebook, `display` returns None
            self._place.update(Markdown("\n".join(lines)))

    def _linked(self, text: str, finding: Finding) -> str:
        heading = self._headings[finding.statement]
        return f"[{text}](#{heading.replace(' ', '-')})" if heading else text

    def _record(self, finding: Finding) -> None:
        self._findings[finding.statement] = finding
        self._headings[finding.statement] = self.heading
        print(f"{finding.statement}\n    → {': '.join(filter(None, finding[1:3]))}")
        if finding.choice:
            print(f"      our choice: {finding.choice}")


def _passed(statement: str, outcomes: ArrayLike) -> bool:
    passed = np.asarray(outcomes)
    if passed.dtype != bool or not passed.size:  # np.all would accept NaN, or no case at all
        raise ValueError(f"outcomes of {statement!r} must be True or False, got {outcomes!r}")
    return bool(passed.all())


def _escaped(text: str) -> str:
    return re.sub(r"([|_*$<])", r"\\\1", text)
