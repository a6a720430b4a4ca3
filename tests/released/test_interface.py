from tests.released.interface import listed, today


def test_nothing_that_was_released_is_gone_or_has_moved():
    # An argument that has gained a default can still be given.
    assert sorted(listed() - today() - {line.partition(" = ")[0] for line in today()}) == []


def test_all_that_is_public_is_listed():
    assert sorted(today() - listed()) == [], "run 'python -m tests.released.interface'"
