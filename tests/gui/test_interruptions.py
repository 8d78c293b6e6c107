"""Work that ends while the user is in the middle of something else."""

import pytest

from mcbgui.window import dialogs


@pytest.mark.parametrize("command", ["close", "new"])
def test_a_save_that_ends_under_a_dialog_leaves_the_document(user, tmp_path, command):
    user.double_click((150, 250))
    user.answers.append(dialogs.Button.Save)
    user.paths.append(tmp_path / "kept.mcb")
    user.window.commands[command].trigger()
    user.window.commands["export-picture"].trigger()
    user.wait()
    assert (tmp_path / "kept.mcb").exists()
    assert user.window.isVisible()
    assert user.network.node_count == 1
    user.window.pictures.dialog.reject()
