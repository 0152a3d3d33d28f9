"""How often the rule search is right, and how fast: `python -m benchmarks.rule_search`."""

import tomllib
from pathlib import Path
from statistics import median
from time import perf_counter

from standards.rulebook import Found, entries, search

QUESTIONS = Path(__file__).parent.parent / "tests" / "standards" / "questions"


def timed(question: str) -> tuple[Found, float]:
    started = perf_counter()
    return search(question), (perf_counter() - started) * 1000


def main() -> None:
    print(f"first search, with loading: {timed('crew weight')[1]:.0f} ms, {len(entries())} entries")
    for path in sorted(QUESTIONS.iterdir()):
        labelled = tomllib.loads(path.read_text(encoding="utf-8"))
        results = [(key.split(), *timed(asked)) for asked, key in labelled["questions"].items()]
        keys = [(key, [m.key for m in found.matches], found.sure) for key, found, _ in results]
        right = sum(sure and found[0] in key for key, found, sure in keys)
        wrong = sum(sure for _, _, sure in keys) - right
        offered = sum(not set(key).isdisjoint(found) for key, found, _ in keys)
        strays = [search(question) for question in labelled["off_topic"]]
        stray, matched = sum(s.sure for s in strays), sum(s.on_topic for s in strays)
        times = [ms for _, _, ms in results]
        print(
            f"{path.stem}: of {len(keys)}, {right} answered rightly, {wrong} with another entry, "
            f"{offered} answered or offered; {stray} of {len(labelled['off_topic'])} off-topic "
            f"answered, {matched} matched; "
            f"median {median(times):.2f} ms, slowest {max(times):.2f} ms"
        )


if __name__ == "__main__":
    main()
