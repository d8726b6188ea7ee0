def pytest_collectstart(collector):
    """A slider's raw numbers may differ in a last digit; its text summary is compared instead."""
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("application/vnd.plotly.v1+json",)
