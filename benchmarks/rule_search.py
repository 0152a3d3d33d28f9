"""How often the rule search is right, and how fast: `python -m benchmarks.rule_search`."""

import tomllib
from pathlib import Path
from statistics import median
from time import perf_counter

from standards.rulebook import SearchResult, entries, search

QUESTIONS = Path(__file__).parent.parent / "tests" / "standards" / "questions"


def timed(question: str) -> tuple[SearchResult, float]:
    started = perf_counter()
    return search(question), (perf_counter() - started) * 1000


def main() -> None:
    print(f"first search, with loading: {timed('crew weight')[1]:.0f} ms, {len(entries())} entries")
    for path in sorted(QUESTIONS.iterdir()):
        questions = tomllib.loads(path.read_text(encoding="utf-8"))
        right = wrong = offered = 0
        times = []
        for question, answer in questions["questions"].items():
            found, milliseconds = timed(question)
            times.append(milliseconds)
            correct = [match.key in answer.split() for match in found.matches]
            if found.sure and correct[0]:
                right += 1
            elif found.sure:
                wrong += 1
            if any(correct):
                offered += 1
        off_topic = []
        for question in questions["off_topic"]:
            found, milliseconds = timed(question)
            times.append(milliseconds)
            off_topic.append(found)
        answered = sum(found.sure for found in off_topic)
        matched = sum(found.on_topic for found in off_topic)
        print(
            f"{path.stem}: of {len(questions['questions'])}, {right} answered rightly, "
            f"{wrong} with another entry, "
            f"{offered} answered or offered; {answered} of {len(off_topic)} off-topic "
            f"answered, {matched} matched; "
            f"median {median(times):.2f} ms, slowest {max(times):.2f} ms"
        )


if __name__ == "__main__":
    main()
