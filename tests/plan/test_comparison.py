import pytest

import ifcsteel


@pytest.fixture(scope="module")
def both(samples):
    return ifcsteel.as_dict(ifcsteel.assess(samples / "us-1985-moment-frame.ifc", guideline="both"))


def test_the_two_verdicts_stand_side_by_side(both):
    c6, fema = both["building"]["c6"], both["building"]["fema356"]
    comparison = both["comparison"]
    assert comparison["c6_nbs_percent"] == c6["nbs_percent"]
    assert comparison["verdicts_agree"] == ((c6["nbs_percent"] >= 67) == fema["meets_target"])


def test_a_difference_in_strength_is_listed(both):
    # A36 of 1985: C6 takes 36 ksi times 1.0; FEMA 356 takes Table 5-2's 44 ksi times 1.1.
    beams = next(g for g in both["comparison"]["disagreements"] if g["group"] == "W21X44 beams")
    assert "FEMA 356 finds them stronger" in beams["difference"]
    assert beams["fema356_moment_knm"] / beams["c6_moment_knm"] == pytest.approx(
        48.4 / 36, rel=0.02
    )


def test_the_plan_holds_the_tests_of_each_guideline(both):
    assert {item["clause"].split()[0][:2] for item in both["sampling"]} == {"C6", "FE"}
