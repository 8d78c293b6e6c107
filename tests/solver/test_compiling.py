import os
import threading
from types import SimpleNamespace

import pytest

from solver import Cancelled, compiling
from solver.progress import Monitor


@pytest.fixture
def root(tmp_path, monkeypatch):
    """An empty cache, and a child that only takes note of its calls."""
    folder = tmp_path / f"kernels-{'0' * 16}"
    monkeypatch.setattr(compiling, "_lasting_folder", lambda: folder)
    monkeypatch.setattr(compiling, "cache_folder", compiling.cache_folder.__wrapped__)
    monkeypatch.setattr(compiling, "_imported", {})
    monkeypatch.setattr(compiling, "import_module", lambda name: SimpleNamespace(name=name))
    monkeypatch.setattr(compiling, "_compile_in_child", lambda *_: None)
    return tmp_path


def test_only_our_own_long_unused_folders_are_removed(root):
    ours, stale, recent = (f"kernels-{digit * 16}" for digit in "0ab")
    for name in (ours, stale, recent, "kernels-thesis", "c" * 16):
        (root / name).mkdir()
        (root / name / "file").touch()
        if name != recent:
            os.utime(root / name, (0, 0))
    compiling.import_compiled("solver.new", Monitor())
    assert set(os.listdir(root)) == {ours, recent, "kernels-thesis", "c" * 16}


def test_threads_share_one_child_and_a_waiting_one_can_cancel(root, monkeypatch):
    children, started, finish = [], threading.Event(), threading.Event()

    def child(name, _):
        children.append(name)
        started.set()
        finish.wait(10)

    monkeypatch.setattr(compiling, "_compile_in_child", child)
    first = threading.Thread(target=compiling.import_compiled, args=("solver.new", Monitor()))
    first.start()
    started.wait(10)
    cancel = threading.Event()
    with pytest.raises(Cancelled):
        compiling.import_compiled("solver.new", Monitor(lambda _: cancel.set(), cancel))
    assert first.is_alive()
    module = compiling.import_compiled("solver.new", Monitor(lambda _: finish.set()))
    first.join()
    assert (module.name, children) == ("solver.new", ["solver.new"])


def test_the_cache_follows_the_files_with_kernels_only(tmp_path, monkeypatch):
    monkeypatch.setattr(compiling, "_PACKAGE", tmp_path)
    empty = compiling._fingerprint()
    (tmp_path / "plain.py").write_text("import math\n")
    assert compiling._fingerprint() == empty
    (tmp_path / "steps.py").write_text("import math\nfrom solver.kernels.jit import step\n")
    assert compiling._fingerprint() != empty
