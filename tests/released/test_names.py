"""The module paths, names, members and keywords of release 0.1.0 still work.

names.json was taken from that release, and is never edited to make a test pass. It leaves out the
two modules that run when imported: `bot.__main__` and Alembic's `storage.migrations.env`.
"""

import inspect
import json
from importlib import import_module
from pathlib import Path

RELEASED = json.loads(Path(__file__).with_name("names.json").read_text(encoding="utf-8"))


def import_name(path):
    """What `from module import name` gives, for a path written `module:name`."""
    module, name = path.split(":")
    return getattr(__import__(module, fromlist=[name]), name)


def refused_keywords(function, keywords):
    """The keywords that the signature does not name. A bare `**kwargs` names none."""
    if not keywords:
        return []
    accepted = set()
    signatures = [inspect.signature(function)]
    if inspect.isfunction(function):
        # A wrapper may name an old keyword itself and pass it on under another name.
        signatures.append(inspect.signature(function, follow_wrapped=False))
    for signature in signatures:
        for parameter in signature.parameters.values():
            if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
                accepted.add(parameter.name)
    return [keyword for keyword in keywords.split() if keyword not in accepted]


def has_attribute(cls, name):
    """Whether the class has it, declares it as a field, or sets it on each instance."""
    if hasattr(cls, name) or any(name in inspect.get_annotations(base) for base in cls.__mro__):
        return True
    constructors = [inspect.unwrap(base.__init__) for base in cls.__mro__]
    return any(name in one.__code__.co_names for one in constructors if inspect.isfunction(one))


def misses(path, released):
    try:
        found = import_name(path)
    except (ImportError, AttributeError):
        yield f"{path} is gone"
        return
    for keyword in refused_keywords(found, released.get("parameters")):
        yield f"{path} does not take {keyword}="
    for name in released.get("attributes", "").split():
        if not has_attribute(found, name):
            yield f"{path}.{name} is gone"
    for name, keywords in released.get("methods", {}).items():
        if not callable(getattr(found, name, None)):
            yield f"{path}.{name}() is gone"
            continue
        for keyword in refused_keywords(getattr(found, name), keywords):
            yield f"{path}.{name}() does not take {keyword}="


def test_every_released_module_path_imports():
    failures = []
    for module in RELEASED["modules"]:
        try:
            import_module(module)
        except ImportError as error:
            failures.append(f"{module}: {error}")
    assert not failures, "\n".join(failures)


def test_every_released_name_keeps_its_members_and_keywords():
    found = [miss for path, shape in RELEASED["names"].items() for miss in misses(path, shape)]
    assert not found, "\n".join(found)


def test_each_sort_of_miss_is_reported():
    shape = {
        "parameters": "name hat",
        "attributes": "hat",
        "methods": {"doff": "", "__eq__": "hat"},
    }
    assert list(misses("practice:Hat", {})) == ["practice:Hat is gone"]
    assert list(misses("practice:User", shape)) == [
        "practice:User does not take hat=",
        "practice:User.hat is gone",
        "practice:User.doff() is gone",
        "practice:User.__eq__() does not take hat=",
    ]
