"""What app.yaml holds. A package adds to it by declaring a `SettingsSection`."""

import re
from collections.abc import Callable
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar, get_args
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from standards.findings import Refused, quoted
from standards.identifiers import read_unit
from standards.phrases import listed
from standards.time_zones import read_zone
from standards.utf import NICC
from workflows.core import outside_addresses
from workflows.core.files.sources import Source
from workflows.core.outside_addresses import (
    AddressName,
    ContactAddress,
    ContactName,
    RouteName,
    RouteUrl,
)
from workflows.core.people import MOBDESK, TERMINAL, Membership, Person, Role
from workflows.core.reminders.deadlines import ReminderOffsets, ReminderSchedule

DeskName = Literal[
    "default", "aircraft", "crews", "equipment", "overhead",
    "supplies", "teams", "international", "intelligence",
]  # fmt: skip
DESKS: tuple[DeskName, ...] = get_args(DeskName)


def read_by(read: Callable[[str], Any]) -> BeforeValidator:
    """Check a setting with one of the rulebook's readers."""

    def validate(value: object) -> Any:
        try:
            return read(str(value))
        except Refused as refusal:
            raise ValueError(str(refusal)) from None

    return BeforeValidator(validate)


def _slack_id(starts: str, what: str, where: str) -> AfterValidator:
    def validate(value: str) -> str:
        if not re.fullmatch(rf"[{starts}][A-Z0-9_]+", value):
            raise ValueError(f"{quoted(value)} is not a {what} ID. In Slack, {where}.")
        return value

    return AfterValidator(validate)


UserId = Annotated[str, _slack_id("UW", "member", "open the profile and choose Copy member ID")]
ChannelId = Annotated[str, _slack_id("CG", "channel", "it is at the bottom of the channel details")]
Zone = Annotated[ZoneInfo, read_by(read_zone)]


class SettingsSection(BaseModel):
    """A workflow's own section, at the top of app.yaml or under a center, which then prevails."""

    model_config = ConfigDict(frozen=True, extra="forbid")
    section: ClassVar[str]


O = TypeVar("O", bound=SettingsSection)  # noqa: E741


