from datetime import UTC

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.world import NOW
from workflows.core.approvals import Approver, Chain, Decision, RequiredApproval, Verdict

DANA = Approver(name="Dana")
_RULES = st.dictionaries(st.sampled_from("abc"), st.integers(0, 1))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.tuples(_RULES, st.integers(0, 4)), max_size=6))
def test_an_approval_stands_exactly_as_long_as_the_facts_that_it_was_given_on(rounds):
    chain, given_on = Chain(sender=DANA), {}
    for facts, answers in rounds:
        needs = [RequiredApproval(key, key, {"Fact": fact}) for key, fact in facts.items()]
        chain.follow([*needs, RequiredApproval("ic", "IC", last=True)], NOW, UTC)
        chain = Chain.model_validate_json(chain.model_dump_json())
        given_on = {key: fact for key, fact in given_on.items() if facts.get(key) == fact}
        *earlier, last = chain.steps
        assert {step.key for step in earlier if step.is_approved} == given_on.keys()
        assert given_on == facts or not last.is_approved
        for _ in range(answers):
            if step := chain.turn:
                step.decision = Decision(verdict=Verdict.APPROVED, by=DANA, at=NOW)
                given_on |= {key: fact for key, fact in facts.items() if key == step.key}
