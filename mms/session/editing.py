"""What the editor asks for: a table to start from, and another type of valuation."""

from mms.lab.random_tables import KINDS, check_count, random_instance
from mms.limits import MAX_ITEMS
from mms.model.classes import classify
from mms.session.draft import Draft, sheet_of
from mms.session.forms import retyped
from mms.session.request import Request, Response, readable_setup
from mms.session.runs import Progress

NEW_TABLES = {
    "blank": "Blank",
    **{kind: f"Random: {kind} values" for kind in KINDS},
}
VALUATIONS = {
    "additive": ("Additive", "A set is worth the sum of its items."),
    "budget": ("Budget-capped", "A set is worth the sum of its items, up to the budget."),
    "k-demand": ("k-demand", "A set is worth the sum of its k best items."),
    "coverage": (
        "Coverage",
        "List each item's features, with commas. A set is worth the weight that it covers.",
    ),
    "xos": ("XOS (clauses)", "Each row is an additive clause. A set is worth what its best clause says."),
    "table": ("Table of sets", "Every set has its own value, which must not fall when an item is added."),
}


def generate(request: Request, _progress: Progress) -> Response:
    kind, agents, items, seed = (request[field] for field in ("kind", "agents", "items", "seed"))
    check_count("agents", agents)
    check_count("items", items, MAX_ITEMS)
    if kind == "blank":
        return {"sheet": sheet_of(Draft.blank(agents, items)), "title": "New table", "description": ""}
    made = random_instance(kind, agents, items, seed)
    return {"sheet": sheet_of(Draft.of(made)), "title": made.title, "description": made.description}


def valuation(request: Request, _progress: Progress) -> Response:
    """The classes that an agent's valuation is in; or, given a `kind`, the sheet with it in that form."""
    setup, agent = readable_setup(request["table"]), request["agent"]
    own, items = setup.instance.valuations[agent], setup.instance.items
    if kind := request.get("kind"):
        return {"sheet": sheet_of(setup.draft.with_form(agent, retyped(own, kind, setup.draft.items)))}
    verdicts = [
        (f"✓ Is {v.name}." if v.holds else f"✗ Not {v.name}.", v.reason) for v in classify(own, items)
    ]
    return {"verdicts": verdicts}
