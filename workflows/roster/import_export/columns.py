"""The columns of a roster file, and a member written out in them."""

from standards.rosters import Member
from workflows.core.files.formats import Column, Value
from workflows.roster.import_export.words import as_heading

NAME = Column(
    "Name", "ResName", "Resource Name", "Full Name", "Member", "Team Member", "Person",
    "Resource Assigned", "Resource", "Last Name", "Surname", "Member Name", "Primary",
    "Primary Name", required=True,
)  # fmt: skip
FIRST_NAME = Column("First Name", "Given Name")
POSITION = Column(
    "Position", "Position Code", "Filled Catalog Item Code", "Catalog Item Code",
    "Filled Catalog Name", "Pos", "Mnemonic", "Item Code", "Catalog Item", "Role", "Qualification",
    "Position Title", "ICS Position", "Team Position", required=True,
)  # fmt: skip
CODE = Column("Position Code", "Mnemonic")
STATUS = Column(
    "Status", "Roster Status", "Team Status", "Member Status", "Position Status", "Member Type",
    "Primary/Alternate", "Primary or Alternate", "P/A", "P/A/T", "P/A/S/T", section=as_heading,
)  # fmt: skip
# Each of these three holds either Yes and No, or the names of more people in the row's position.
TRAINEE = Column(
    "Trainee", "Is Trainee", "Trainee Flag", "Trainee Y/N", "Q/T", "Trainees", "Trainee Name"
)
ALTERNATE = Column("Alternate", "Alternates", "Alt", "Alternate Name", "Alternate 1")
SHARED = Column("Shared", "Shared With", "Job Share", "Shared Position")
EMPLOYMENT = Column("Employment", "Employment Class", "Employment Type", "Employee Type", "Hire")
AGENCY = Column("Agency", "Home Agency", "Employer", "Res Prov Agency Abbrev", "Agency/Unit")
HOME_UNIT = Column(
    "Home Unit", "Res Prov Unit Code", "Provider Unit", "Home Unit ID", "Unit", "Unit ID"
)
ASSIGNMENT = Column("Assignment", "Assignment Type")
WARRANT = Column("Warrant", "Contracting Officer")
# An ordering system's export has these.
INCIDENT = Column("Incident Number", "Incident")
REQUEST = Column("Request Number", "Request", "O Number")
REQUEST_STATUS = Column("Request Status")
CATALOG = Column("Request Catalog Name")
CATEGORY = Column("Category", "Req Category Name")

_WRITTEN = (NAME, POSITION, TRAINEE, EMPLOYMENT, HOME_UNIT, ASSIGNMENT, WARRANT, STATUS)
COLUMNS = (
    *_WRITTEN, FIRST_NAME, CODE, AGENCY, ALTERNATE, SHARED,
    INCIDENT, REQUEST, REQUEST_STATUS, CATALOG, CATEGORY,
)  # fmt: skip
HEADINGS = {column.name.lower().replace(" ", "_"): column.name for column in _WRITTEN}


def as_row(member: Member) -> dict[str, Value]:
    """Return a member's cells. Only a trainee is marked, so that they stand out in the column."""
    cells = member.model_dump(mode="json", exclude={"alternate", "share"})
    return cells | {"trainee": member.trainee or None, "status": member.status}
