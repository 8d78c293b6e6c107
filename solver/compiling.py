"""Compile kernels once, in a child process.

The compiler holds the GIL for many seconds and cannot be interrupted. A child that fills numba's
cache leaves this process live, and can be killed when the user cancels.
"""

import atexit
import functools
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from types import ModuleType

from solver.progress import Monitor

CACHE_VARIABLE = "MCB_CACHE_DIR"
LOADING_STAGE = "Loading the solver"

_PACKAGE = Path(__file__).parent
_POLL_SECONDS = 0.05
_imported: dict[str, ModuleType] = {}


def import_compiled(name: str, monitor: Monitor) -> ModuleType:
    """Import a module of `solver` that holds or imports kernels."""
    if name not in _imported:
        monitor.report(LOADING_STAGE)
        with monitor.loading():
            _imported[name] = _import_from_cache(name, monitor)
    return _imported[name]


def _import_from_cache(name: str, monitor: Monitor) -> ModuleType:
    source = _PACKAGE.joinpath(*name.split(".")[1:])
    files = source.glob("*.py") if source.is_dir() else [source.with_suffix(".py")]
    stamp = cache_folder() / f"{name}-{_fingerprint(files)}"
    if name not in sys.modules and not stamp.exists():
        _compile_in_child(name, monitor)
    module = import_module(name)
    stamp.touch()
    return module


@functools.cache
def cache_folder() -> Path:
    """A writable folder outside the installation, which may be read-only."""
    import numba

    folder = _cache_root() / _fingerprint((_PACKAGE / "kernels").glob("*.py"), numba.__version__)
    folder.mkdir(exist_ok=True)
    return folder


@functools.cache
def _cache_root() -> Path:
    from platformdirs import user_cache_path

    root = Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("mcbgui", appauthor=False))
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        root = Path(tempfile.mkdtemp(prefix="mcbgui-"))
        atexit.register(shutil.rmtree, root, ignore_errors=True)
    return root


def _fingerprint(files: Iterable[Path], version: str = "") -> str:
    facts = [(str(file), file.stat().st_mtime_ns, file.stat().st_size) for file in sorted(files)]
    return hashlib.sha256(repr((facts, sys.version, version)).encode()).hexdigest()[:16]


def _compile_in_child(name: str, monitor: Monitor) -> None:
    """If the child fails, the caller's own import compiles, and shows any error."""
    environment = {
        **os.environ,
        CACHE_VARIABLE: str(_cache_root()),
        "PYTHONPATH": os.pathsep.join([str(_PACKAGE.parent), *filter(None, sys.path)]),
    }
    if not Path(sys.executable or "").name.lower().startswith("python"):
        return  # Python is embedded in another program, which must not be started again.
    try:
        child = subprocess.Popen(
            [sys.executable, "-P", "-c", f"import {name}"],
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError:
        return
    try:
        while child.poll() is None:
            monitor.report("Compiling the solver (only this once)")
            try:
                child.wait(_POLL_SECONDS)
            except subprocess.TimeoutExpired:
                continue
    finally:
        child.kill()
        child.wait()
