import pytest

from tikhonov_core import paper
from tikhonov_core.paper import outputs


@pytest.fixture
def pictures(monkeypatch):
    """Collect the figures that a notebook publishes, and save the time of rendering them."""
    seen, publish = [], paper.publish

    def collect(figure, *arguments, **options):
        seen.append(figure)
        publish(figure, *arguments, **options)

    monkeypatch.setattr(paper, "publish", collect)
    monkeypatch.setattr(outputs, "render", lambda *_, **__: b"\x89PNG\r\n\x1a\n")
    return seen
