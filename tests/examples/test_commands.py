"""examples/commands.cpp, on the host."""

import unittest

from example_runner import run


class Commands(unittest.TestCase):
    def test_commands_run_in_order(self) -> None:
        self.assertEqual(run(stdin="led 2 on; pwm 1 75%\r\n\nled 2 off;reset").out.splitlines(),
                         ["ok led 2 = 1", "ok pwm 1 = 75", "ok led 2 = 0", "ok reset"])

    def test_a_wrong_line_runs_nothing(self) -> None:
        answers = {
            "reset; led 2": "error at 13: expected 'on' 'off'",
            "led @": "error at 5: unexpected character",
            "led 65536 on": "error at 5: the number is out of range",
            "reset; pwm 1 101%": "error at 8: more than 100%",
            "reset;reset;reset;reset;reset": "error at 25: too many commands",
            "reset".rjust(65): "error: the line is too long",
            "reset".rjust(64): "ok reset"}
        self.assertEqual(run(stdin="\n".join(answers)).out.splitlines(), list(answers.values()))
