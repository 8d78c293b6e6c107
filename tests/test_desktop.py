import configparser
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from mcbgui.app import main

pytestmark = pytest.mark.skipif(sys.platform in ("win32", "darwin"), reason="no desktop entries")


@pytest.fixture
def share(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "share"))
    monkeypatch.setattr(sys, "argv", ['/my "$5"/100%/mcbgui'])
    return tmp_path / "share"


def test_the_entry_names_this_program_its_icon_and_its_file_type(share, capsys):
    assert main(["--install-desktop-entry"]) == 0
    entry_file, icon, types = (line.strip() for line in capsys.readouterr().out.splitlines()[1:])
    parser = configparser.RawConfigParser()
    parser.read(entry_file, encoding="utf-8")
    entry = parser["Desktop Entry"]
    assert entry["Exec"] == r'"/my \\"\\$5\\"/100%%/mcbgui" %F'
    assert icon == str(share / f"icons/hicolor/scalable/apps/{entry['Icon']}.svg")
    assert ElementTree.parse(icon).getroot().tag.endswith("svg")
    (kind,) = ElementTree.parse(types).getroot()
    assert entry["MimeType"] == kind.get("type") + ";"
    assert kind.find("{*}glob").get("pattern") == "*.mcb"


@pytest.mark.skipif(not shutil.which("desktop-file-validate"), reason="needs desktop-file-utils")
def test_the_entry_is_valid_and_indexed(share):
    main(["--install-desktop-entry"])
    command = ["desktop-file-validate", share / "applications/mcbgui.desktop"]
    assert subprocess.check_output(command) == b""
    assert b"x-mcbgui=mcbgui.desktop" in (share / "applications/mimeinfo.cache").read_bytes()


def test_a_folder_that_cannot_be_made_is_named(share, capsys):
    share.touch()
    assert main(["--install-desktop-entry"]) == 1
    assert str(share) in capsys.readouterr().err
