"""A form is a pydantic model whose fields carry an `Ask`. The field's type picks its widget.

| Type | Widget | Value as typed |
|---|---|---|
| `str`, `int`, `datetime`, `date`, `timedelta` | text | a string |
| an `Enum`, or any type with `choices` | one of a list | the enum's value, or the choice's key |
| a `list` of either | several of a list | a list of those |
| any type with `suggest` | type-ahead | the suggestion's key |
| `bool` | a checkbox | a bool |
| `Person` | a person in the workspace | a `Person` |
| `Upload` | a file | an `Upload` |

A field with a default is optional. One that `when` hides is left at its default.
"""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeAlias, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict

from standards.dates import DateBias
from standards.findings import Refused
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.core.records import Record

Values: TypeAlias = Mapping[str, Any]  # what was typed or picked in a form, by field name


MORE_FIELDS = "more_fields"  # among the values: whether "More fields" is checked


class Form(BaseModel):
    model_config = ConfigDict(frozen=True, arbitrary_types_allowed=True)


class AnswerNeeded(Refused):
    """Sends a form back with more values, from which a field that was not shown can be drawn."""

    def __init__(self, text: str, field: str, values: Values) -> None:
        super().__init__(text, field=field)
        self.values = values


@dataclass(frozen=True)
class Upload:
    name: str
    read: Callable[[], bytes]  # downloads it, so call it only from a slow action


@dataclass(frozen=True)
class FormContext:
    """What a field may depend on."""

    ctx: ReadContext
    values: Values  # as typed so far
    record: Record[Any] | None = None


@dataclass(frozen=True)
class Ask:
    label: str
    _: KW_ONLY
    hint: str = ""
    example: str = ""
    typed_as: str = ""  # the words that give it on a /mob line, as in "needed TIME"
    long: bool = False  # several lines
    most: int = 0  # characters: 150, or 2,000 if long, unless given (3,000 at most)
    lean: DateBias = DateBias.NEAREST
    zone_field: str = ""  # an earlier field that gives a time its zone
    when: Callable[[FormContext], bool] | None = None
    required: bool = False  # when it shows, although it has a default for when it does not
    more: bool = False  # if optional and empty, it waits behind "More fields"
    takes_personal_data: bool = False  # it is never stored, so nothing is refused as private
    steers: bool = False  # others' `when` or `choices` depend on it, so a change redraws the form
    choices: Callable[[FormContext], Mapping[str, str]] | None = None  # labels by key
    suggest: Callable[[ReadContext, str], Mapping[str, str]] | None = None  # labels by key
    read: Callable[[ReadContext, str], Any] | None = None  # in place of the type's own reading
    initial: str = ""  # the choice that a list starts on
    tailor: "Callable[[FormContext], Ask] | None" = None  # for wording that depends on the answers

    @property
    def longest(self) -> int:
        if self.most:
            return self.most
        return 2000 if self.long else 150


class Widget(Enum):
    TEXT = "text"
    ONE = "one"
    SEVERAL = "several"
    TYPE_AHEAD = "type-ahead"
    CHECKBOX = "checkbox"
    PERSON = "person"
    FILE = "file"


_WIDGETS: dict[Any, Widget] = {bool: Widget.CHECKBOX, Person: Widget.PERSON, Upload: Widget.FILE}


@dataclass(frozen=True)
class Question:
    """One field of a form."""

    name: str
    ask: Ask
    type: Any
    widget: Widget
    required: bool
    default: Any

    def shows(self, form_ctx: FormContext) -> bool:
        return self.ask.when is None or self.ask.when(form_ctx)

    def choices(self, form_ctx: FormContext) -> Mapping[str, str]:
        if self.ask.choices:
            return self.ask.choices(form_ctx)
        if self.widget in (Widget.ONE, Widget.SEVERAL):
            return {member.value: getattr(member, "label", member.value) for member in self.type}
        return {}


@cache
def questions(form: type[Form]) -> list[Question]:
    found = []
    for name, info in form.model_fields.items():
        ask = next(mark for mark in info.metadata if isinstance(mark, Ask))
        value_type: Any = info.annotation
        if get_origin(value_type) in (Union, UnionType):
            value_type = next(part for part in get_args(value_type) if part is not NoneType)
        if get_origin(value_type) is list:
            value_type = get_args(value_type)[0]
            widget = Widget.SEVERAL
        elif ask.choices or issubclass(value_type, Enum):
            widget = Widget.ONE
        elif ask.suggest:
            widget = Widget.TYPE_AHEAD
        else:
            widget = _WIDGETS.get(value_type, Widget.TEXT)
        default = None
        if not info.is_required():
            default = info.get_default(call_default_factory=True)
        required = info.is_required() or ask.required
        found.append(Question(name, ask, value_type, widget, required, default))
    return found
