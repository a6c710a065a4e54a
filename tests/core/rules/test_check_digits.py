import pytest
from hypothesis import given
from hypothesis import strategies as st
from stdnum import ean
from stdnum.eu import eic

from redispatch.core.rules import check_digits


@pytest.mark.parametrize("known", ["9900909000005", "A1137355925", "C816417ST77", "41373559241"])
def test_published_bdew_codes(known):
    assert check_digits.bdew(known[:-1]) == known[-1]


@given(st.text("0123456789", min_size=12, max_size=12))
def test_gs1_agrees_with_stdnum(body):
    assert check_digits.gs1(body) == ean.calc_check_digit(body)


@given(st.text(check_digits.EIC_ALPHABET, min_size=15, max_size=15))
def test_eic_agrees_with_stdnum(body):
    assert check_digits.eic(body) == eic.calc_check_digit(body)
