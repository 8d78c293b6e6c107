"""Examples, generators and the welcome on an empty canvas."""

from mcbgui.actions import Action
from mcbgui.canvas.canvas import Canvas
from mcbgui.context import Context


class Starting:
    def __init__(self, context: Context, canvas: Canvas, files: object) -> None:
        self._context = context

    def actions(self) -> list[Action]:
        return []
