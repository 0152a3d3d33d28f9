"""Slack's mrkdwn as a tree. The driver reads the tree and the page draws it, so they agree.

A node has a `kind`, and either `text` or `children`.
"""

import re
from collections.abc import Iterator, Mapping

from practice.emoji import with_emoji
from practice.records import Json

BROADCASTS = ("here", "channel", "everyone")
STYLES = {"*": "bold", "_": "italic", "~": "strike"}

_OWN_LINES = ("pre", "quote")
_PRE = re.compile(r"\n?```\n?(.+?)\n?```\n?", re.DOTALL)
_QUOTE = re.compile(r"((?:^(?:>|&gt;).*\n?)+)", re.MULTILINE)
_REFERENCE = r"<(?P<reference>(?:[@#!]|[a-z][a-z0-9+.-]*:)[^<>\n]*)>"
_ATOM = r"(?:<[^<>\n]*>|`[^`\n]+`|[^\n])"
_INLINE = (
    rf"{_REFERENCE}|`(?P<code>[^`\n]+)`"
    rf"|(?<![^\W_])(?P<mark>[*_~])(?!\s|(?P=mark))(?P<styled>(?>{_ATOM})+?)(?P=mark)(?![^\W_])"
)
_BARE = r"|(?<!\w)@(?P<broadcast>here|channel|everyone)\b|(?P<url>https?://[^\s<>]*[^\s<>.,;:)])"


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def decode(text: str) -> str:
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def parse(text: str, names: Mapping[str, str], verbatim: bool = True) -> list[Json]:
    """Parse mrkdwn into nodes. Unless `verbatim`, a bare @here or URL is linked, as in Slack."""
    inline = re.compile(_INLINE if verbatim else _INLINE + _BARE)
    nodes: list[Json] = []
    for index, part in enumerate(_PRE.split(text)):
        if index % 2:
            nodes.append({"kind": "pre", "children": _code_spans(part, names)})
            continue
        for position, lines in enumerate(_QUOTE.split(part)):
            if position % 2:
                quoted = re.sub(r"(?m)^(?:>|&gt;) ?", "", lines).removesuffix("\n")
                nodes.append({"kind": "quote", "children": _spans(quoted, names, inline)})
            else:
                nodes += _spans(lines, names, inline)
    return nodes


def plain(nodes: list[Json]) -> str:
    """The words that a reader sees."""
    words = ""
    for node in nodes:
        inner = node["text"] if "text" in node else plain(node["children"])
        if node["kind"] in _OWN_LINES:
            if words and not words.endswith("\n"):
                words += "\n"
            inner += "\n"
        words += inner
    if nodes and nodes[-1]["kind"] in _OWN_LINES:
        return words.removesuffix("\n")
    return words


def mentions(nodes: list[Json]) -> Iterator[str]:
    for node in nodes:
        if node["kind"] == "mention":
            yield node["id"]
        yield from mentions(node.get("children", []))


def _spans(text: str, names: Mapping[str, str], pattern: re.Pattern[str]) -> list[Json]:
    nodes: list[Json] = []
    position = 0
    for match in pattern.finditer(text):
        nodes.append({"kind": "text", "text": with_emoji(decode(text[position : match.start()]))})
        position = match.end()
        found = match.groupdict()
        if found["reference"]:
            nodes.append(_reference(found["reference"], names))
        elif found["code"]:
            nodes.append({"kind": "code", "children": _code_spans(found["code"], names)})
        elif found["mark"]:
            children = _spans(found["styled"], names, pattern)
            nodes.append({"kind": STYLES[found["mark"]], "children": children})
        else:
            nodes.append(_reference(found["url"] or f"!{found['broadcast']}", names))
    nodes.append({"kind": "text", "text": with_emoji(decode(text[position:]))})
    return [node for node in nodes if node.get("text") != ""]


def _code_spans(text: str, names: Mapping[str, str]) -> list[Json]:
    """The nodes of code, in which references work but styles do not."""
    return [
        _reference(part, names) if index % 2 else {"kind": "text", "text": decode(part)}
        for index, part in enumerate(re.split(_REFERENCE, text))
        if part
    ]


def _reference(body: str, names: Mapping[str, str]) -> Json:
    target, _, label = decode(body).partition("|")
    sigil, name = target[0], target[1:]
    if sigil == "@":
        return {"kind": "mention", "id": name, "text": f"@{names.get(name, label or name)}"}
    if sigil == "#":
        return {"kind": "channel", "id": name, "text": f"#{names.get(name, label or name)}"}
    if sigil != "!":
        return {"kind": "link", "url": target, "text": label or target}
    if name in BROADCASTS:
        return {"kind": "mention", "id": name, "text": f"@{name}"}
    if name.startswith("subteam^"):
        group = name.removeprefix("subteam^")
        return {"kind": "mention", "id": group, "text": label or f"@{group}"}
    return {"kind": "text", "text": label or f"<{target}>"}
