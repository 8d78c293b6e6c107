"""The status bar: a hint or what is selected, the running job, and the graph's size."""

from PySide6.QtWidgets import QSizePolicy, QStatusBar

from mcbgui.context import Context
from mcbgui.numerals import format_number
from mcbgui.panels.labels import counted, one_line, plain_label
from mcbgui.panels.progress import JobStatus


class StatusBar(QStatusBar):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.message = plain_label()
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.job = JobStatus(context.jobs)
        self.counts = plain_label()
        self.addWidget(self.message, 1)
        self.addPermanentWidget(self.job)
        self.addPermanentWidget(self.counts)
        self.setSizeGripEnabled(False)
        self.setFixedHeight(self.job.sizeHint().height() + 6)  # so that the canvas never jumps

    def refresh(self, hint: str) -> None:
        network = self._context.network
        self.counts.setText(self._size(network.node_count, network.edge_count))
        self.message.setText(one_line(self._selected()) or self._focused() or hint)

    def _size(self, nodes: int, edges: int) -> str:
        noun = "arc" if self._context.network.directed else "edge"
        return f"{counted(nodes, 'node')}, {counted(edges, noun)}"

    def _selected(self) -> str:
        selection = self._context.selection
        if len(selection) > 1:
            return f"Selected: {self._size(len(selection.nodes), len(selection.edges))}"
        return self._edge(int(selection.edges[0])) if len(selection.edges) else ""

    def _focused(self) -> str:
        if not self._context.focus:
            return ""
        against = "Dashed arcs are run against their direction. "
        return f"{against if self._context.network.directed else ''}Esc shows all cycles again."

    def _edge(self, edge: int) -> str:
        network, overlay = self._context.network, self._context.overlay
        ends = (network.node_name(int(end[edge])) for end in (network.sources, network.targets))
        parts = [
            network.edge_names[edge],
            (" → " if network.directed else " – ").join(ends),
            f"weight {format_number(float(network.weights[edge]))} (type to change it)",
        ]
        if overlay is not None:
            parts.append(f"on {counted(len(overlay.cycles_through(edge)), 'cycle')} of the basis")
        return " · ".join(filter(None, parts))
