import pytest

from tests.fuzzing import fuzz_table, fuzz_xml


@pytest.mark.parametrize("fuzz", [fuzz_xml, fuzz_table])
@pytest.mark.parametrize("first_seed", range(0, 300, 50))
def test_mutated_input_gives_a_report_or_our_own_exception(fuzz, first_seed):
    for seed in range(first_seed, first_seed + 50):
        fuzz(seed)
