import gc


def pytest_collection_finish():
    """By now the heap holds every library, and each full collection would walk all of it."""
    gc.freeze()
    gc.set_threshold(20_000)
