"""Lays out a calculator's answer."""

from collections.abc import Iterable
from typing import Any

from standards.findings import Finding
from standards.sources import Source
from workflows.core.ui.replies import Block, Para, Reply, Small, show_findings
from workflows.core.ui.text import Bold, Text


def answer(
    headline: str,
    why: Text,
    *more: Block,
    source: Source,
    data: dict[str, Any],
    findings: Iterable[Finding] = (),
) -> Reply:
    findings = list(findings)
    cited = any(finding.source == source for finding in findings)
    blocks = [
        Para((Bold(headline), "\n" if why else "", why)),
        *(block for block in more if not isinstance(block, Small)),
        *show_findings(findings),
        *(block for block in more if isinstance(block, Small)),
        Small("" if cited else str(source)),
    ]
    return Reply(headline, blocks, data | {"findings": [finding.text for finding in findings]})
