"""Whether two typed names may be one person. It only ever suggests: a person decides."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

from standards.text_folding import plain_letters

_SUFFIXES = frozenset({"jr", "sr", "ii", "iii", "iv"})
_TITLES = frozenset({"mr", "mrs", "ms", "dr"})
_IGNORED = re.compile(r"\([^()]*\)|['’‘ʻʼ`\u00ad\u200b-\u200d\ufeff]")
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


@lru_cache(maxsize=4096)  # comparing two rosters reads each name once for every other name
def _words(name: str) -> tuple[str, ...]:
    plain = _IGNORED.sub("", plain_letters(name))
    return tuple(w for w in re.findall(r"[^\W\d_]+|\d+", first_last(plain)) if w not in _TITLES)


def name_key(name: str) -> str:
    """A key that ignores a name's case, accents, punctuation, spacing and `Last, First` order."""
    words = _words(name)
    return "".join(sorted(words, key=lambda word: word in _SUFFIXES)) or name.strip()


def same_name(one: str, other: str) -> bool:
    return name_key(one) == name_key(other) != ""


def may_be_same(one: str, other: str) -> bool:
    """Whether names differ at most by a typo, an initial, a short form, or an extra part."""
    if same_name(one, other):
        return True
    a, b = ([word for word in _words(name) if word not in _SUFFIXES] for name in (one, other))
    if not (a and b) or _numbers(a) != _numbers(b):  # Engine 611 is not Engine 612
        return False
    if len(a) == 1 or len(b) == 1:
        return _differ_by_typo("".join(a), "".join(b))
    return _parts_alike(a, b) or _parts_alike(b, a)


def _parts_alike(name: list[str], other: list[str]) -> bool:
    """Compare given and family names, allowing for `Last, First` typed without its comma."""
    orders = (other, [other[-1], *other[:-1]], [*other[1:], other[0]])
    return any(_given_alike(name[0], o[0]) and _family_alike(name[1:], o[1:]) for o in orders)


def _numbers(words: list[str]) -> list[str]:
    return [word.lstrip("0") for word in words if word.isdigit()]


def _differ_by_typo(a: str, b: str) -> bool:
    longest = max(len(a), len(b))
    return OSA.distance(a, b) <= min(longest // 4, 2)  # one typo in four letters, two at most


def _given_alike(a: str, b: str) -> bool:
    if a.startswith(b) or b.startswith(a) or sorted(a) == sorted(b):
        return True
    return _FULL_NAME.get(a, a) == _FULL_NAME.get(b, b) or _differ_by_typo(a, b)


def _family_alike(a: list[str], b: list[str]) -> bool:
    """Whether family names match, allowing one an extra middle name or second surname."""
    if _differ_by_typo("".join(a), "".join(b)) or _differ_by_typo(a[-1], b[-1]):
        return True
    fewer, more = sorted((a, b), key=len)
    return len(fewer) < len(more) and len(fewer[-1]) > 2 and fewer[-1] in more
