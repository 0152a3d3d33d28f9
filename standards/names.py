"""Whether two typed names may be one person. It only ever suggests: a person decides."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

from standards.letters import plain_letters

_SUFFIXES = frozenset({"jr", "sr", "ii", "iii", "iv"})
_TITLES = frozenset({"mr", "mrs", "ms", "dr"})
_UNSPOKEN = re.compile(r"\([^()]*\)|['’‘ʻʼ`\u00ad\u200b-\u200d\ufeff]")
# Only the short forms that are not simply the start of the full name.
_SHORT_FORMS = (
    "andrew andy drew, anthony tony, catherine katherine kathryn kathleen kate katie kathy cathy, "
    "charles charlie chuck, daniel danny, david dave, deborah debra debbie, edward eddie ted, "
    "elizabeth liz beth betsy, francisco paco, henry hank, jacob jake, james jim jimmy, "
    "jennifer jenny, john jon jack johnny, joseph joe joey, kenneth kenny, lawrence larry, "
    "margaret maggie meg peggy, michael mike, nathan nathaniel nate, nicholas nick, "
    "patricia patty trish, rebecca becky, richard rick ricky dick, robert bob bobby robbie, "
    "stephen steven steve, susan sue, thomas tom tommy, victoria vicki, william bill billy, "
    "zachary zack"
)
_FULL_NAME = {name: row.split()[0] for row in _SHORT_FORMS.split(",") for name in row.split()}


def first_last(name: str) -> str:
    """`Okafor, Sam` as `Sam Okafor`. Any other name comes back as it is."""
    parts = [" ".join(part.split()) for part in name.split(",") if part.strip()]
    suffixes = [part for part in parts[1:] if part.casefold().rstrip(".") in _SUFFIXES]
    names = [part for part in parts if part not in suffixes]
    return " ".join([*names[1:2], *names[:1], *names[2:], *suffixes])


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    plain = _UNSPOKEN.sub("", plain_letters(name))
    return tuple(w for w in re.findall(r"[^\W\d_]+|\d+", first_last(plain)) if w not in _TITLES)


def name_key(name: str) -> str:
    """Equal for names that differ only in case, accents, punctuation, spacing or `Last, First`."""
    words = _words(name)
    return "".join(sorted(words, key=lambda word: word in _SUFFIXES)) or name.strip()


def same_name(one: str, other: str) -> bool:
    return name_key(one) == name_key(other) != ""


def may_be_same(one: str, other: str) -> bool:
    """The same name, or it with a slip, an initial, a short form, or a part more or less."""
    if same_name(one, other):
        return True
    a, b = ([word for word in _words(name) if word not in _SUFFIXES] for name in (one, other))
    if not (a and b) or _numbers(a) != _numbers(b):  # Engine 611 is not Engine 612
        return False
    if len(a) == 1 or len(b) == 1:
        return _is_a_slip("".join(a), "".join(b))
    return any(
        _given_alike(x[0], y[0]) and _family_alike(x[1:], y[1:])
        for x, ys in ((a, b), (b, a))
        for y in (ys, [ys[-1], *ys[:-1]], [*ys[1:], ys[0]])  # a comma may have been left out
    )


def _numbers(words: list[str]) -> list[str]:
    return [word.lstrip("0") for word in words if word.isdigit()]


def _is_a_slip(a: str, b: str) -> bool:
    longest = max(len(a), len(b))
    return OSA.distance(a, b) <= (0 if longest < 4 else 1 if longest < 8 else 2)


def _given_alike(a: str, b: str) -> bool:
    if a.startswith(b) or b.startswith(a) or sorted(a) == sorted(b):
        return True
    return _FULL_NAME.get(a, a) == _FULL_NAME.get(b, b) or _is_a_slip(a, b)


def _family_alike(a: list[str], b: list[str]) -> bool:
    """Either may carry a middle name or a second surname that the other lacks."""
    if _is_a_slip("".join(a), "".join(b)) or _is_a_slip(a[-1], b[-1]):
        return True
    fewer, more = sorted((a, b), key=len)
    return len(fewer) < len(more) and len(fewer[-1]) > 2 and fewer[-1] in more
