import os
import subprocess
import sys

import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="only fontconfig can be emptied")
def test_a_picture_is_refused_where_its_text_would_be_boxes(tmp_path):
    (tmp_path / "fonts.conf").write_bytes(b"<fontconfig/>")
    (tmp_path / "graph.txt").write_bytes(b"a b 1\nb c 2\nc a 3\n")
    program = "from mcbgui.cli import main; raise SystemExit(main())"
    picture = tmp_path / "picture.png"
    command = [sys.executable, "-c", program, "render", tmp_path / "graph.txt", "-o", picture]
    environment = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    ended = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert ended.returncode == 1
    assert "has no font" in ended.stderr
    assert not picture.exists()
