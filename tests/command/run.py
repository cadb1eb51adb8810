"""Runs the command tests, or those named, and prints their count."""

import sys
import unittest
from pathlib import Path

loader = unittest.TestLoader()
names = sys.argv[1:]
suite = loader.loadTestsFromNames(names) if names else loader.discover(str(Path(__file__).parent))
result = unittest.TextTestRunner().run(suite)
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
skipped = len({getattr(test, "test_case", test).id() for test, _ in result.skipped})
print(f"{result.testsRun - failed - skipped} passed, {failed} failed, {skipped} skipped")
sys.exit(not result.wasSuccessful() or result.testsRun == 0)
