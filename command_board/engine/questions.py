"""What static/js/engine/worker.js may ask of the engine."""

import json
from datetime import datetime
from typing import Any

from command_board.engine.self_test import self_test
from command_board.engine.tablet import Tablet


class Questions:
    """Questions and answers cross as JSON, so that JavaScript holds no Python object that could leak."""

    tablet: Tablet

    def answer(self, method: str, question: str) -> str:
        given = json.loads(question)
        now = datetime.fromisoformat(given.pop("now"))
        return json.dumps(self._answer(method, given, now))

    def _answer(self, method: str, given: dict[str, Any], now: datetime) -> object:
        match method:
            case "open":
                self.tablet = Tablet(**given)
            case "start":
                self.tablet = Tablet.starting(**given, now=now)
            case "store":
                self.tablet.store(**given)
            case "selfTest":
                return self_test(given["kit"], now)
            case "draw" | "radio" | "log" | "entry" | "roster":
                return getattr(self.tablet, method)(**given, now=now)
            case _:
                raise ValueError(f"The engine cannot answer {method!r}.")
        return None
