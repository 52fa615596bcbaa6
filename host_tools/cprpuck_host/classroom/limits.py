"""What a phone may send, and the words in which it is refused. See docs/reference/class-protocol.md."""

import time
from http import HTTPStatus

MOST_LEARNERS = 100
MOST_ATTEMPTS = 100  # for each learner
LARGEST_LOG_BYTES = 1_000_000  # a phone writes about 15 kB a minute
LONGEST_LOG_MS = 3_600_000
LARGEST_JSON_BYTES = 4000

# Each word's status, and whether the same request may succeed later.
REFUSALS = {
    "wrong_link": (HTTPStatus.FORBIDDEN, True),  # the instructor may have started the wrong folder
    "unknown_learner": (HTTPStatus.FORBIDDEN, False),
    "removed": (HTTPStatus.FORBIDDEN, False),
    "closed": (HTTPStatus.FORBIDDEN, True),
    "class_full": (HTTPStatus.FORBIDDEN, True),
    "bad_name": (HTTPStatus.BAD_REQUEST, False),
    "bad_request": (HTTPStatus.BAD_REQUEST, False),
    "too_large": (HTTPStatus.REQUEST_ENTITY_TOO_LARGE, False),
    "bad_log": (HTTPStatus.UNPROCESSABLE_ENTITY, False),
    "simulated": (HTTPStatus.UNPROCESSABLE_ENTITY, False),
    "not_as_set": (HTTPStatus.UNPROCESSABLE_ENTITY, False),
    "too_many": (HTTPStatus.UNPROCESSABLE_ENTITY, False),
    "busy": (HTTPStatus.TOO_MANY_REQUESTS, True),
    "not_stored": (HTTPStatus.INSUFFICIENT_STORAGE, True),
}


class Refusal(Exception):
    """A request that is turned down, by a word of `REFUSALS`."""

    def __init__(self, word: str) -> None:
        super().__init__(word)
        self.word = word
        self.status, self.retry = REFUSALS[word]


class RateLimit:
    """A token bucket for each learner."""

    def __init__(self, per_s: float, burst: int) -> None:
        self._per_s, self._burst = per_s, burst
        self._buckets: dict[int, tuple[float, float]] = {}  # tokens, and when they were counted

    def take(self, learner: int) -> None:
        now_s = time.monotonic()
        tokens, then_s = self._buckets.get(learner, (self._burst, now_s))
        tokens = min(self._burst, tokens + self._per_s * (now_s - then_s))
        if tokens < 1:
            raise Refusal("busy")
        self._buckets[learner] = tokens - 1, now_s
