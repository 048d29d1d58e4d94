import threading

import pytest

from tests.browser.on_site.network import Link


@pytest.fixture
def link(live_server, transactional_db):
    with Link(live_server.url) as proxy:
        threading.Thread(target=proxy.serve_forever, args=[0.05], daemon=True).start()
        yield proxy
        proxy.cut()
        proxy.mended.set()
        proxy.shutdown()
