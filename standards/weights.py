"""What a person and a crew may weigh in with, in pounds."""

from dataclasses import dataclass

from standards import figures

SOURCE = figures.PACK_POUNDS.source
PERSONAL_POUNDS = figures.PACK_POUNDS.value + figures.WEB_GEAR_POUNDS.value
EXEMPT = "Smokejumpers, rappellers and helicopter managers are exempt"


@dataclass(frozen=True)
class WeightCheck:
    what: str
    pounds: float
    limit: int

    @property
    def over(self) -> float:
        return max(0, round(self.pounds - self.limit, 2))

    def __str__(self) -> str:
        verdict = f"{show_pounds(self.over)} over" if self.over else "within"
        return f"{self.what}: {show_pounds(self.pounds)}, {verdict} the limit of {self.limit:,}."


def show_pounds(pounds: float) -> str:
    return f"{pounds:,.2f}".rstrip("0").rstrip(".") + " lb"


def crew(pounds: float, people: int | None = None) -> WeightCheck:
    """Weigh a crew's people, gear and equipment together. A crew of 25 has a higher limit."""
    is_large = people is not None and people >= figures.LARGE_CREW_SIZE.value
    limit = figures.LARGE_CREW_POUNDS if is_large else figures.CREW_POUNDS
    return WeightCheck(f"Crew of {people}" if people else "Crew", pounds, limit.value)


def crews(pounds: float, count: int, people_in_each: int | None = None) -> WeightCheck:
    """Weigh several crews whose weights are known only together."""
    return WeightCheck(f"{count} crews together", pounds, count * crew(0, people_in_each).limit)


def pack(pounds: float) -> WeightCheck:
    return WeightCheck("Pack", pounds, figures.PACK_POUNDS.value)


def web_gear(pounds: float) -> WeightCheck:
    return WeightCheck("Web gear or briefcase", pounds, figures.WEB_GEAR_POUNDS.value)


def baggage(pounds: float, people: int = 1) -> WeightCheck:
    return WeightCheck("Pack and web gear together", pounds, PERSONAL_POUNDS * people)


def team_equipment(pounds: float) -> WeightCheck:
    return WeightCheck("A CIMT's extra equipment", pounds, figures.CIMT_EXTRA_POUNDS.value)
