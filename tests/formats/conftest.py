import io

import pytest

from mcbgui import formats


@pytest.fixture(scope="session")
def load():
    """Read text or bytes as a file of that name would be read."""

    def load(data, name="graph.txt", **options):
        stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
        return formats.read_stream(stream, name, formats.ImportOptions(**options))

    return load


@pytest.fixture(scope="session")
def edges():
    def edges(imported):
        network = imported.contents.network
        ids = network.node_ids
        return list(zip(ids[network.sources], ids[network.targets], network.weights, strict=True))

    return edges
