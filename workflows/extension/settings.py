"""The `extensions` section of app.yaml."""

from datetime import time
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from standards.assignments import ResourceKind
from standards.extensions import Signer
from standards.text_folding import fold
from workflows.assignments.api import AssignmentOptions
from workflows.core.approvals import Approver
from workflows.core.reminders.recurrence import TimeOfDay
from workflows.core.settings import UserId


class ExtraStep(BaseModel):
    """A signature that a center adds to the standard ones."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    role: str = Field(min_length=1, max_length=40)
    applies_to: Literal["all", "single", "teams"] = "all"
    name: str = Field(default="", max_length=60)
    user: UserId | None = None

    @model_validator(mode="after")
    def _a_user_has_a_name(self) -> Self:
        if self.user and not self.name:
            raise ValueError("add the user's name too, for the card and the printed record")
        return self

    def applies(self, resource: ResourceKind) -> bool:
        if resource.is_team:
            return self.applies_to in ("all", "teams")
        return self.applies_to in ("all", "single")

    @property
    def signer(self) -> Signer:
        return Signer(f"extra {fold(self.role)}", self.role, "approve")

    @property
    def approver(self) -> Approver | None:
        if self.name:
            return Approver(name=self.name, user_id=self.user)
        return None


class ExtensionOptions(AssignmentOptions):
    model_config = ConfigDict(extra="forbid")

    approve_by: TimeOfDay = time(18)
    extra_steps: tuple[ExtraStep, ...] = Field(default=(), max_length=4)

    @field_validator("extra_steps")
    @classmethod
    def _roles_differ(cls, steps: tuple[ExtraStep, ...]) -> tuple[ExtraStep, ...]:
        if len({step.signer.key for step in steps}) < len(steps):
            raise ValueError("each step needs a role of its own")
        return steps