class Center(BaseModel):
    model_config = ConfigDict(frozen=True, extra="allow")  # the extras are workflows' sections

    unit: Annotated[str, read_by(read_unit)]
    name: str = ""
    time_zone: Zone
    # The unit of the next center up the ordering chain. It need not be in the file.
    orders_from: Annotated[str, read_by(read_unit)] | None = None
    supplement: Literal["northern-rockies"] | None = None
    coordinators: tuple[UserId, ...] = ()
    dispatchers: tuple[UserId, ...] | None = None
    desks: dict[DeskName, ChannelId]
    copies: dict[DeskName, tuple[str, ...]] = {}  # who gets a desk's reminders outside Slack
    reminders: dict[str, ReminderOffsets] = {}
    sources: tuple[Source, ...] = ()

    @model_validator(mode="after")
    def _has_a_default_desk(self) -> Self:
        if "default" not in self.desks:
            raise ValueError("desks needs a default, as in desks: {default: C0123ABCD}")
        return self

    def __str__(self) -> str:
        return self.name or self.unit

    def channel(self, desk: str) -> str:
        return self.desks[desk] if desk in self.desks else self.desks["default"]

    def copied_to(self, desk: str | None) -> tuple[str, ...]:
        """Return who gets a desk's copies. A desk that falls to the default one takes its list."""
        if desk is None:
            return ()
        if desk not in self.copies and desk not in self.desks:
            desk = "default"
        return next((names for name, names in self.copies.items() if name == desk), ())

    def desk_at(self, channel: str | None) -> str | None:
        return next((desk for desk in DESKS if self.desks.get(desk, "") == channel), None)


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="allow")

    admins: tuple[UserId, ...] = ()
    centers: tuple[Center, ...] = Field(min_length=1)
    reminders: dict[str, ReminderOffsets] = {}
    sources: tuple[Source, ...] = ()  # these load for the first center
    notify: dict[RouteName, RouteUrl] = {}
    contacts: dict[ContactName, dict[RouteName, ContactAddress]] = {}

    @model_validator(mode="after")
    def _outside_addresses_are_whole(self) -> Self:
        outside_addresses.check_contacts(self.notify, self.contacts)
        for center in self.centers:
            for names in center.copies.values():
                outside_addresses.check_copies(names, self.notify, self.contacts)
        return self

    @model_validator(mode="after")
    def _centers_are_distinct(self) -> Self:
        owners: dict[str, Center] = {}
        for center in self.centers:
            for mark in (center.unit, *center.desks.values()):
                if owners.setdefault(mark, center) is not center:
                    raise ValueError(f"{mark} is under two centers; each needs its own")
        return self

    @model_validator(mode="after")
    def _orders_go_up(self) -> Self:
        for center in self.centers:
            if center.orders_from == center.unit:
                raise ValueError(
                    f"{center.unit} has itself as orders_from; name the next center up, "
                    "or leave orders_from out"
                )
            path = [center.unit]
            above = self.above(center)
            while above:
                if above.unit in path:
                    circle = " → ".join([*path, above.unit])
                    raise ValueError(
                        f"orders_from goes in a circle ({circle}); take it off the top center"
                    )
                path.append(above.unit)
                above = self.above(above)
        return self

    @cached_property
    def by_unit(self) -> dict[str, Center]:
        return {center.unit: center for center in self.centers}

    def center_named(self, typed: str) -> Center:
        """Return the center with this unit, however it is typed, or refuse."""
        center = self.by_unit.get(read_unit(typed))
        if not center:
            raise Refused(
                f"{typed} is not a center in the settings. Use {listed(self.by_unit, 'or')}."
            )
        return center

    @cached_property
    def has_chain(self) -> bool:
        """Whether `orders_from` tells the centers apart. If not, each may do any center's job."""
        return any(center.orders_from for center in self.centers)

    def above(self, center: Center) -> Center | None:
        """Return the center that this one orders from, if that is in the file."""
        return self.by_unit.get(center.orders_from or "")

    def chain(self, center: Center) -> list[Center]:
        """Return this center and those above it in the file, lowest first."""
        above = self.above(center)
        if not above:
            return [center]
        return [center, *self.chain(above)]

    def top(self, center: Center) -> Center:
        """Return the center in the file that does the national jobs for this one.

        That is NICC if it is in the file, and otherwise the highest center on this one's chain.
        """
        if self.has_chain and NICC in self.by_unit:
            return self.chain(self.by_unit[NICC])[-1]
        return self.chain(center)[-1]

    def addresses_of(self, name: str) -> list[AddressName]:
        """Return the outside addresses of a member ID, or of a name in `contacts` or `notify`."""
        return outside_addresses.addresses_of(name, self.notify, self.contacts)

    def role(self, person: Person, center: Center) -> Role:
        if person.standing is Membership.GUEST:
            return Role.GUEST
        if person.standing is not Membership.MEMBER:
            return Role.OUTSIDER
        if person.id in (*self.admins, MOBDESK.id, TERMINAL.id):
            return Role.ADMIN
        if person.id in center.coordinators:
            return Role.COORDINATOR
        if center.dispatchers is None or person.id in center.dispatchers:
            return Role.DISPATCHER
        return Role.MEMBER

    def steps(self, schedule: ReminderSchedule, center: Center) -> ReminderOffsets:
        """Return a schedule's offsets, with any changes that app.yaml makes for this center."""
        offsets = schedule.steps
        for level in (self.reminders, center.reminders):
            given = level.get(schedule.name)
            if given:
                changes = {name: getattr(given, name) for name in given.model_fields_set}
                offsets = offsets.model_copy(update=changes)
        return offsets

    def options(self, of: type[O], center: Center | None = None) -> O:
        given: dict[str, Any] = {}
        for level in (self, center):
            if level and level.model_extra:
                given |= level.model_extra.get(of.section) or {}
        return of.model_validate(given)
