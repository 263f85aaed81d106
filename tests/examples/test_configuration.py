"""examples/configuration.cpp. What a typo does is tested by mistakes/constant_text.cpp."""

import unittest

from example_runner import run


class Configuration(unittest.TestCase):
    def test_output(self) -> None:
        self.assertEqual(run().out.splitlines(), [
            "3 services",
            "web: tcp port 443, timeout 30000 ms",
            "names: udp port 53, timeout 250 ms",
            "metrics: tcp port 9100, timeout 1000 ms"])
