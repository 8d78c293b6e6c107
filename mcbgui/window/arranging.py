"""Layouts, on a worker."""

from mcbgui.actions import Action
from mcbgui.canvas.canvas import Canvas
from mcbgui.context import Context


class Arranging:
    def __init__(self, context: Context, canvas: Canvas) -> None:
        self._context = context

    def actions(self) -> list[Action]:
        return []
