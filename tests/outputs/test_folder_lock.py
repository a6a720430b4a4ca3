import os

import pytest

from h2route import InputError
from h2route.outputs import folder_lock


def test_a_lock_file_is_taken_once_its_holder_has_gone(tmp_path, monkeypatch):
    path = tmp_path / folder_lock.LOCK_FILE
    path.write_text("held")
    monkeypatch.setattr(folder_lock.time, "sleep", lambda _: path.unlink())
    handle = folder_lock.create_lock_file(path)
    assert path.stat().st_size == 0
    os.close(handle)


def test_a_lock_file_that_stays_is_an_error_and_not_passed_over(tmp_path, monkeypatch):
    path = tmp_path / folder_lock.LOCK_FILE
    path.touch()
    monkeypatch.setattr(folder_lock.time, "sleep", lambda _: None)
    with pytest.raises(InputError, match=r"delete \.h2route-saving\.lock"):
        folder_lock.create_lock_file(path)
