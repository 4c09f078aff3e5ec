"""Jupyter's own tests of a kernel. `conformance.test.ts` runs them."""
import unittest

import jupyter_kernel_test


class Proofbook(jupyter_kernel_test.KernelTests):
    kernel_name = "proofbook"
    language_name = "proofbook"
    file_extension = ".pb"

    code_stderr = "axiom P(x)"
    code_generate_error = "axiom P("
    code_inspect_sample = "prove"
    code_display_data = [
        {"code": "problem p\n  theorem: P ⇒ P", "mime": "text/html"},
        {"code": "problem p\n  theorem: P ⇒ P", "mime": "text/latex"},
    ]
    completion_samples = [
        {"text": "theore", "matches": {"theorem"}},
        {"text": "axiom \\forall", "matches": {"∀"}},
    ]
    complete_code_samples = ["prove", "axiom P(a)", "problem p\n  theorem: P\n"]
    incomplete_code_samples = ["problem p", "axiom P(a", "axiom P ⇒"]

    # The suite's tests of history need a cell with a value, and ours only display. `protocol.test.ts` covers history.


if __name__ == "__main__":
    unittest.main(verbosity=2)
