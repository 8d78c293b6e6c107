"""Cut, copy, paste and duplicate."""

from mcbgui.actions import Action
from mcbgui.canvas.canvas import Canvas
from mcbgui.context import Context


class Clipboard:
    def __init__(self, context: Context, canvas: Canvas) -> None:
        self._context = context

    def actions(self) -> list[Action]:
        return []
